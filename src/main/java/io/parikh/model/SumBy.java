package io.parikh.model;

/** Which segments are added up into one sum, and what that sum is called. */
public enum SumBy {
  /**
   * One sum for each sequence file, named by its prefix if record names are prefixed, and else by
   * its path. In an index file whose record names all have the form {@code PREFIX#NAME}, with the
   * records of each prefix together, a prefix stands for a file. Any other index file counts as one
   * file.
   */
  FILE,
  /** One sum for each record, under the record's name. Records that share a name stay apart. */
  RECORD,
  /** One sum for each distinct {@link Segment#name}, under that name. */
  NAME,
  /** One sum of all segments, under the name {@code all}. It exists even if there is no segment. */
  ALL
}
