package io.parikh.internal.search.nearest;

import io.parikh.model.Strand;
import org.jspecify.annotations.Nullable;

/**
 * The place in the ranking that a window of one shard has to beat. It rises to each window that
 * does, so after a search it is that search's best window. Not safe across threads.
 */
final class Threshold {
  /** The greatest distance is a whole number of these parts of 1. */
  private static final long PARTS = 1_000_000_000;

  /** A factor that lifts a product of doubles above its rounding errors. */
  private static final double ROUNDED_UP = 1 + 1e-12;

  private final int shard;
  private final long denominator;
  private final long withinParts;

  // The distance to beat is surplus / (denominator * per).
  private long surplus;
  private long per;

  // What decides a tie. A length of 0 loses to every window, and a start outside the shard stands
  // for a window of another shard.
  private long length;
  private long start;
  private Strand strand = Strand.FORWARD;

  private boolean beaten;
  private double leeway;

  /**
   * Starts at the greatest distance.
   *
   * @param denominator that of the target's shares
   * @param withinPercent the greatest distance in percent, with at most seven decimals
   */
  Threshold(int shard, long denominator, double withinPercent) {
    this.shard = shard;
    this.denominator = denominator;
    withinParts = Math.round(withinPercent * (PARTS / 100.0));
    reset(null);
  }

  /** Starts a new search for windows that beat {@code rival}, or for any if that is null. */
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

  /** Returns the best window since {@link #reset}, as one of {@code cell}, or null if none won. */
  @Nullable Window winner(long cell) {
    return beaten ? new Window(shard, cell, start, (int) length, strand, surplus) : null;
  }

  /** Returns the greatest surplus with which the window given would win, or -1 if it cannot. */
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

  /** Rises to the window given if that wins. */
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
   * Lets the shortcuts pass over windows that would win by less than the distance {@code leeway}.
   */
  void setLeeway(double leeway) {
    this.leeway = leeway;
  }

  /**
   * Returns the distance that the shortcuts look for: that to beat, rounded up, less the leeway.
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
