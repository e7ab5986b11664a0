package io.parikh.internal.storage.store;

/** The sections that this release knows, in file order. A tag and a version name one together. */
public enum SectionType {
  ALPHABET("ALPH", 1, "alphabet", true),
  RECORDS("RECS", 1, "records", true),
  NAMES("NAME", 1, "names", true),
  STRETCHES("STRE", 1, "stretches", true),
  ENVELOPES("ENVE", 1, "envelopes", true),
  SYMBOLS("SYMB", 1, "symbols", true),
  LANES("LANE", 1, "lanes", false),
  FINGERPRINTS("FING", 1, "fingerprints", false),
  WAVELET("WAVE", 1, "wavelet", true),
  INVERTED("INVT", 1, "inverted", false),
  BOUNDS("BNDS", 1, "bounds", false),
  LOOKUP("LOOK", 1, "lookup", false),
  CPG("CPGS", 1, "cpg", false),
  BASE_COUNTS("BASE", 1, "bases", false),
  AMBIGUOUS("AMBI", 1, "ambiguous", false),
  CASE("CASE", 1, "case", true),
  TEXT("TEXT", 1, "text", true),
  /** Takes the place of the text in a file that has the case section. */
  CASELESS_TEXT("TEXT", 2, "text", true);

  final String tag;
  final int version;
  final String title;
  final boolean required;

  SectionType(String tag, int version, String title, boolean required) {
    this.tag = tag;
    this.version = version;
    this.title = title;
    this.required = required;
  }
}
