package io.parikh.model;

/** Which segments are added up into one sum, and what that sum is called. */
public enum SumBy {
  /**
   * Those of one sequence file, under its prefix if names are prefixed, and else under its path. In
   * an index file whose record names all have the form {@code PREFIX#NAME}, with the records of
   * each prefix together, a prefix stands for a file. Any other index file counts as one file.
   */
  FILE,
  /** Those of one record, under its name. Records that share a name stay apart. */
  RECORD,
  /** Those that have one {@link Segment#name}, under that name. */
  NAME,
  /** All of them, under the name {@code all}. That sum exists even if there is no segment. */
  ALL
}
