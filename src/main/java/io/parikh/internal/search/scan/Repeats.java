package io.parikh.internal.search.scan;

import io.parikh.internal.index.text.Symbols;

/**
 * Spares a tandem repeat from being judged period by period.
 *
 * <p>Two matches that slide over the same symbols keep the same counts as each other. So as far as
 * the text repeats at their distance, the matches do too, and can be copied.
 */
public final class Repeats {
  /** The windows in a piece, which bounds the period. */
  public static final int PIECE = 4096;

  /** With matches in this many words of a piece, it pays to look for a repeat. */
  public static final int DENSE = 8;

  private static final int WORDS = PIECE / 64;
  private static final int MOST_TRIALS = 64;
  private static final int FIRST_COMPARISON = 32;

  private final Symbols symbols;
  private final long length;
  private byte[][] buffers = new byte[0][];

  Repeats(Symbols symbols, long length) {
    this.symbols = symbols;
    this.length = length;
  }

  /**
   * Reports the matches after a piece, as far as they repeat those in it.
   *
   * @param matches a bit for each window of the piece, which gets overwritten
   * @param valid a bit for each word of those that holds; the others count as empty
   * @return the multiple of 64, from the piece's end up to the limit, at which judging must go on
   */
  public long follow(long base, long[] matches, long valid, long limit, Hits hits) {
    for (long stale = ~valid; stale != 0; stale &= stale - 1) {
      matches[Long.numberOfTrailingZeros(stale)] = 0;
    }
    if (buffers.length == 0) {
      buffers = new byte[2][2 * PIECE];
    }
    int last = previous(matches, PIECE);
    int earlier = previous(matches, last - 63);
    for (int trial = 0; trial < MOST_TRIALS && earlier >= 0; trial++) {
      long proven =
          base + last + 1 + commonSteps(base + earlier, base + last, limit - 1 - base - last);
      if (proven >= base + PIECE + 64) {
        copy(base, matches, last - earlier, proven & -64, hits);
        return proven & -64;
      }
      earlier = previous(matches, earlier);
    }
    return base + PIECE;
  }

  /** The last set bit before a position, or -1. */
  private static int previous(long[] bits, int before) {
    for (int at = before - 1; at >= 0; at = (at & -64) - 1) {
      long rest = bits[at >>> 6] << ~at;
      if (rest != 0) {
        return at - Long.numberOfLeadingZeros(rest);
      }
    }
    return -1;
  }

  /**
   * The steps for which two windows lose and gain the same symbols. An early difference costs
   * little.
   */
  private long commonSteps(long first, long second, long limit) {
    long steps = 0;
    for (int most = FIRST_COMPARISON; steps < limit; most = Math.min(2 * most, PIECE)) {
      int count = (int) Math.min(most, limit - steps);
      int leaving = symbols.commonPrefix(first + steps, second + steps, count, buffers);
      int both =
          symbols.commonPrefix(first + length + steps, second + length + steps, leaving, buffers);
      steps += both;
      if (both < count) {
        break;
      }
    }
    return steps;
  }

  /** Uses the piece as a ring. With a period of at least 64, each word comes from finished ones. */
  private static void copy(long base, long[] ring, int period, long end, Hits hits) {
    assert period >= 64 && period < PIECE;
    for (int at = PIECE; base + at < end; at += 64) {
      int source = at - period;
      long word =
          (ring[(source >>> 6) % WORDS] >>> source)
              | (ring[((source >>> 6) + 1) % WORDS] << 1 << ~source);
      ring[(at >>> 6) % WORDS] = word;
      hits.add(base + at, word);
    }
  }
}
