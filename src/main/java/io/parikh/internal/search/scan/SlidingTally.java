package io.parikh.internal.search.scan;

import io.parikh.internal.index.text.GroupBits;

/**
 * Counts the windows of one length by their count of a group, four with one increment: it tallies
 * the count of the first with the three bits that enter and the three that leave.
 */
public final class SlidingTally {
  private static final int CELLS = 64;
  private static final long FIELDS = 0x0001000100010001L;

  /** The counts that the tallies can hold at once. They are emptied when the windows drift out. */
  private static final int SPAN = 1 << 11;

  /** The windows after which the 32-bit tallies are emptied. */
  private static final long MOST_WINDOWS = 1L << 32;

  /** Takes a number of windows that have one count. */
  public interface Counter {
    void add(long count, long windows);
  }

  private GroupBits group;
  private final long length;
  private final Counter counter;
  private final int[] cells = new int[CELLS * SPAN];

  /** The windows that were counted singly, and those of the tallies as they are spread. */
  private final long[] singles = new long[SPAN];

  // The tallies lie within 64 of the counts from low to high, each at its value modulo the span.
  private long low;
  private long high;
  private long tallied;

  // The window after the last one counted.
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

  /** Counts the windows that start in a range. */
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

  /** Tallies some windows, and returns by how much the count changes. */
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
   * The same for 64 windows. Each 16-bit field of a word follows a quarter of them, and holds its
   * count's distance from the first, plus a bias that keeps it positive.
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

  private static long nibbleCounts(long bits) {
    long twos = bits - (bits >>> 1 & 0x5555555555555555L);
    return (twos & 0x3333333333333333L) + (twos >>> 2 & 0x3333333333333333L);
  }

  /** Passes on all that is tallied. */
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
