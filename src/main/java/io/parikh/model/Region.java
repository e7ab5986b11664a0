package io.parikh.model;

import java.util.Objects;

/**
 * A named range of a record, as on one line of a BED file.
 *
 * @param recordName the name of the record
 * @param start the first position, from 0
 * @param end the position after the last one
 * @param name what results and messages call the region
 */
public record Region(String recordName, long start, long end, String name) {
  /**
   * Checks the range.
   *
   * @throws IllegalArgumentException unless {@code 0 <= start <= end}
   */
  public Region {
    Objects.requireNonNull(recordName);
    Objects.requireNonNull(name);
    if (start < 0 || end < start) {
      throw new IllegalArgumentException("start " + start + " must lie between 0 and end " + end);
    }
  }

  /** Returns a region named {@code RECORD:START-END}, with the coordinates as given. */
  public static Region of(String recordName, long start, long end) {
    return new Region(recordName, start, end, recordName + ":" + start + "-" + end);
  }
}
