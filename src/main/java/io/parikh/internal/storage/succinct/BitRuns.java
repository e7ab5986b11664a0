package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;

/**
 * Writes runs of up to 64 bits, one after the other, into a slice of zeros. It gathers them on the
 * heap without a branch, since whether a run ends a word cannot be predicted. Several may share a
 * slice on one thread.
 */
public final class BitRuns {
  /** The bits that are gathered before they are written. */
  private static final int GATHERED = 1 << 13;

  private final Slice slice;
  private final boolean inVector;
  private final long[] words = new long[GATHERED / 64 + 2];

  /** The position in the slice's bits that the first of {@link #words} starts at. */
  private long base;

  /** The position, counted from {@link #base}, of the next bit. */
  private int filled;

  /**
   * Starts at bit number {@code position}.
   *
   * @param inVector whether {@code slice} holds a {@link BitVector}, which has counts between its
   *     bits
   */
  public BitRuns(Slice slice, long position, boolean inVector) {
    this.slice = slice;
    this.inVector = inVector;
    base = position & -64;
    filled = (int) position & 63;
  }

  /**
   * Appends the lowest {@code count} of {@code bits}, the lowest first. The others must be zero.
   */
  public void append(long bits, int count) {
    assert count <= 64 && (bits & ~Bits.lowest(count)) == 0;
    words[filled >>> 6] |= bits << filled;
    words[(filled >>> 6) + 1] = bits >>> 1 >>> ~filled;
    filled += count;
    if (filled >= GATHERED) {
      flush();
    }
  }

  /** Writes all bits so far to the slice. Call it after the last run. */
  public void flush() {
    int last = filled >>> 6;
    for (int word = 0; word <= last; word++, base += 64) {
      if (words[word] != 0) {
        slice.or(inVector ? BitVector.wordOf(base) : base >>> 6, words[word]);
      }
    }
    base -= 64;
    filled &= 63;
    words[0] = 0;
  }
}
