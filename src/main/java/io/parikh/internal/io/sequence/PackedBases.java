package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Parallelism;
import java.nio.ByteBuffer;

/**
 * Up to {@link #CAPACITY} of the letters ACGT in either case, packed 32 to a word. Base i has its
 * code (A 0, C 1, G 2, T 3) in the bits 2i and 2i + 1 of {@link #codes}, and bit 2i of {@link
 * #lowerCase} is set if it is in lower case. The rest of the last word is zero.
 */
public final class PackedBases {
  /** The most bases that fit. */
  static final int CAPACITY = Parallelism.PIECE_BYTES;

  /** A value that no byte has. */
  private static final int NO_BYTE = 0x100;

  private static final long HIGH_HALF = -1L << 32;
  private static final long EVEN_BITS = 0x5555555555555555L;

  /**
   * Decodes two bytes of input at once. The index is the pair, with the first byte low. Bits 0 and
   * 1 of an entry are the code of the first letter, bit 16 says that it is in lower case, and bit
   * 17 that it is a base. The second letter's bits lie two places higher. An entry is 0 if its
   * first byte is no base.
   */
  private static final int[] PAIRS = new int[1 << 16];

  static {
    int[] singles = new int[0x100];
    for (int base = 0; base < 8; base++) {
      singles["ACGTacgt".charAt(base)] = base % 4 | (2 + base / 4) << 16;
    }
    for (int base = 0; base < 8; base++) {
      int first = "ACGTacgt".charAt(base);
      for (int second = 0; second < singles.length; second++) {
        PAIRS[second << 8 | first] = singles[first] | singles[second] << 2;
      }
    }
  }

  private final long[] codes = new long[CAPACITY / 32 + 2];
  private final long[] lowerCase = new long[CAPACITY / 32 + 2];
  private int count;

  /** The line ends that {@link #addLines} has passed since this was last set to 0. */
  int lineEnds;

  PackedBases() {}

  /**
   * Returns the bases as two-bit codes, 32 to a long. The caller may overwrite the longs that hold
   * bases.
   */
  public long[] codes() {
    return codes;
  }

  /** Returns the case of the bases, 32 to a long: bit 2i is set if base i is in lower case. */
  public long[] lowerCase() {
    return lowerCase;
  }

  /** Returns the number of bases. */
  public int count() {
    return count;
  }

  /**
   * Removes all bases. Each write resets the long after the one that it adds to, so only the first
   * needs clearing here.
   */
  void clear() {
    codes[0] = 0;
    lowerCase[0] = 0;
    count = 0;
  }

  /**
   * Appends one DNA base to the packed sequence.
   *
   * @param code the base as a number from 0 to 3
   * @param isLowerCase whether the input wrote the base in lower case
   */
  void add(int code, boolean isLowerCase) {
    put(codes, count, code);
    put(lowerCase, count++, isLowerCase ? 1 : 0);
  }

  /**
   * Adds the bases with which the range [{@code from}, {@code to}) of the little-endian buffer
   * {@code source} starts, and returns the index of the first other byte, or else {@code to}. It
   * packs 32 bytes a step whatever they are, and keeps those before the first that is no base. So
   * {@code source} needs 32 bytes after {@code to}.
   */
  int addRun(ByteBuffer source, int from, int to) {
    return add(source, from, to, NO_BYTE);
  }

  /**
   * Adds bases as {@link #addRun} does, but passes over each LF between them and counts it in
   * {@link #lineEnds}.
   */
  int addLines(ByteBuffer source, int from, int to) {
    return add(source, from, to, '\n');
  }

  /**
   * Adds bases as {@link #addRun} does, but passes over each byte that equals {@code skipped} and
   * counts it in {@link #lineEnds}.
   */
  private int add(ByteBuffer source, int from, int to, int skipped) {
    int at = from;
    int added = count;
    int skips = 0;
    while (true) {
      long low = sixteen(source, at);
      long high = sixteen(source, at + 16);
      long flags = low >>> 32 | (high & HIGH_HALF);
      int taken = Math.min(to - at, Long.numberOfTrailingZeros(~(flags | EVEN_BITS)) >>> 1);
      long kept = ~(-1L << taken << taken);
      put(codes, added, ((low & ~HIGH_HALF) | high << 32) & kept);
      put(lowerCase, added, flags & EVEN_BITS & kept);
      added += taken;
      at += taken;
      if (taken < 32) {
        if (at == to || source.get(at) != skipped) {
          break;
        }
        at++;
        skips++;
      }
    }
    count = added;
    lineEnds += skips;
    return at;
  }

  /**
   * Decodes the 16 bytes of {@code source} from {@code at} on. Returns their two-bit base codes in
   * the low 32 bits, and in the high 32 two flags for each byte: is in lower case, and is a base.
   */
  private static long sixteen(ByteBuffer source, int at) {
    long both =
        (eight(source.getLong(at)) & ~HIGH_HALF) | (long) eight(source.getLong(at + 8)) << 32;
    // Swap the two middle 16-bit quarters, which brings all codes low and all flags high.
    long traded = (both ^ both >>> 16) & 0xFFFF0000L;
    return both ^ traded ^ traded << 16;
  }

  /**
   * Decodes the eight {@code bytes}. Returns their two-bit base codes in the low 16 bits, and in
   * the high 16 two flags for each byte: is in lower case, and is a base.
   */
  private static int eight(long bytes) {
    return PAIRS[(char) bytes]
        | PAIRS[(int) bytes >>> 16] << 4
        | PAIRS[(char) (bytes >>> 32)] << 8
        | PAIRS[(int) (bytes >>> 48)] << 12;
  }

  /**
   * Writes the 64 {@code bits}, two for each base, into {@code words} from base number {@code
   * first} on. The bits there must still be zero in the first long that it touches.
   */
  private static void put(long[] words, int first, long bits) {
    words[first >>> 5] |= bits << (2 * first);
    words[(first >>> 5) + 1] = bits >>> 1 >>> ~(2 * first);
  }

  /** Adds how often each of ACGTacgt occurs to {@code census}, which is indexed by ASCII code. */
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

  /**
   * Adds to {@code census} the counts of the four {@code letters}, which are ACGT in one case. They
   * make up {@code all} bases, of which {@code low} have the low bit of their code set, {@code
   * high} the high bit, and {@code both} both.
   */
  private static void addCounts(
      long[] census, String letters, int all, int low, int high, int both) {
    census[letters.charAt(0)] += all - low - high + both;
    census[letters.charAt(1)] += low - both;
    census[letters.charAt(2)] += high - both;
    census[letters.charAt(3)] += both;
  }
}
