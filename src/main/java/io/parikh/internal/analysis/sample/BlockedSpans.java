package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.Marks;
import java.util.Arrays;

/**
 * The positions that no background window may overlap: the input regions, the excluded regions and
 * the draws so far. Unlike {@code Spans}, it can grow between queries. The text is cut into equal
 * buckets, each with a sorted list of its blocked ranges, so a query costs one or two cache misses.
 * Any number of threads may read it while none calls {@link #block}.
 */
final class BlockedSpans {
  private static final int[] NONE = {};

  /** The base-2 logarithm of the number of positions in a bucket. */
  private final int shift;

  /**
   * For each bucket, its blocked ranges as start, end, start, end..., counted from the bucket's
   * first position. Ends are exclusive, and no two ranges touch.
   */
  private final int[][] buckets;

  private long ranges;

  /**
   * Starts with nothing blocked.
   *
   * @param length the number of symbols in the text
   * @param expected about how many ranges will be blocked, which sets the size of the buckets
   */
  BlockedSpans(long length, long expected) {
    shift =
        Math.max(
            6,
            Math.min(30, Bits.width(length / Math.min(1 << 20, Math.max(1 << 8, expected / 2)))));
    buckets = new int[(int) (length >>> shift) + 1][];
    Arrays.fill(buckets, NONE);
  }

  /**
   * Returns how often {@link #block} has been called. A caller compares two values to see whether
   * more was blocked in between.
   */
  long ranges() {
    return ranges;
  }

  /**
   * Returns how many of the sorted {@code bounds} are at most {@code offset}. They are starts and
   * ends of blocked ranges in turn, so the result is odd just if {@code offset} is blocked.
   */
  private static int rank(int[] bounds, long offset) {
    int at = Arrays.binarySearch(bounds, (int) offset);
    return at >= 0 ? at + 1 : -at - 1;
  }

  /**
   * Blocks the positions in [{@code from}, {@code to}), which may overlap ranges that are blocked
   * already.
   */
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
   * Returns the first position in [{@code from}, {@code limit}) that is blocked, or with {@code
   * blocked} false the first that is not. Returns {@code limit} if there is none.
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

  /**
   * Returns whether the window of {@code length} symbols at {@code start} has no blocked position
   * and lies within one of the {@code extents}, the barrier-free ranges that may be drawn from.
   */
  boolean holds(Extents extents, long start, long length) {
    long end = start + length;
    return end >>> shift < buckets.length
        && next(true, start, end) == end
        && extents.holds(start, length);
  }

  /**
   * Gives {@code consumer} each run of consecutive starts in [{@code from}, {@code to}) for which
   * {@link #holds} is true: the window of {@code length} symbols has no blocked position and lies
   * within one of the {@code extents}. A run's end is exclusive.
   */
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
