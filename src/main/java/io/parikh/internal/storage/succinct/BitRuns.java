package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;

/**
 * Appends bits, up to 64 in one call, to a range of a {@link Slice} that is all zeros. It collects
 * them in a heap buffer without branching at word boundaries, which the processor could not
 * predict. Several instances may fill different ranges of one slice, provided that they run on the
 * same thread.
 */
public final class BitRuns {
  /** The number of bits that the heap buffer collects before they are written to the slice. */
  private static final int GATHERED = 1 << 13;

  private final Slice slice;
  private final boolean inVector;
  private final long[] words = new long[GATHERED / 64 + 2];

  /**
   * The number of the destination bit, a multiple of 64, for which bit 0 of the buffer {@link
   * #words} stands.
   */
  private long base;

  /** The bit offset in the buffer {@link #words} at which the next bit will be appended. */
  private int filled;

  /**
   * Creates a writer whose first bit goes to bit number {@code position} of {@code slice}.
   *
   * @param inVector whether {@code slice} holds a {@link BitVector}, whose words of counts are then
   *     skipped and not included in {@code position}
   */
  public BitRuns(Slice slice, long position, boolean inVector) {
    this.slice = slice;
    this.inVector = inVector;
    base = position & -64;
    filled = (int) position & 63;
  }

  /**
   * Appends the lowest {@code count} bits of {@code bits}, from 0 to 64 of them, the lowest first.
   * All higher bits of {@code bits} must be zero.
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

  /** Writes the buffered bits to the slice. Call it after the last {@link #append}. */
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
