package io.parikh.model;

/** What the builder does with the line ends of plain text. */
public enum LineMode {
  /** The file is one record. Each line end is one {@code \n}, and a final one is dropped. */
  KEEP,
  /** Each line is a record, named {@code FILE:LINE}. */
  SPLIT,
  /** The file is one record without its line ends. */
  JOIN
}
