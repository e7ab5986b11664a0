package io.parikh.internal.search.scan;

import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.Sweep;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.storage.mapping.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Holds one band of one level of the envelopes against a query, four columns in one word.
 *
 * <p>If a window from block a to block b matches, then {@code max[b] - min[a] - low} and {@code
 * high - min[b] + max[a]} lie between 0 and 2^15 in every field, so no sign bit is set. A column
 * whose range is too wide for that is ignored, and the next one is widened by what it can carry
 * over.
 */
final class EnvelopeSieve {
  /** The most blocks in one call. */
  static final int BATCH = 1024;

  private static final long ROOM = (1 << 15) - 2 * Envelopes.MAX_WIDTH - 4;

  // Java has no prefetch instruction, and drops loads whose result goes nowhere.
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private final Slice minima;
  private final Slice maxima;
  private final long distance;
  private long low;
  private long high;
  private long signs;
  private final Kernels kernels;
  private @Nullable Sweep copies;

  EnvelopeSieve(
      Envelopes envelopes,
      int level,
      int band,
      CompiledQuery.Range[] ranges,
      long length,
      Kernels kernels) {
    this.kernels = kernels;
    minima = envelopes.minima(level, band);
    maxima = envelopes.maxima(level, band);
    distance = length >>> Envelopes.blockShift(level);
    int unit = Envelopes.unitShift(level);
    long carry = 0;
    for (int field = 0; field < Envelopes.BAND_COLUMNS; field++) {
      int column = band * Envelopes.BAND_COLUMNS + field;
      long expected = envelopes.slope(column) * length;
      long least = -((expected - (ranges[column].min() << Envelopes.FRACTION)) >> unit) - carry;
      long greatest = (((ranges[column].max() << Envelopes.FRACTION) - expected) >> unit) + carry;
      if (greatest - least < ROOM) {
        low += least << (16 * field);
        high += greatest << (16 * field);
        signs |= 0x8000L << (16 * field);
        carry = 0;
      } else {
        carry =
            (((length << Envelopes.FRACTION >> unit) + 4L * Envelopes.MAX_WIDTH + carry) >> 16) + 1;
      }
    }
  }

  /** Lists the blocks of a range in which a match may start, and returns their number. */
  int sweep(long first, int count, long[] survivors) {
    copies = copies == null ? new Sweep(low, high, signs) : copies;
    int kept = 0;
    for (long at = first; at < first + count; at += Sweep.BLOCKS) {
      int piece = (int) Math.min(Sweep.BLOCKS, first + count - at);
      minima.get(at, copies.min, 0, piece);
      maxima.get(at, copies.max, 0, piece);
      minima.get(at + distance, copies.endMin, 0, piece + 1);
      maxima.get(at + distance, copies.endMax, 0, piece + 1);
      kept = kernels.sweep(copies, piece, at, survivors, kept);
    }
    return kept;
  }

  /**
   * Pulls the children of blocks of the next coarser level into the cache, with all the misses in
   * flight together.
   */
  void fetchChildren(long[] parents, int count) {
    long sum = 0;
    long last = minima.words() - 1;
    for (int i = 0; i < count; i++) {
      long block = 4 * parents[i];
      long end = Math.min(last, block + distance + 2);
      block = Math.min(last, block);
      sum += minima.get(block) + maxima.get(block) + minima.get(end) + maxima.get(end);
    }
    fetched = sum;
  }

  /** Keeps the listed blocks in which a match may start, and returns their number. */
  int sift(long[] blocks, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long block = blocks[i];
      long near = block + distance;
      blocks[kept] = block;
      long min = minima.get(block);
      long max = maxima.get(block);
      kept +=
          (int)
              ((verdict(min, max, minima.get(near), maxima.get(near))
                      | verdict(min, max, minima.get(near + 1), maxima.get(near + 1)))
                  >>> 63);
    }
    return kept;
  }

  /** Negative if a match may lie between two blocks. The windows of a block end in one of two. */
  private long verdict(long min, long max, long endMin, long endMax) {
    return Sweep.verdict(min, max, endMin, endMax, low, high, signs);
  }
}
