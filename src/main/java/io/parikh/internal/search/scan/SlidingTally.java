package io.parikh.internal.search.scan;

import io.parikh.internal.index.text.GroupBits;

/**
 * Makes a histogram of the windows of one length by how many members of a group of symbols they
 * hold. It takes four consecutive windows with one increment: their counts follow from that of the
 * first, the three symbols that enter and the three that leave, so it tallies those combinations
 * and spreads them out at the end.
 */
public final class SlidingTally {

  /**
   * The number of ways in which the three symbols that enter a window and the three that leave can
   * be counted symbols or not. Each way has a tally for every count.
   */
  private static final int CELLS = 64;

  /** A 1 in each of the four 16-bit fields of a word. */
  private static final long FIELDS = 0x0001000100010001L;

  /**
   * The number of distinct counts that the tallies hold at once. They are passed on and emptied
   * before the counts drift further apart.
   */
  private static final int SPAN = 1 << 11;

  /** The number of windows after which the 32-bit tallies are emptied, lest they overflow. */
  private static final long MOST_WINDOWS = 1L << 32;

  /**
   * Receives the histogram: {@code windows} more windows hold {@code count} members. A count may
   * come more than once.
   */
  public interface Counter {
    void add(long count, long windows);
  }

  private GroupBits group;
  private final long length;
  private final Counter counter;
  private final int[] cells = new int[CELLS * SPAN];

  /**
   * The number of windows with each count, modulo {@link #SPAN}. It gets the windows left over from
   * groups of four, and at the end the spread-out tallies.
   */
  private final long[] singles = new long[SPAN];

  /**
   * The least count that began a run of up to 64 tallied windows; {@link #high} is the greatest. So
   * every tallied count lies within 64 of that range.
   */
  private long low;

  private long high;
  private long tallied;

  /**
   * The start after the last window that was tallied, or -1. {@link #count} is the count of the
   * window there.
   */
  private long next = -1;

  private long count;

  public SlidingTally(GroupBits group, long length, Counter counter) {
    this.group = group;
    this.length = length;
    this.counter = counter;
  }

  /** Goes on in another text, given as {@code bits}, and keeps what has been tallied. */
  public void turnTo(GroupBits bits) {
    group = bits;
    next = -1;
  }

  /** Tallies the windows that start in [{@code from}, {@code to}). */
  public void add(long from, long to) {
    boolean slides = next >= 0 && from >= next && 2 * (from - next) < length;
    count =
        slides
            ? count + group.count(next + length, from + length) - group.count(next, from)
            : group.count(from, from + length);
    for (long at = from; at < to; at += 64) {
      if (tallied == 0 || count < low || count > high || tallied >= MOST_WINDOWS) {
        cover();
      }
      int steps = (int) Math.min(64, to - at);
      long entering = group.at(at + length);
      long leaving = group.at(at);
      count += steps == 64 ? slideWord(entering, leaving) : slide(entering, leaving, steps);
      tallied += steps;
    }
    next = to;
  }

  /**
   * Widens the range from {@link #low} to {@link #high} to include the current window's count. It
   * first passes on and empties the tallies if they could not hold the wider range, or might
   * overflow.
   */
  private void cover() {
    if (tallied == 0
        || tallied >= MOST_WINDOWS
        || Math.max(high, count) - Math.min(low, count) >= SPAN - 128) {
      finish();
      low = count;
      high = count;
    }
    low = Math.min(low, count);
    high = Math.max(high, count);
  }

  /**
   * Tallies {@code steps} windows, fewer than 64, and returns by how much the count changes over
   * them. Bit i of {@code entering} or {@code leaving} is set if a member enters or leaves at step
   * i.
   */
  private int slide(long entering, long leaving, int steps) {
    long in = entering;
    long out = leaving;
    int start = (int) count;
    int now = start;
    for (int i = 0; i < steps >>> 2; i++, in >>>= 4, out >>>= 4) {
      cells[(CELLS * now + 8 * ((int) in & 7) + ((int) out & 7)) & (CELLS * SPAN - 1)]++;
      now += Integer.bitCount((int) in & 15) - Integer.bitCount((int) out & 15);
    }
    for (int i = 0; i < (steps & 3); i++) {
      singles[now & (SPAN - 1)]++;
      now += (int) (in >>> i & 1) - (int) (out >>> i & 1);
    }
    return now - start;
  }

  /**
   * Does what {@link #slide} does, for 64 windows. Each 16-bit field of a word follows a quarter of
   * them. It holds their count less the first window's, plus a bias that keeps it positive.
   */
  private int slideWord(long entering, long leaving) {
    long changes = nibbleCounts(entering) + 0x4444444444444444L - nibbleCounts(leaving);
    long pairs = (changes & 0x0F0F0F0F0F0F0F0FL) + (changes >>> 4 & 0x0F0F0F0F0F0F0F0FL);
    long quarters = (pairs + (pairs >>> 8)) & (0xFF * FIELDS);
    long distances = quarters * (FIELDS << 16) + 0x0000001000200030L;
    int[] tallies = cells;
    for (int shift = 0; shift < 16; shift += 4) {
      long fields =
          distances << 6
              | (entering >>> shift & (7 * FIELDS)) << 3
              | (leaving >>> shift & (7 * FIELDS));
      int base = CELLS * ((int) count - 48 - shift);
      tallies[(base + (char) fields) & (tallies.length - 1)]++;
      tallies[(base + ((int) fields >>> 16)) & (tallies.length - 1)]++;
      tallies[(base + (char) (fields >>> 32)) & (tallies.length - 1)]++;
      tallies[(base + (int) (fields >>> 48)) & (tallies.length - 1)]++;
      distances += changes >>> shift & (15 * FIELDS);
    }
    return Long.bitCount(entering) - Long.bitCount(leaving);
  }

  /** Returns {@code bits} with each group of four bits replaced by the number of ones in it. */
  private static long nibbleCounts(long bits) {
    long twos = bits - (bits >>> 1 & 0x5555555555555555L);
    return (twos & 0x3333333333333333L) + (twos >>> 2 & 0x3333333333333333L);
  }

  /**
   * Passes all tallied windows to the counter, and empties the tallies. More windows may be added
   * afterwards.
   */
  public void finish() {
    for (long first = Math.max(0, low - 64); tallied > 0 && first < high + 64; first++) {
      int base = CELLS * (int) (first % SPAN);
      for (int bits = 0; bits < CELLS; bits++) {
        for (int step = 0; cells[base + bits] != 0 && step < 4; step++) {
          int passed = (1 << step) - 1;
          singles[
                  ((int) first
                          + Integer.bitCount(bits >>> 3 & passed)
                          - Integer.bitCount(bits & passed))
                      & (SPAN - 1)] +=
              cells[base + bits];
        }
        cells[base + bits] = 0;
      }
    }
    for (long each = Math.max(0, low - 64); tallied > 0 && each < high + 64; each++) {
      if (singles[(int) (each % SPAN)] > 0) {
        counter.add(each, singles[(int) (each % SPAN)]);
        singles[(int) (each % SPAN)] = 0;
      }
    }
    tallied = 0;
  }
}
