package io.parikh.internal.analysis.sample;

import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The windows of one length whose count of each measure lies in a range, both ends inclusive. */
record Box(long length, long[] min, long[] max) {
  /** Every window of a length. */
  static Box any(long length) {
    return new Box(length, new long[0], new long[0]);
  }

  /**
   * The ranges as shares of the length, rounded outward to a grid, under another name for the
   * length.
   */
  Box onGrid(long lengthClass, int steps) {
    long[] low = new long[min.length];
    long[] high = new long[min.length];
    Arrays.setAll(low, i -> min[i] * steps / length);
    Arrays.setAll(high, i -> (max[i] * steps + length - 1) / length);
    return new Box(lengthClass, low, high);
  }

  /**
   * For a box on a grid, one that holds the beginning of every window that has those shares and a
   * length between two. Each symbol that is cut off takes at most one from a count.
   */
  Box offGrid(int steps, long shortest, long longest) {
    long[] low = new long[min.length];
    long[] high = new long[min.length];
    Arrays.setAll(low, i -> Math.max(0, min[i] * longest / steps - (longest - shortest)));
    Arrays.setAll(high, i -> Math.min(shortest, max[i] * longest / steps));
    return new Box(shortest, low, high);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Box that
        && length == that.length
        && Arrays.equals(min, that.min)
        && Arrays.equals(max, that.max);
  }

  @Override
  public int hashCode() {
    return (int) Bits.mix(Bits.mix(length << 32 ^ Arrays.hashCode(min)) + Arrays.hashCode(max));
  }
}
