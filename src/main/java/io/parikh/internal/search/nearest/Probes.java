package io.parikh.internal.search.nearest;

import static io.parikh.internal.search.nearest.PackedCounts.WHOLE;

/**
 * The shortcut for a range of lengths. It covers a box with squares of starts and ends, estimates
 * the window in the middle of each, its <i>probe</i>, and quarters the squares that this cannot
 * dismiss, down to single windows. All squares of one size are done together, so the loops have few
 * branches, and the best probe of each size tightens the threshold before any square is split.
 *
 * <p>Let S be the classes in surplus at the probe, q the target's share of S, and t the distance to
 * beat. A window of length L can win only if its count of S is at most (q + t) L. One more symbol
 * brings it at most q + t nearer to that, and one fewer at most 1 - q - t. Say that a probe has 9
 * symbols of S too many, with q + t = 0.5. Then no window within 17 steps of it can win, which
 * dismisses a square of 16 starts and 16 ends.
 */
final class Probes implements Shortcut {
  /** The longest windows whose counts fit the fields of a joined run precisely enough. */
  static final int LONGEST_JOINED = 2000;

  /** The side of the first squares is at most this. */
  private static final int WIDEST = 32;

  /**
   * That side is also at most the longest length divided by this, as wider ones are never
   * dismissed.
   */
  private static final int LENGTHS_IN_A_SIDE = 6;

  /** The most starts of a joined box, so that its prefixes stay in the cache. */
  private static final int CHUNK = 1024;

  private final PackedCounts counts;
  private final Slide slide;
  private final Threshold threshold;
  private final Effort effort;
  private final int firstSide;

  /** The squares of the current size, each as its first start index << 16 | its first end index. */
  private int[] squares = new int[0];

  /** The estimate of each square's probe. Splitting writes the next squares here, and swaps. */
  private int[] estimates = new int[0];

  // The box at hand: its last start and end index, its range of growths, and its base length.
  private int lastStart;
  private int lastEnd;
  private int leastGrowth;
  private int mostGrowth;
  private long baseLength;

  /** Takes the counts of boxes whose windows have at most {@code longest} symbols. */
  Probes(PackedCounts counts, Slide slide, Threshold threshold, Effort effort, long longest) {
    this.counts = counts;
    this.slide = slide;
    this.threshold = threshold;
    this.effort = effort;
    firstSide = (int) Long.highestOneBit(Math.min(WIDEST, longest / LENGTHS_IN_A_SIDE) | 2);
  }

  /** Returns the greatest growth of a probe in a joined box of windows up to {@code longest}. */
  static int joinedReach(long longest) {
    return (int) longest + WIDEST;
  }

  @Override
  public long chunkLength() {
    return CHUNK;
  }

  @Override
  public boolean search(Box box, double limit) {
    counts.load(box);
    baseLength = counts.endOrigin() - box.firstStart;
    lastStart = (int) (box.lastStart - box.firstStart);
    lastEnd = (int) (box.lastEnd - counts.endOrigin());
    leastGrowth = (int) (box.shortest - baseLength);
    mostGrowth = (int) (box.longest - baseLength);
    int count = cover();
    for (int side = firstSide; count > 0; side /= 2) {
      if (effort.spent() + count * counts.probeCost() > limit) {
        return false;
      }
      effort.add(count * counts.probeCost());
      int best = probe(count, side);
      if (best >= 0) {
        offer(box, best);
      }
      count = keepUndecided(count, side);
      if (side == 1) {
        return offerAll(box, count, limit);
      }
      count = split(count, side / 2);
    }
    return true;
  }

  /** Lists squares of the first size that together hold every window, and returns their number. */
  private int cover() {
    int most = (lastStart / firstSide + 1) * ((mostGrowth - leastGrowth) / firstSide + 2);
    squares = withRoom(squares, most);
    int count = 0;
    for (int start = 0; start <= lastStart; start += firstSide) {
      int last = Math.min(lastEnd, start + firstSide - 1 + mostGrowth);
      for (int end = Math.max(0, start + leastGrowth); end <= last; end += firstSide) {
        squares[count++] = start << 16 | end;
      }
    }
    return count;
  }

  private static int[] withRoom(int[] array, int length) {
    return array.length >= length ? array : new int[length + length / 2];
  }

