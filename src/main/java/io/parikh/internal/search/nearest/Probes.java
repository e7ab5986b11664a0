package io.parikh.internal.search.nearest;

import static io.parikh.internal.search.nearest.PackedCounts.WHOLE;

/**
 * Finds the windows nearest to a target over a range of lengths. It covers a {@link Box} with
 * squares of starts and ends, estimates the window in the middle of each, its <i>probe</i>, and
 * quarters the squares that this cannot dismiss, down to single windows. All squares of one size
 * are done together, so the loops have few branches, and the best probe of each size tightens the
 * threshold before any square is split.
 *
 * <p>Let S be the symbols that are more common in the probe than the target asks, q the target's
 * share of S, and t the distance to beat. A window of length L can win only if its count of S is at
 * most (q + t) L. One more symbol brings it at most q + t nearer to that, and one fewer at most 1 -
 * q - t. Say that a probe has 9 symbols of S too many, with q + t = 0.5. Then no window within 17
 * steps of it can win, which dismisses a square of 16 starts and 16 ends.
 */
final class Probes implements Shortcut {
  /**
   * The greatest window length, in symbols, for which {@link PackedCounts} is precise enough when
   * starts and ends share one array of 16-bit prefix counts.
   */
  static final int LONGEST_JOINED = 2000;

  /**
   * The most starts, and the most ends, in one of the squares of windows with which a search
   * begins.
   */
  private static final int WIDEST = 32;

  /**
   * The side of the squares of starts and ends with which a search begins is at most the longest
   * window length divided by this, but at least 2. Wider squares are never dismissed.
   */
  private static final int LENGTHS_IN_A_SIDE = 6;

  /**
   * The most window starts that are searched in one call, so that their prefix counts stay in the
   * processor's cache.
   */
  private static final int CHUNK = 1024;

  private final PackedCounts counts;
  private final Slide slide;
  private final Threshold threshold;
  private final Effort effort;

  /**
   * The number of starts, and of ends, in each of the squares of windows with which a search
   * begins.
   */
  private final int firstSide;

  /**
   * The squares of starts and ends still to be searched, all of one size. Each is {@code start <<
   * 16 | end} for its first start and first end, counted as for {@link PackedCounts#estimate}.
   */
  private int[] squares = new int[0];

  /**
   * The {@link PackedCounts#estimate} of the middle window of each of {@link #squares}. {@link
   * #split} reuses this array for the smaller squares, and then swaps the two.
   */
  private int[] estimates = new int[0];

  // The box being searched: its last start and last end, counted as for PackedCounts.estimate, and
  // the range of end - start, to which baseLength is added to give a window's length.
  private int lastStart;
  private int lastEnd;
  private int leastGrowth;
  private int mostGrowth;
  private long baseLength;

  /**
   * Creates a search of windows of at most {@code longest} symbols. It estimates them with {@code
   * counts}, and has {@code slide} offer the promising ones to {@code threshold} at their exact
   * distances.
   */
  Probes(PackedCounts counts, Slide slide, Threshold threshold, Effort effort, long longest) {
    this.counts = counts;
    this.slide = slide;
    this.threshold = threshold;
    this.effort = effort;
    firstSide = (int) Long.highestOneBit(Math.min(WIDEST, longest / LENGTHS_IN_A_SIDE) | 2);
  }

  /**
   * Returns the {@code reach} to give a {@link PackedCounts} whose starts and ends share prefix
   * counts, for windows of up to {@code longest} symbols. It allows for the middle window of a
   * square of starts and ends being a little longer.
   */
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

  /**
   * Fills {@link #squares} with squares of {@link #firstSide} starts by as many ends that together
   * hold every window of the box being searched, and returns their number.
   */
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

  /**
   * Returns {@code array} if it has at least {@code length} entries, or else a new, empty one that
   * has.
   */
  private static int[] withRoom(int[] array, int length) {
    return array.length >= length ? array : new int[length + length / 2];
  }

  /**
   * Returns the start of the middle window of {@code square}, which has {@code side} starts and
   * ends. It is counted from the box's first start, and is at most the box's last.
   */
  private int probeStart(int square, int side) {
    return Math.min(lastStart, (square >>> 16) + (side >> 1));
  }

  /**
   * Returns the end of the middle window of {@code square}, which has {@code side} starts and ends.
   * It is counted from {@link PackedCounts#endOrigin}, and is at most the box's last.
   */
  private int probeEnd(int square, int side) {
    return Math.min(lastEnd, (square & 0xFFFF) + ((side - 1) >> 1));
  }

  /**
   * Estimates the middle window of each of the first {@code count} {@link #squares}, which have
   * {@code side} starts and ends. Returns, as {@code start << 16 | end}, the one nearest to the
   * target that lies in the box and seems to beat the threshold, or -1 if there is none.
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
   * Moves to the front those of the first {@code count} {@link #squares}, of {@code side} starts
   * and ends, in which a window may beat the threshold, and returns their number. In its arithmetic
   * one symbol is {@link PackedCounts#unit} times {@link PackedCounts#WHOLE}.
   */
  private int keepUndecided(int count, int side) {
    long unit = counts.unit;
    double distance = threshold.distance() * unit * WHOLE;
    long rate = (long) Math.ceil(distance);
    // The rate is rounded up, which overstates tooMany, below, by up to one for each position by
    // which a window's growth (end - start) is negative. The growth is never below -2 * WIDEST, so
    // allowing that much more makes up for it.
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
   * Replaces the first {@code count} {@link #squares} of starts and ends by those of their quarters
   * that may hold a window of the box being searched, and returns their number.
   *
   * @param side the number of starts, and of ends, in a quarter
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

  /**
   * Appends {@code square}, of {@code side} starts and ends, after the first {@code count} entries
   * of {@code list}, unless it lies outside the box being searched. Returns the new number of
   * entries.
   */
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
   * Offers the threshold the first {@code count} {@link #squares}, which are by now single windows
   * of {@code box}. Returns false if it stopped because the thread's {@link Effort} passed {@code
   * limit} nanoseconds.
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

  /**
   * Offers the threshold one {@code window} of {@code box} at its exact distance from the target.
   *
   * @param window {@code start << 16 | end}, both counted as for {@link PackedCounts#estimate}
   */
  private void offer(Box box, int window) {
    slide.offer(box.firstStart + (window >>> 16), counts.endOrigin() + (window & 0xFFFF));
  }
}
