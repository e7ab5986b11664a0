package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Parallelism;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Up to {@link #CAPACITY} of the letters ACGT in either case, packed 32 to a word. Base i has its
 * code (A 0, C 1, G 2, T 3) in the bits 2i and 2i + 1 of {@link #codes}, and bit 2i of {@link
 * #lowerCase} is set if it is in lower case. All bits after the last base are zero.
 */
public final class PackedBases {
  /** The most bases that fit. */
  static final int CAPACITY = Parallelism.PIECE_BYTES;

  private static final long ONES = 0x0101010101010101L;
  private static final long EVEN_BITS = 0x5555555555555555L;

  private final long[] codes = new long[CAPACITY / 32 + 2];
  private final long[] lowerCase = new long[CAPACITY / 32 + 2];
  private int count;

  PackedBases() {}

  /** Returns the words of two-bit codes. The caller may overwrite those that hold bases. */
  public long[] codes() {
    return codes;
  }

  /** Returns the words that have an even bit set for each base in lower case. */
  public long[] lowerCase() {
    return lowerCase;
  }

  /** Returns the number of bases. */
  public int count() {
    return count;
  }

  void clear() {
    int words = count / 32 + 2;
    Arrays.fill(codes, 0, words, 0);
    Arrays.fill(lowerCase, 0, words, 0);
    count = 0;
  }

  /** Adds one base, given as its two-bit {@code code}. */
  void add(int code, boolean isLowerCase) {
    append(code, isLowerCase ? 1 : 0, 1);
  }

  /**
   * Adds the bases with which the range [{@code from}, {@code to}) of the little-endian buffer
   * {@code source} starts, and returns the index of the first other byte, or else {@code to}. It
   * packs 32 bytes a step whatever they are, and keeps those before the first that is no base. So
   * {@code source} needs 32 bytes after {@code to}.
   */
  int addRun(ByteBuffer source, int from, int to) {
    int at = from;
    int taken;
    do {
      long first = source.getLong(at);
      long second = source.getLong(at + 8);
      long third = source.getLong(at + 16);
      long fourth = source.getLong(at + 24);
      taken = Math.min(to - at, leadingBases(first, second, third, fourth));
      long a = pairUp(first);
      long b = pairUp(second);
      long c = pairUp(third);
      long d = pairUp(fourth);
      long kept = ~(-1L << taken << taken);
      long bits = joinNibbles(a, b, c, d) & kept;
      append(
          bits ^ (bits >>> 1 & EVEN_BITS),
          joinNibbles(a >>> 4, b >>> 4, c >>> 4, d >>> 4) & kept,
          taken);
      at += taken;
    } while (taken == 32);
    return at;
  }

  /** Returns how many bases the 32 bytes of four words start with. */
  private static int leadingBases(long first, long second, long third, long fourth) {
    long others = nonBases(first);
    int before = 0;
    if (others == 0) {
      others = nonBases(second);
      before = 8;
    }
    if (others == 0) {
      others = nonBases(third);
      before = 16;
    }
    if (others == 0) {
      others = nonBases(fourth);
      before = 24;
    }
    return before + (Long.numberOfTrailingZeros(others) >>> 3);
  }

  /**
   * Returns a word whose bytes are zero just where those of {@code eight} are bases. Bits 1 and 2
   * tell the bases apart (A is 0x41, C 0x43, G 0x47 and T 0x54), so it rebuilds each capital from
   * those two bits and compares.
   */
  private static long nonBases(long eight) {
    long isT = eight >>> 2 & ~(eight >>> 1) & ONES;
    return (eight & ~(0x20 * ONES)) ^ (0x41 * ONES + (eight & 6 * ONES) + 0x0F * isT);
  }

  /**
   * Moves what matters of each two letters of {@code eight} into the low byte of their 16 bits:
   * bits 1 and 2 of both letters into its low nibble, and their case bits into its high nibble.
   */
  private static long pairUp(long eight) {
    long bits = eight >>> 1 & 0x13 * ONES;
    return bits | bits >>> 6;
  }

  /** Joins the lowest nibble of each 16 bits of four words into one word, in order. */
  private static long joinNibbles(long a, long b, long c, long d) {
    long mask = 0x000F000F000F000FL;
    long gather = 0x0001001001001000L;
    return ((a & mask) * gather) >>> 48
        | ((b & mask) * gather) >>> 48 << 16
        | ((c & mask) * gather) >>> 48 << 32
        | ((d & mask) * gather) >>> 48 << 48;
  }

  private void append(long newCodes, long newCase, int added) {
    int word = count >>> 5;
    int shift = 2 * count;
    codes[word] |= newCodes << shift;
    codes[word + 1] = newCodes >>> 1 >>> ~shift;
    lowerCase[word] |= newCase << shift;
    lowerCase[word + 1] = newCase >>> 1 >>> ~shift;
    count += added;
  }

  /** Adds the count of each of the eight letters to {@code census}, which is indexed by letter. */
  void addCountsTo(long[] census) {
    int low = 0;
    int high = 0;
    int both = 0;
    int lower = 0;
    int lowerLow = 0;
    int lowerHigh = 0;
    int lowerBoth = 0;
    for (int word = 0, words = (count + 31) / 32; word < words; word++) {
      long lows = codes[word] & EVEN_BITS;
      long highs = codes[word] >>> 1 & EVEN_BITS;
      long cased = lowerCase[word];
      low += Long.bitCount(lows);
      high += Long.bitCount(highs);
      both += Long.bitCount(lows & highs);
      lower += Long.bitCount(cased);
      lowerLow += Long.bitCount(lows & cased);
      lowerHigh += Long.bitCount(highs & cased);
      lowerBoth += Long.bitCount(lows & highs & cased);
    }
    addCounts(census, "acgt", lower, lowerLow, lowerHigh, lowerBoth);
    addCounts(census, "ACGT", count - lower, low - lowerLow, high - lowerHigh, both - lowerBoth);
  }

  /** Of {@code all} bases, {@code low}, {@code high} and {@code both} have those code bits set. */
  private static void addCounts(
      long[] census, String letters, int all, int low, int high, int both) {
    census[letters.charAt(0)] += all - low - high + both;
    census[letters.charAt(1)] += low - both;
    census[letters.charAt(2)] += high - both;
    census[letters.charAt(3)] += both;
  }
}
