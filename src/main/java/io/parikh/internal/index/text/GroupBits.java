package io.parikh.internal.index.text;

import io.parikh.internal.storage.succinct.Bits;

/**
 * Presents the text as a string of bits, with a 1 wherever the symbol belongs to a chosen group.
 * For the group {G, C}, GATC reads as 1001. The bits are computed on each call, and not stored.
 */
public final class GroupBits {
  private final Symbols symbols;

  /**
   * Indexed by symbol: 1 if it is in the group, and 0 if not. There is an entry for every value
   * that the symbols' bit width can hold, so a damaged file cannot index past it.
   */
  private final byte[] members;

  /**
   * For two-bit symbols, membership of the group is {@code constant ^ (l & low) ^ (h & high) ^ (l &
   * h & both)}, where l and h are the symbol's low and high bit. Each of the four coefficients is
   * all zeros or all ones, so 32 symbols are tested at once.
   */
  private final long constant;

  private final long low;
  private final long high;
  private final long both;

  /** Creates a view of {@code symbols} in which symbol s reads as 1 if {@code group[s]} is true. */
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

  /**
   * Returns a word whose bit i is set if the symbol at {@code position + i} is in the chosen group
   * of symbols. Bits for positions past the end of the text are unspecified.
   */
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

  /**
   * Returns 32 bits, of which bit i is set if the i-th two-bit symbol in {@code quads} is in the
   * chosen group of symbols.
   */
  private long ofQuads(long quads) {
    return Bits.evenBits(constant ^ (quads & low) ^ (quads >>> 1 & (high ^ (quads & both))));
  }

  /**
   * Returns how many symbols at the positions [{@code from}, {@code to}) are in the chosen group of
   * symbols. It takes time linear in the range's length.
   */
  public long count(long from, long to) {
    long count = 0;
    for (long at = from; at < to; at += 64) {
      count += Long.bitCount(at(at) & Bits.lowest(to - at));
    }
    return count;
  }
}
