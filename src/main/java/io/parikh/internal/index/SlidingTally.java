package io.parikh.internal.index;

import io.parikh.internal.text.GroupBits;

/**
 * Counts the windows of one length by their count of a group, four with one increment: it tallies
 * the count of the first with the three bits that enter and the three that leave.
 */
public final class SlidingTally {
  private static final int CELLS = 64;

  /** The counts that the tallies can hold at once. They are emptied when the windows drift out. */
  private static final int SPAN = 1 << 11;

  /** The windows after which the 32-bit tallies are emptied. */
  private static final long MOST_WINDOWS = 1L << 32;

  /** Takes a number of windows that have one count. */
  public interface Counter {
    void add(long count, long windows);
  }

  private final GroupBits group;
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
      count += slide(group.at(at + length), group.at(at), steps);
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
