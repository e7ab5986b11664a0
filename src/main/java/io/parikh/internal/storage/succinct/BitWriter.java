package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;

/**
 * Sets the bits of a {@link BitVector} that is being built, from left to right, collecting each
 * word before it stores it. Several writers may fill different ranges of one vector, provided that
 * they run on the same thread.
 */
public final class BitWriter {
  private final Slice slice;
  private long position;

  /** The bits of the current 64-bit word that have not been stored yet. */
  private long pending;

  /**
   * Creates a writer at bit number {@code position} of the vector that is stored at the start of
   * {@code slice}.
   */
  public BitWriter(Slice slice, long position) {
    this.slice = slice;
    this.position = position;
  }

  /** Writes {@code bit}, which is 0 or 1, at the current position, and advances by one. */
  public void append(long bit) {
    pending |= bit << position;
    if ((++position & 63) == 0) {
      slice.or(BitVector.wordOf(position - 1), pending);
      pending = 0;
    }
  }

  /**
   * Moves to bit number {@code target}, which must not be before the current position, and sets it
   * to 1. The bits that are skipped stay 0.
   */
  public void set(long target) {
    if ((target ^ position) >>> 6 != 0) {
      flush();
    }
    position = target;
    pending |= 1L << target;
  }

  /**
   * Stores the partly filled current word. Call it after the last bit, before {@link
   * BitVector#seal}.
   */
  public void flush() {
    if (pending != 0) {
      slice.or(BitVector.wordOf(position), pending);
      pending = 0;
    }
  }
}
