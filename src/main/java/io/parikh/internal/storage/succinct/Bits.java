package io.parikh.internal.storage.succinct;

/** Operations on 64-bit words. Bit 0 is the least significant. */
public final class Bits {
  private static final long BYTE_ONES = 0x0101010101010101L;
  private static final long BYTE_SIGNS = 0x8080808080808080L;
  private static final byte[] SELECT_IN_BYTE = new byte[8 * 256];

  static {
    for (int value = 0; value < 256; value++) {
      int rank = 0;
      for (int rest = value; rest != 0; rest &= rest - 1) {
        SELECT_IN_BYTE[rank++ << 8 | value] = (byte) Integer.numberOfTrailingZeros(rest);
      }
    }
  }

  private Bits() {}

  /** A word whose lowest {@code count} bits are set; counts outside 0 to 64 are clamped. */
  public static long lowest(long count) {
    return count >= 64 ? -1 : count <= 0 ? 0 : (1L << count) - 1;
  }

  /** A word with the bits from {@code from} up to {@code to} set; both are clamped to 0 to 64. */
  public static long between(long from, long to) {
    return lowest(to) & ~lowest(from);
  }

  /** The bits at the even places of a word, moved together into its low half. */
  public static long evenBits(long word) {
    long bits = word & 0x5555555555555555L;
    bits = (bits | bits >>> 1) & 0x3333333333333333L;
    bits = (bits | bits >>> 2) & 0x0F0F0F0F0F0F0F0FL;
    bits = (bits | bits >>> 4) & 0x00FF00FF00FF00FFL;
    bits = (bits | bits >>> 8) & 0x0000FFFF0000FFFFL;
    return (bits | bits >>> 16) & 0xFFFFFFFFL;
  }

  /** The low half of a word, moved apart to the even places. It undoes {@link #evenBits}. */
  public static long spread(long word) {
    long bits = word & 0xFFFFFFFFL;
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFFL;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FFL;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0FL;
    bits = (bits | bits << 2) & 0x3333333333333333L;
    return (bits | bits << 1) & 0x5555555555555555L;
  }

  /** The number of bits needed to write a value. */
  public static int width(long value) {
    return 64 - Long.numberOfLeadingZeros(value);
  }

  /** The position of the set bit that has {@code rank} set bits below it. */
  public static int select(long word, int rank) {
    // A damaged file may ask for a rank that the word lacks, so the table's index is masked.
    long sums = word - (word >>> 1 & 0x5555555555555555L);
    sums = (sums & 0x3333333333333333L) + (sums >>> 2 & 0x3333333333333333L);
    sums = ((sums + (sums >>> 4)) & 0x0F0F0F0F0F0F0F0FL) * BYTE_ONES;
    // Each byte now holds the ones up to and including it; skip those that do not pass the rank.
    int skipped = 8 * Long.bitCount(((rank * BYTE_ONES | BYTE_SIGNS) - sums) & BYTE_SIGNS);
    int rest = rank - (int) (sums << 8 >>> skipped & 0xFF);
    return skipped + SELECT_IN_BYTE[(rest & 7) << 8 | (int) (word >>> skipped & 0xFF)];
  }

  /**
   * Transposes 64 words as a square of bits: bit j of word i trades places with bit i of word j.
   */
  public static void transpose(long[] square) {
    long mask = 0x00000000FFFFFFFFL;
    for (int half = 32; half > 0; half >>= 1, mask ^= mask << half) {
      for (int i = 0; i < 64; i = (i + half + 1) & ~half) {
        long swapped = (square[i] >>> half ^ square[i + half]) & mask;
        square[i] ^= swapped << half;
        square[i + half] ^= swapped;
      }
    }
  }

  /** The SplitMix64 finaliser: a bijection in which every input bit affects every output bit. */
  public static long mix(long value) {
    long mixed = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
    return mixed ^ mixed >>> 31;
  }

  /** The n-th output of SplitMix64 from seed 0, the same in every JVM. */
  public static long random(long n) {
    return mix((n + 1) * 0x9E3779B97F4A7C15L);
  }
}
