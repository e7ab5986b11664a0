package io.parikh.internal.store;

/** The sections that this release knows, in file order. All are at version 1. */
public enum SectionType {
  ALPHABET("ALPH", "alphabet", true),
  RECORDS("RECS", "records", true),
  NAMES("NAME", "names", true),
  STRETCHES("STRE", "stretches", true),
  ENVELOPES("ENVE", "envelopes", true),
  SYMBOLS("SYMB", "symbols", true),
  LANES("LANE", "lanes", false),
  FINGERPRINTS("FING", "fingerprints", false),
  WAVELET("WAVE", "wavelet", true),
  INVERTED("INVT", "inverted", false),
  BOUNDS("BNDS", "bounds", false),
  TEXT("TEXT", "text", true);

  static final int VERSION = 1;

  final String tag;
  final String title;
  final boolean required;

  SectionType(String tag, String title, boolean required) {
    this.tag = tag;
    this.title = title;
    this.required = required;
  }
}
