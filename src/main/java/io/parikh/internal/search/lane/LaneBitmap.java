package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;

/**
 * A bit for each window start in one tile, the piece of text that a {@link LaneScan} searches at a
 * time, set if the window passed the counters. The scan yields its results row by row, one window
 * from each of 512 lanes, and this class puts them back into the order of the text.
 */
final class LaneBitmap {
  /**
   * If more than this many of the 64 x 512 windows in one call of {@link #markZeros} have passed,
   * transposing whole squares of bits is quicker than moving the bits one by one.
   */
  private static final int DENSE = 600;

  /** The longs of the bitmap that each of the 512 sliding windows covers on its way. */
  private final int laneWords;

  private final long[] words;

  /**
   * A bit for each element of {@link #words} that was written since {@link #clear}. The other
   * elements hold old data, and count as zero.
   */
  private final long[] used;

  private final long[] square = new long[64];

  LaneBitmap(Lanes lanes) {
    laneWords = lanes.rows() / 64;
    words = new long[lanes.tileLength() / 64];
    used = new long[words.length / 64];
  }

  void clear() {
    Arrays.fill(used, 0);
  }

  /**
   * Marks the windows that passed the counters in 64 steps of the 512 sliding windows, from step
   * {@code firstRow} on.
   *
   * @param misses eight longs for each step, with a bit for each window that is zero if it passed
   * @param passes the number of those zeros
   */
  void markZeros(long[] misses, int firstRow, int passes) {
    if (passes > DENSE) {
      transpose(misses, firstRow / 64);
    } else if (passes > 0) {
      scatter(misses, firstRow / 64);
    }
  }

  /**
   * Marks the window of each zero bit in {@code misses}, one at a time, which is quick if they are
   * few. {@code misses} holds the steps of 512 sliding windows from step {@code 64 * batch} on.
   */
  private void scatter(long[] misses, int batch) {
    long rows = 0;
    for (int row = 0; row < 64; row++) {
      int i = row * Lanes.ROW_WORDS;
      long all =
          misses[i]
              & misses[i + 1]
              & misses[i + 2]
              & misses[i + 3]
              & misses[i + 4]
              & misses[i + 5]
              & misses[i + 6]
              & misses[i + 7];
      rows |= hasZero(all) << row;
    }
    for (; rows != 0; rows &= rows - 1) {
      int row = Long.numberOfTrailingZeros(rows);
      long columns = 0;
      for (int column = 0; column < Lanes.ROW_WORDS; column++) {
        columns |= hasZero(misses[row * Lanes.ROW_WORDS + column]) << column;
      }
      for (; columns != 0; columns &= columns - 1) {
        int column = Long.numberOfTrailingZeros(columns);
        for (long rest = ~misses[row * Lanes.ROW_WORDS + column]; rest != 0; rest &= rest - 1) {
          int word = (column * 64 + Long.numberOfTrailingZeros(rest)) * laneWords + batch;
          words[word] = (words[word] & -(used[word >>> 6] >>> word & 1)) | 1L << row;
          used[word >>> 6] |= 1L << word;
        }
      }
    }
  }

  /** Returns 1 if any bit of {@code word} is zero, and else 0, without a branch. */
  private static long hasZero(long word) {
    return (~word | (word + 1)) >>> 63;
  }

  /**
   * Marks the window of each zero bit in {@code misses} by transposing squares of 64 x 64 bits,
   * which is quick if they are many. {@code misses} holds the steps of 512 sliding windows from
   * step {@code 64 * batch} on.
   */
  private void transpose(long[] misses, int batch) {
    for (int column = 0; column < Lanes.ROW_WORDS; column++) {
      for (int row = 0; row < 64; row++) {
        square[row] = ~misses[row * Lanes.ROW_WORDS + column];
      }
      Bits.transpose(square);
      for (int lane = 0; lane < 64; lane++) {
        int word = (column * 64 + lane) * laneWords + batch;
        words[word] = square[lane];
        used[word >>> 6] |= 1L << word;
      }
    }
  }

  /**
   * Returns the index of the first 64-bit word of the bitmap, at {@code from} or later, that may
   * have a bit set, or -1 if there is none.
   */
  int nextWord(int from) {
    for (int at = from; at < words.length; at = (at | 63) + 1) {
      long rest = used[at >>> 6] >>> at;
      if (rest != 0) {
        return at + Long.numberOfTrailingZeros(rest);
      }
    }
    return -1;
  }

  /**
   * Returns a bit for each of the 64 window starts from {@code 64 * word} on, set if the window
   * passed the counters. {@code word} must be a result of {@link #nextWord}.
   */
  long word(int word) {
    return words[word];
  }
}
