package io.parikh.cli.profile;

/** The shapes in which a profile is printed. */
public enum Form {
  TABLE,
  BED,
  /** As {@code bedtools nuc} prints it. */
  NUC,
  BEDGRAPH,
  WIG;

  /** Whether it prints one value, and not every column. */
  public boolean isTrack() {
    return this == BEDGRAPH || this == WIG;
  }
}
