package io.parikh.internal.analysis.sample;

import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The counts that a background window may have: it is {@code length} symbols long, and its count of
 * measure i lies from {@code min[i]} to {@code max[i]}, both inclusive. A measure is something that
 * is matched, such as GC or CpG: see {@link Measures}.
 */
record Box(long length, long[] min, long[] max) {
  /**
   * Returns the box that limits no count, and so accepts every window of {@code length} symbols.
   */
  static Box any(long length) {
    return new Box(length, new long[0], new long[0]);
  }

  /**
   * Returns a rounded form of these bounds on the counts of a window, which similar bounds have in
   * common and can use as a key. The bounds of the result are not counts but shares of the window,
   * in units of 1 / {@code steps}, rounded outward. Its length is {@code lengthClass}, which stands
   * for a range of similar lengths.
   */
  Box onGrid(long lengthClass, int steps) {
    long[] low = new long[min.length];
    long[] high = new long[min.length];
    Arrays.setAll(low, i -> min[i] * steps / length);
    Arrays.setAll(high, i -> (max[i] * steps + length - 1) / length);
    return new Box(lengthClass, low, high);
  }

  /**
   * Turns a box of shares, as {@link #onGrid} returns with the same {@code steps}, back into one of
   * counts, for windows of {@code shortest} symbols. If a window of {@code shortest} to {@code
   * longest} symbols has those shares, then its first {@code shortest} symbols fit the result. The
   * lower bounds drop by one for each symbol that may be cut off.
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
