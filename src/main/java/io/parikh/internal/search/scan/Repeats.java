package io.parikh.internal.search.scan;

import io.parikh.internal.index.text.Symbols;

/**
 * Copies matches through a tandem repeat, so that its windows need not be counted period by period.
 *
 * <p>Two windows with equal counts keep equal counts while the same symbols enter and leave both.
 * So if two matches of an exact query lie p apart, the pattern of matches repeats with period p for
 * as long as the text does.
 */
public final class Repeats {

  /**
   * The number of consecutive window starts among whose matches a tandem repeat is looked for. Its
   * period must be shorter than this.
   */
  public static final int PIECE = 4096;

  /**
   * Looking for a tandem repeat pays if at least this many of the 64 words that mark the matches
   * among {@link #PIECE} starts have a bit set.
   */
  public static final int DENSE = 8;

  private static final int WORDS = PIECE / 64;

  /** The most candidate periods of a tandem repeat that one call of {@link #follow} tries. */
  private static final int MOST_TRIALS = 64;

  /**
   * The number of symbols that are compared first, to see how far the text repeats. Each further
   * comparison takes twice as many, up to {@link #PIECE}.
   */
  private static final int FIRST_COMPARISON = 32;

  private final Symbols symbols;
  private final long length;
  private byte[][] buffers = new byte[0][];

  Repeats(Symbols symbols, long length) {
    this.symbols = symbols;
    this.length = length;
  }

  /**
   * Given the matches among the starts [{@code base}, {@code base + PIECE}), reports to {@code
   * hits} the later ones, for as far as a tandem repeat makes them copies of these.
   *
   * @param matches a bit for each of those starts, set if its window matches. It is overwritten.
   * @param valid a bit for each word of {@code matches}. A word whose bit is clear counts as 0.
   * @param limit no match that starts here or later is reported
   * @return the start from which the caller must go on searching, a multiple of 64. It is {@code
   *     base + PIECE} if no repeat was found.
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

  /**
   * Returns the index of the last set bit of {@code bits} below the index {@code before}, or -1.
   */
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
   * Returns for how many steps, up to {@code limit}, the windows at {@code first} and {@code
   * second} lose and gain the same symbols as they slide.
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

  /**
   * Reports the matches that start in [{@code base + PIECE}, {@code end}), each a copy of the one
   * {@code period} starts earlier. {@code ring} is a ring buffer with a bit for each of the latest
   * {@link #PIECE} starts, set if it matches. The period is at least 64, so each word is made from
   * finished ones.
   */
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
