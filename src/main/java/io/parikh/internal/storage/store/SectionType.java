package io.parikh.internal.storage.store;

/**
 * The kinds of section that this release can read, in the order in which they are written to a
 * file. The section table identifies each by a four-letter tag together with a version.
 * format-spec.md describes their content.
 */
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
  /**
   * The text's original letters, stored without the upper or lower case of their bases. It replaces
   * {@link #TEXT} in a file whose {@link #CASE} section says which bases are in lower case.
   */
  CASELESS_TEXT("TEXT", 2, "text", true);

  final String tag;
  final int version;

  /** The section's name in messages and in the list of section sizes. */
  final String title;

  /**
   * Whether a release that does not know this section must refuse the file as too new, instead of
   * skipping the section.
   */
  final boolean required;

  SectionType(String tag, int version, String title, boolean required) {
    this.tag = tag;
    this.version = version;
    this.title = title;
    this.required = required;
  }
}
