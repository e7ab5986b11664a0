package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;

/** One bit for each window of a tile, in the order of the text, filled from rows of lanes. */
final class LaneBitmap {
  /** Above this many bits in a batch, transposing squares beats moving single bits. */
  private static final int DENSE = 600;

  private final int laneWords;
  private final long[] words;

  /** A bit for each word that holds something. The other words are stale. */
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

  /** Marks the windows that do not miss, of a known number, in the 64 rows from one on. */
  void markZeros(long[] misses, int firstRow, int passes) {
    if (passes > DENSE) {
      transpose(misses, firstRow / 64);
    } else if (passes > 0) {
      scatter(misses, firstRow / 64);
    }
  }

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

  /** Returns 1 or 0, without a branch. */
  private static long hasZero(long word) {
    return (~word | (word + 1)) >>> 63;
  }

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

  /** The first word from this one on that may hold a mark, or -1. */
  int nextWord(int from) {
    for (int at = from; at < words.length; at = (at | 63) + 1) {
      long rest = used[at >>> 6] >>> at;
      if (rest != 0) {
        return at + Long.numberOfTrailingZeros(rest);
      }
    }
    return -1;
  }

  long word(int word) {
    return words[word];
  }
}
