package io.parikh.cli.profile;

/** The output formats of {@code profile}. */
public enum Form {
  TABLE,
  BED,
  /** As {@code bedtools nuc} prints it. */
  NUC,
  BEDGRAPH,
  WIG;

  /**
   * Returns whether this is a format for genome browsers, which has one value a row instead of
   * every column.
   */
  public boolean isTrack() {
    return this == BEDGRAPH || this == WIG;
  }
}