  /** Returns the start index of a square's probe, which has side / 2 starts before it. */
  private int probeStart(int square, int side) {
    return Math.min(lastStart, (square >>> 16) + (side >> 1));
  }

  /** Returns the end index of a square's probe, which has side / 2 ends after it. */
  private int probeEnd(int square, int side) {
    return Math.min(lastEnd, (square & 0xFFFF) + ((side - 1) >> 1));
  }

  /**
   * Estimates the probes of the first {@code count} squares. Returns the nearest that is a window
   * of the box and seems to win, written as a square is, or -1 if there is none.
   */
  private int probe(int count, int side) {
    estimates = withRoom(estimates, count);
    long cutOff = counts.cutOff();
    double nearest = threshold.distance() * counts.unit;
    int best = -1;
    for (int i = 0; i < count; i++) {
      int start = probeStart(squares[i], side);
      int end = probeEnd(squares[i], side);
      int estimate = counts.estimate(start, end);
      estimates[i] = estimate;
      int growth = end - start;
      double surplus = (double) (cutOff + (estimate >>> 16));
      double length = (double) (baseLength + growth);
      if (surplus < nearest * length && growth >= leastGrowth && growth <= mostGrowth) {
        nearest = surplus / length;
        best = start << 16 | end;
      }
    }
    return best;
  }

  /**
   * Moves to the front those of the first {@code count} squares in which a window may win, and
   * returns their number. It reckons in symbols times the unit times {@link PackedCounts#WHOLE}.
   */
  private int keepUndecided(int count, int side) {
    long unit = counts.unit;
    double distance = threshold.distance() * unit * WHOLE;
    long rate = (long) Math.ceil(distance);
    // A negative growth is at most twice the widest side, and must not gain from the rounded rate.
    long allowed = (long) Math.ceil(distance * baseLength) + 2 * WIDEST - counts.cutOff() * WHOLE;
    long mostAdded = 2L * (side >> 1);
    long mostRemoved = 2L * ((side - 1) >> 1);
    long whole = unit * (WHOLE + PackedCounts.MOST_FIELDS) + 1;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int square = squares[i];
      int growth = probeEnd(square, side) - probeStart(square, side);
      long gainOfAdding = (estimates[i] & 0xFFFF) * unit + rate;
      long byAdding = mostAdded * gainOfAdding;
      long gain = byAdding + Deviations.positive(mostRemoved * (whole - gainOfAdding) - byAdding);
      long tooMany = (long) (estimates[i] >>> 16) * WHOLE - allowed - rate * growth;
      squares[kept] = square;
      kept += (int) ((tooMany - gain - 1) >>> 63);
    }
    return kept;
  }

  /**
   * Replaces the first {@code count} squares by those of their quarters that may hold a window of
   * the box, and returns their number.
   *
   * @param side that of the quarters
   */
  private int split(int count, int side) {
    int[] quarters = withRoom(estimates, 4 * count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int square = squares[i];
      kept = addSquare(quarters, kept, square, side);
      kept = addSquare(quarters, kept, square + side, side);
      kept = addSquare(quarters, kept, square + (side << 16), side);
      kept = addSquare(quarters, kept, square + (side << 16) + side, side);
    }
    estimates = squares;
    squares = quarters;
    return kept;
  }

  /** Appends {@code square} to the {@code count} of {@code list} unless it lies outside the box. */
  private int addSquare(int[] list, int count, int square, int side) {
    int start = square >>> 16;
    int end = square & 0xFFFF;
    int outside =
        (lastStart - start)
            | (lastEnd - end)
            | (end - start + side - 1 - leastGrowth)
            | (mostGrowth - (end - start - side + 1));
    list[count] = square;
    return count + (~outside >>> 31);
  }

  /**
   * Offers the first {@code count} squares, which are single windows, unless the limit is passed.
   */
  private boolean offerAll(Box box, int count, double limit) {
    for (int i = 0; i < count; i++) {
      if (effort.spent() > limit) {
        return false;
      }
      offer(box, squares[i]);
    }
    return true;
  }

  private void offer(Box box, int window) {
    slide.offer(box.firstStart + (window >>> 16), counts.endOrigin() + (window & 0xFFFF));
  }
}
