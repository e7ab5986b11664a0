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
   * be counted symbols or not. For each way and each count, {@link #cells} has the number of times
   * that four consecutive windows began so.
   */
  private static final int CELLS = 64;

  /** A 1 in each of the four 16-bit fields of a word. */
  private static final long FIELDS = 0x0001000100010001L;

  /**
   * The number of consecutive counts of symbols that the histogram in {@link #cells} and {@link
   * #singles} can hold. It is passed on and emptied before the windows' counts drift further apart.
   */
  private static final int SPAN = 1 << 11;

  /**
   * The number of windows after which the ints of {@link #cells} are emptied, lest they overflow.
   */
  private static final long MOST_WINDOWS = 1L << 32;

  /**
   * Receives a histogram of windows: {@code windows} more of them hold {@code count} of the counted
   * symbols. A count may come more than once.
   */
  public interface Counter {
    void add(long count, long windows);
  }

  private GroupBits group;
  private final long length;
  private final Counter counter;

  /**
   * The histogram of groups of four consecutive windows. Its index is 64 times the first window's
   * count modulo {@link #SPAN}, plus six bits that say which of the three symbols that enter (the
   * high bits) and the three that leave are counted.
   */
  private final int[] cells = new int[CELLS * SPAN];

  /**
   * The number of windows with each count of symbols, indexed by the count modulo {@link #SPAN}. It
   * gets the windows that do not fill a group of four, and {@link #finish} adds those of {@link
   * #cells}.
   */
  private final long[] singles = new long[SPAN];

  /**
   * Windows are added up to 64 at a time. This is the least count of symbols in the first window of
   * any such run, and {@link #high} is the greatest. So every count in the histogram lies within 64
   * of that range.
   */
  private long low;

  private long high;
  private long tallied;

  /**
   * The start after the last window that was added to the histogram, or -1. {@link #count} is the
   * number of counted symbols in the window there.
   */
  private long next = -1;

  private long count;

  /**
   * Starts an empty histogram of how many symbols of {@code group} the windows of {@code length}
   * symbols hold. It is passed to {@code counter} in parts, the last by {@link #finish}.
   */
  public SlidingTally(GroupBits group, long length, Counter counter) {
    this.group = group;
    this.length = length;
    this.counter = counter;
  }

  /**
   * Takes the next windows from another text, whose counted symbols {@code bits} marks. The
   * histogram so far is kept.
   */
  public void turnTo(GroupBits bits) {
    group = bits;
    next = -1;
  }

  /** Adds the windows that start in [{@code from}, {@code to}) to the histogram of their counts. */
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
   * Widens the range from {@link #low} to {@link #high} to include the current window's count of
   * symbols. It first passes on and empties the histogram if that could not hold the wider range,
   * or might overflow.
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
   * Adds {@code steps} consecutive windows, fewer than 64, to the histogram, and returns by how
   * much the count changes over them. Bit i of {@code entering} or {@code leaving} is set if a
   * counted symbol enters or leaves at step i.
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
   * Adds 64 consecutive windows to the histogram, with arguments and result as for {@link #slide}.
   * Each 16-bit field of a word follows 16 of the windows. It holds their count less the first
   * window's, plus a bias that keeps it positive.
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
   * Passes the histogram of the windows so far to the {@link Counter}, and empties it. More windows
   * may be added afterwards.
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
