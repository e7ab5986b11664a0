package io.parikh.internal.spans;

import java.util.Arrays;

/**
 * An array of positions that takes 4 bytes for each while all are below 2^32, as in a human genome,
 * and 8 bytes otherwise. Once it is filled, any number of threads may read it.
 */
public final class Positions {
  /** The value of {@link #wide} while the positions are stored in 4 bytes each. */
  private static final long[] NO_LONGS = {};

  private static final int[] NO_INTS = {};

  /**
   * Subtracted from each position that is stored in {@link #narrow}, so that values below 2^32 fit
   * a signed int and keep their order.
   */
  private static final long BIAS = 1L << 31;

  // Only one of these two arrays holds the positions. The other is the empty constant NO_INTS or
  // NO_LONGS.
  private int[] narrow;
  private long[] wide;

  private Positions(int[] narrow, long[] wide) {
    this.narrow = narrow;
    this.wide = wide;
  }

  /** Makes room for {@code length} positions, which are undefined until they are set. */
  Positions(int length) {
    this(new int[length], NO_LONGS);
  }

  public int length() {
    return narrow.length + wide.length;
  }

  public long get(int index) {
    return wide == NO_LONGS ? narrow[index] + BIAS : wide[index];
  }

  /**
   * Stores {@code position} at {@code index}. If it does not fit 32 bits without a sign, the whole
   * array first changes to 8 bytes a position.
   */
  void set(int index, long position) {
    if (wide == NO_LONGS && position >>> Integer.SIZE == 0) {
      narrow[index] = (int) (position - BIAS);
      return;
    }
    if (wide == NO_LONGS) {
      long[] widened = new long[narrow.length];
      for (int i = 0; i < widened.length; i++) {
        widened[i] = get(i);
      }
      wide = widened;
      narrow = NO_INTS;
    }
    wide[index] = position;
  }

  /** Returns a copy that is cut off, or padded with undefined positions, to {@code length}. */
  Positions resized(int length) {
    return wide == NO_LONGS
        ? new Positions(Arrays.copyOf(narrow, length), NO_LONGS)
        : new Positions(NO_INTS, Arrays.copyOf(wide, length));
  }

  /** Sorts the first {@code count} positions. */
  void sort(int count) {
    if (wide == NO_LONGS) {
      Arrays.sort(narrow, 0, count);
    } else {
      Arrays.sort(wide, 0, count);
    }
  }

  /**
   * Returns how many of the first {@code count} positions are at most {@code most}. Those positions
   * must be in increasing order.
   */
  public int rank(long most, int count) {
    int low = 0;
    for (int high = count; low < high; ) {
      int middle = (low + high) >>> 1;
      if (get(middle) <= most) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
