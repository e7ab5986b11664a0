package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;

/**
 * Sets bits of a {@link BitVector} under construction. Several may share one on a single thread.
 */
public final class BitWriter {
  private final Slice slice;
  private long position;
  private long pending;

  /** Starts at a position of the vector that lies at the start of the slice. */
  public BitWriter(Slice slice, long position) {
    this.slice = slice;
    this.position = position;
  }

  /** Writes a bit, 0 or 1, and moves on. */
  public void append(long bit) {
    pending |= bit << position;
    if ((++position & 63) == 0) {
      slice.or(BitVector.wordOf(position - 1), pending);
      pending = 0;
    }
  }

  /** Writes up to 64 bits, the lowest first. The word has no others set. */
  public void append(long bits, int count) {
    assert count <= 64 && (bits & ~Bits.lowest(count)) == 0;
    pending |= bits << position;
    if ((position & 63) + count >= 64) {
      flush();
      pending = bits >>> 1 >>> ~position;
    }
    position += count;
  }

  /** Sets the bit at a position that is not below the previous one. */
  public void set(long target) {
    if ((target ^ position) >>> 6 != 0) {
      flush();
    }
    position = target;
    pending |= 1L << target;
  }

  public void flush() {
    if (pending != 0) {
      slice.or(BitVector.wordOf(position), pending);
      pending = 0;
    }
  }
}
