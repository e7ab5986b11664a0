package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.Marks;
import java.util.Arrays;

/**
 * The spans of the symbol string that no draw may use. Unlike {@code Spans} it grows between looks.
 * The string is cut into equal buckets, and each lists the bounds of its blocked ranges, so a look
 * costs one or two cache misses. Any number of threads may look while none blocks.
 */
final class BlockedSpans {
  private static final int[] NONE = {};

  private final int shift;

  /** Start, end, start, end... from the bucket's own start, with no two ranges touching. */
  private final int[][] buckets;

  private long ranges;

  /**
   * Starts with nothing blocked.
   *
   * @param length the length of the symbol string
   * @param expected about how many ranges will be blocked, which sizes the buckets
   */
  BlockedSpans(long length, long expected) {
    shift =
        Math.max(
            6,
            Math.min(30, Bits.width(length / Math.min(1 << 20, Math.max(1 << 8, expected / 2)))));
    buckets = new int[(int) (length >>> shift) + 1][];
    Arrays.fill(buckets, NONE);
  }

  /** The number of calls of {@link #block}, which tells whether anything has changed. */
  long ranges() {
    return ranges;
  }

  /** The number of bounds at or before an offset, which is odd where that is blocked. */
  private static int rank(int[] bounds, long offset) {
    int at = Arrays.binarySearch(bounds, (int) offset);
    return at >= 0 ? at + 1 : -at - 1;
  }

  void block(long from, long to) {
    ranges++;
    for (long at = from; at < to; at = ((at >>> shift) + 1) << shift) {
      int bucket = (int) (at >>> shift);
      long base = (long) bucket << shift;
      int[] old = buckets[bucket];
      int end = (int) Math.min(to - base, 1L << shift);
      int before = rank(old, at - base - 1);
      int upTo = rank(old, end);
      int[] bounds =
          Arrays.copyOf(old, before + (1 - before % 2) + (1 - upTo % 2) + old.length - upTo);
      int filled = before;
      if (before % 2 == 0) {
        bounds[filled++] = (int) (at - base);
      }
      if (upTo % 2 == 0) {
        bounds[filled++] = end;
      }
      System.arraycopy(old, upTo, bounds, filled, old.length - upTo);
      buckets[bucket] = bounds;
    }
  }

  /**
   * The first position from one on that is blocked, or else the first that is free, or else a
   * limit.
   */
  long next(boolean blocked, long from, long limit) {
    for (long at = from; at < limit; at = ((at >>> shift) + 1) << shift) {
      long base = at >>> shift << shift;
      int[] bounds = at >>> shift < buckets.length ? buckets[(int) (at >>> shift)] : NONE;
      int rank = rank(bounds, at - base);
      if ((rank % 2 == 1) == blocked) {
        return at;
      }
      if (rank < bounds.length && bounds[rank] < 1L << shift) {
        return Math.min(limit, base + bounds[rank]);
      }
    }
    return limit;
  }

  /** Whether a window is free and lies in one extent. */
  boolean holds(Extents extents, long start, long length) {
    long end = start + length;
    return end >>> shift < buckets.length
        && next(true, start, end) == end
        && extents.holds(start, length);
  }

  /** Passes on the starts in a range whose windows are free and lie in one extent. */
  void forEachRun(Extents extents, long from, long to, long length, Marks.RunConsumer consumer) {
    for (long free = next(false, from, to); free < to; ) {
      long blocked = next(true, free, to + length - 1);
      for (long at = free; at < Math.min(to, blocked) && extents.enter(at); at = extents.end()) {
        long start = Math.max(at, extents.start());
        long end = Math.min(blocked, extents.end());
        if (start + length <= end) {
          consumer.accept(start, end - length + 1);
        }
      }
      free = next(false, blocked, to);
    }
  }
}
