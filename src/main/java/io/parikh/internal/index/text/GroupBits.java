package io.parikh.internal.index.text;

import io.parikh.internal.storage.succinct.Bits;

/** Reads the symbols as bits: a one where a member of a group stands. */
public final class GroupBits {
  private final Symbols symbols;

  /** 1 or 0 for each value that a packed symbol can have. */
  private final byte[] members;

  // Of two-bit symbols the set is a sum, modulo 2, of 1, the low bit, the high bit and their
  // product.
  private final long constant;
  private final long low;
  private final long high;
  private final long both;

  public GroupBits(Symbols symbols, boolean[] group) {
    this.symbols = symbols;
    members = new byte[1 << symbols.width()];
    for (int value = 0; value < members.length; value++) {
      members[value] = (byte) (group[Math.min(value, group.length - 1)] ? 1 : 0);
    }
    constant = -members[0];
    low = -(members[0] ^ members[1]);
    high = -(members[0] ^ members[2]);
    both = -(members[0] ^ members[1] ^ members[2] ^ members[3]);
  }

  /** The bits of the 64 symbols from a position on. Those past the end of the text mean nothing. */
  public long at(long position) {
    if (symbols.isQuaternary()) {
      return ofQuads(symbols.packed(position)) | ofQuads(symbols.packed(position + 32)) << 32;
    }
    int width = symbols.width();
    long bits = 0;
    for (int bit = 0; bit < 64; ) {
      long word = symbols.packed(position + bit);
      for (int end = bit + 64 / width; bit < end; bit++, word >>>= width) {
        bits |= (long) members[(int) word & (members.length - 1)] << bit;
      }
    }
    return bits;
  }

  private long ofQuads(long quads) {
    return Bits.evenBits(constant ^ (quads & low) ^ (quads >>> 1 & (high ^ (quads & both))));
  }

  /** The members in a range, in time linear in its length. */
  public long count(long from, long to) {
    long count = 0;
    for (long at = from; at < to; at += 64) {
      count += Long.bitCount(at(at) & Bits.lowest(to - at));
    }
    return count;
  }
}
