package io.parikh.model;

import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;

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

  /** Returns the number of letters. */
  public long length() {
    return end - start;
  }

  /**
   * Returns, lazily, regions of {@code width} letters that start at this region's start and every
   * {@code step} letters after it. Those that would pass its end are cut short. Each has this
   * region's name.
   *
   * @throws IllegalArgumentException if the width or the step is below 1
   */
  public Stream<Region> tiles(long width, long step) {
    if (width < 1 || step < 1) {
      throw new IllegalArgumentException("the width and the step of tiles must be at least 1");
    }
    return LongStream.range(0, length() == 0 ? 0 : (length() - 1) / step + 1)
        .map(tile -> start + tile * step)
        .mapToObj(from -> new Region(recordName, from, from + Math.min(width, end - from), name));
  }

  /**
   * Returns the region of {@code width} letters that starts {@code width / 2} before this region's
   * middle, {@code start + length() / 2}, clipped to [0, {@code recordLength}).
   *
   * @throws IllegalArgumentException if the width is negative
   */
  public Region around(long width, long recordLength) {
    if (width < 0) {
      throw new IllegalArgumentException("a width must not be negative, but is " + width);
    }
    long from = start + length() / 2 - width / 2;
    return new Region(recordName, Math.max(0, from), Math.min(recordLength, from + width), name);
  }

  /**
   * Reads a position or a width as people write it: {@code 1000}, {@code 1,000}, {@code 1k}, {@code
   * 1kb}, {@code 1.5M}, {@code 1e3} or {@code 1000.0}.
   *
   * @throws NumberFormatException if it is none of those, is not whole, or has over 18 digits
   */
  public static long parseLength(String text) {
    return Lengths.parse(text);
  }
}
