package io.parikh.internal.search.nearest;

import io.parikh.model.Strand;
import org.jspecify.annotations.Nullable;

/**
 * The distance from the target, with the length, start and strand that break ties, that a window of
 * one shard has to beat. Each window that beats it takes its place, so after a search it holds the
 * best window found. Not safe across threads.
 */
final class Threshold {
  /**
   * The denominator with which the user's limit on a window's distance from the target is held as
   * an exact fraction: a distance of 100% is this many parts.
   */
  private static final long PARTS = 1_000_000_000;

  /**
   * A factor just above 1, which keeps a distance computed in doubles from being rounded below its
   * exact value.
   */
  private static final double ROUNDED_UP = 1 + 1e-12;

  private final int shard;
  private final long denominator;
  private final long withinParts;

  // The distance to beat, as a fraction of a window's length, is surplus / (denominator * per).
  private long surplus;
  private long per;

  // The window to beat. At equal distance the longer window wins, then the earlier start, then the
  // forward strand. A length of 0 loses to every window, and a start of -1 or Long.MAX_VALUE stands
  // for a window of an earlier or a later shard.
  private long length;
  private long start;
  private Strand strand = Strand.FORWARD;

  /** Whether a window has beaten this threshold since {@link #reset}. */
  private boolean beaten;

  private double leeway;

  /**
   * Creates a threshold that any window of {@code shard} within {@code withinPercent} of the target
   * beats.
   *
   * @param denominator the common denominator of the target's shares
   * @param withinPercent the greatest distance allowed, inclusive, in percent with at most seven
   *     decimals
   */
  Threshold(int shard, long denominator, double withinPercent) {
    this.shard = shard;
    this.denominator = denominator;
    withinParts = Math.round(withinPercent * (PARTS / 100.0));
    reset(null);
  }

  /**
   * Starts a new search for windows that beat {@code rival}, or, if that is null, for any within
   * the greatest distance allowed.
   */
  void reset(@Nullable Window rival) {
    beaten = false;
    if (rival == null) {
      surplus = withinParts * denominator;
      per = PARTS;
      length = 0;
    } else {
      surplus = rival.surplus();
      per = rival.length();
      length = per;
      start = rival.shard() == shard ? rival.start() : rival.shard() < shard ? -1 : Long.MAX_VALUE;
      strand = rival.strand();
    }
  }

  /**
   * Returns the best window offered since {@link #reset}, with {@code cell} as its {@link
   * Window#cell}, or null if none beat this threshold.
   */
  @Nullable Window winner(long cell) {
    return beaten ? new Window(shard, cell, start, (int) length, strand, surplus) : null;
  }

  /**
   * Returns the greatest {@link Window#surplus} with which a window of {@code windowLength} symbols
   * at {@code windowStart} on {@code windowStrand} would beat this threshold, or -1 if it cannot.
   */
  long allowance(long windowStart, long windowLength, Strand windowStrand) {
    long tied = surplus;
    if (windowLength != per) {
      long rest = surplus % per * windowLength;
      tied = surplus / per * windowLength + rest / per;
      if (rest % per != 0) {
        return tied;
      }
    }
    boolean winsTie =
        windowLength != length
            ? windowLength > length
            : windowStart < start || (windowStart == start && windowStrand.compareTo(strand) < 0);
    return winsTie ? tied : tied - 1;
  }

  /**
   * Makes the window of {@code windowLength} symbols at {@code windowStart} on {@code windowStrand}
   * the one to beat, if it beats this threshold.
   *
   * @param windowSurplus the number of its symbols that must change to reach the target, times the
   *     denominator of the target's shares
   */
  void offer(long windowStart, long windowLength, Strand windowStrand, long windowSurplus) {
    if (windowSurplus <= allowance(windowStart, windowLength, windowStrand)) {
      surplus = windowSurplus;
      per = windowLength;
      length = windowLength;
      start = windowStart;
      strand = windowStrand;
      beaten = true;
    }
  }

  /**
   * Lowers {@link #distance} by {@code leeway}, a fraction of a window's length, so that a {@link
   * Shortcut} may skip windows that would win by less than that.
   */
  void setLeeway(double leeway) {
    this.leeway = leeway;
  }

  /**
   * Returns the distance from the target, as a fraction of a window's length, above which a {@link
   * Shortcut} may skip windows. It is the distance to beat, rounded up, less what {@link
   * #setLeeway} set.
   */
  double distance() {
    return ROUNDED_UP * surplus / ((double) denominator * per) - leeway;
  }

  /**
   * Returns a length below which no window that starts at or after {@code firstStart} can win. It
   * is 0 unless the distance to beat is 0, when only the rules for ties are left.
   */
  long shortestWinner(long firstStart) {
    return surplus > 0 ? 0 : firstStart > start ? length + 1 : length;
  }
}
