package io.parikh.model;

/** What a column of a file of regions holds. */
public enum RegionColumn {
  /** The name of the record. */
  RECORD,
  /** The start of a range. */
  START,
  /** The end of a range. */
  END,
  /** A single position, in place of a start and an end. */
  POSITION,
  /** The name of the region. */
  NAME,
  /** The strand: {@code -} or {@code -1} is the reverse one. */
  STRAND,
  /** The summit of a peak, as a position or as a distance from the start. */
  SUMMIT
}
