package io.parikh.internal.storage.succinct;

/**
 * Bit manipulation on 64-bit words, whose bits are numbered from 0, the least significant, to 63.
 */
public final class Bits {
  private static final long BYTE_ONES = 0x0101010101010101L;
  private static final long BYTE_SIGNS = 0x8080808080808080L;

  /**
   * Entry {@code rank << 8 | value} is the index of the set bit of the byte {@code value} that has
   * {@code rank} set bits below it.
   */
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

  /**
   * Returns a mask of the lowest {@code count} bits: 0 if {@code count} is 0 or less, and all ones
   * if it is 64 or more.
   */
  public static long lowest(long count) {
    return count >= 64 ? -1 : count <= 0 ? 0 : (1L << count) - 1;
  }

  /**
   * Returns a mask of the bits [{@code from}, {@code to}). The part of that range outside 0 to 63
   * is ignored.
   */
  public static long between(long from, long to) {
    return lowest(to) & ~lowest(from);
  }

  /**
   * Returns bits 0, 2, 4, ..., 62 of {@code word} as bits 0 to 31 of the result, whose upper half
   * is 0.
   */
  public static long evenBits(long word) {
    long bits = word & 0x5555555555555555L;
    bits = (bits | bits >>> 1) & 0x3333333333333333L;
    bits = (bits | bits >>> 2) & 0x0F0F0F0F0F0F0F0FL;
    bits = (bits | bits >>> 4) & 0x00FF00FF00FF00FFL;
    bits = (bits | bits >>> 8) & 0x0000FFFF0000FFFFL;
    return (bits | bits >>> 16) & 0xFFFFFFFFL;
  }

  /**
   * Returns bits 0 to 31 of {@code word} as bits 0, 2, 4, ..., 62 of the result, whose odd bits are
   * 0. {@link #evenBits} reverses it.
   */
  public static long spread(long word) {
    long bits = word & 0xFFFFFFFFL;
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFFL;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FFL;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0FL;
    bits = (bits | bits << 2) & 0x3333333333333333L;
    return (bits | bits << 1) & 0x5555555555555555L;
  }

  /** Returns the number of binary digits of {@code value}: 0 for 0, 1 for 1, and 2 for 2 or 3. */
  public static int width(long value) {
    return 64 - Long.numberOfLeadingZeros(value);
  }

  /**
   * Returns the index of the set bit of {@code word} that has {@code rank} set bits below it, so 0
   * finds the lowest. If there is none the result is meaningless, but nothing is thrown.
   */
  public static int select(long word, int rank) {
    long sums = word - (word >>> 1 & 0x5555555555555555L);
    sums = (sums & 0x3333333333333333L) + (sums >>> 2 & 0x3333333333333333L);
    sums = ((sums + (sums >>> 4)) & 0x0F0F0F0F0F0F0F0FL) * BYTE_ONES;
    // Byte i of sums now counts the set bits in bytes 0 to i of the word. The wanted bit lies in
    // the first byte whose count exceeds rank.
    int skipped = 8 * Long.bitCount(((rank * BYTE_ONES | BYTE_SIGNS) - sums) & BYTE_SIGNS);
    int rest = rank - (int) (sums << 8 >>> skipped & 0xFF);
    // A damaged file may ask for a rank that the word lacks, so the index into SELECT_IN_BYTE is
    // masked.
    return skipped + SELECT_IN_BYTE[(rest & 7) << 8 | (int) (word >>> skipped & 0xFF)];
  }

  /**
   * Transposes in place the 64 by 64 bit matrix whose rows are the words of {@code square}: bit j
   * of word i trades places with bit i of word j.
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

  /**
   * Scrambles {@code value} for use as a hash, with the final step of SplitMix64. Different inputs
   * give different results, and each input bit affects every output bit.
   */
  public static long mix(long value) {
    long mixed = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
    return mixed ^ mixed >>> 31;
  }

  /**
   * Returns output number {@code n}, from 0, of the pseudo-random generator SplitMix64 with seed 0.
   * It is the same on every JVM, so stored files may depend on it.
   */
  public static long random(long n) {
    return mix((n + 1) * 0x9E3779B97F4A7C15L);
  }
}
