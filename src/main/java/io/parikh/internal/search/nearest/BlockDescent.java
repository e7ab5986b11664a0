package io.parikh.internal.search.nearest;

import io.parikh.internal.index.structure.Envelopes;
import org.jspecify.annotations.Nullable;

/**
 * The shortcut for long windows. It bounds the windows between a block of starts and a block of
 * ends, and splits the pairs that it cannot dismiss into 4 by 4 smaller ones, down to blocks of 64.
 * The most promising pair is split first, so that the threshold soon becomes tight.
 */
final class BlockDescent implements Shortcut {
  /** The positions in a block of level 0. */
  static final int LEAF = 1 << Envelopes.blockShift(0);

  /** The pairs of one level that wait their turn, the most promising last. */
  private static final class Waiting {
    final Box[] pairs = new Box[17];
    final double[] bounds = new double[pairs.length];
    int count;

    Waiting() {
      for (int i = 0; i < pairs.length; i++) {
        pairs[i] = new Box();
      }
    }

    /** Adds the box at {@code pairs[count]}, to come after the others whose bound is no greater. */
    void add(double bound) {
      Box pair = pairs[count];
      int at = count++;
      for (; at > 0 && bounds[at - 1] <= bound; at--) {
        pairs[at] = pairs[at - 1];
        bounds[at] = bounds[at - 1];
      }
      pairs[at] = pair;
      bounds[at] = bound;
    }
  }

  private final BlockBounds bounds;
  private final @Nullable Probes probes;
  private final Slide slide;
  private final Threshold threshold;
  private final Effort effort;
  private final Waiting[] waiting;
  private final Box root = new Box();
  private double limit;
  private double distance;

  /** Takes what searches the pairs of level 0: {@code probes}, or if that is null {@code slide}. */
  BlockDescent(
      BlockBounds bounds,
      @Nullable Probes probes,
      Slide slide,
      Threshold threshold,
      Effort effort) {
    this.bounds = bounds;
    this.probes = probes;
    this.slide = slide;
    this.threshold = threshold;
    this.effort = effort;
    waiting = new Waiting[bounds.topLevel() + 1];
    for (int level = 0; level < waiting.length; level++) {
      waiting[level] = new Waiting();
    }
  }

  @Override
  public long chunkLength() {
    return 1L << Envelopes.blockShift(waiting.length);
  }

  @Override
  public boolean search(Box box, double mostEffort) {
    limit = mostEffort;
    distance = threshold.distance();
    long chunk = chunkLength();
    for (long end = box.firstEnd & -chunk; end <= box.lastEnd; end += chunk) {
      if (root.set(
              box.firstStart,
              box.lastStart,
              Math.max(box.firstEnd, end),
              Math.min(box.lastEnd, end + chunk - 1),
              box.shortest,
              box.longest)
          && !searchPairs(bounds.topLevel(), root)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Searches {@code outer}, which lies in one pair of the level above {@code level}, by its pairs
   * of that level. Returns false if it gave up.
   */
  private boolean searchPairs(int level, Box outer) {
    Waiting pairs = waiting[level];
    listPairs(level, outer, pairs);
    int shift = Envelopes.blockShift(level);
    while (pairs.count > 0) {
      Box pair = pairs.pairs[--pairs.count];
      if (effort.spent() > limit) {
        return false;
      }
      if (!mayWin(pair, pairs.bounds[pairs.count])) {
        continue;
      }
      if (level == 0) {
        searchLeaf(pair);
      } else {
        bounds.enter(level, pair.firstStart >>> shift, pair.firstEnd >>> shift);
        if (!searchPairs(level - 1, pair)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Fills {@code pairs} with the pairs of {@code level} in {@code outer} that may hold a winner.
   */
  private void listPairs(int level, Box outer, Waiting pairs) {
    long mask = (1L << Envelopes.blockShift(level)) - 1;
    int tested = 0;
    pairs.count = 0;
    for (long start = outer.firstStart; start <= outer.lastStart; start = (start | mask) + 1) {
      long lastStart = Math.min(outer.lastStart, start | mask);
      long lastEnd = Math.min(outer.lastEnd, lastStart + outer.longest);
      long end = Math.max(outer.firstEnd, start + outer.shortest);
      for (; end <= lastEnd; end = (end | mask) + 1) {
        Box pair = pairs.pairs[pairs.count];
        pair.set(
            start, lastStart, end, Math.min(lastEnd, end | mask), outer.shortest, outer.longest);
        double bound = bounds.leastSurplus(level, pair);
        tested++;
        if (mayWin(pair, bound)) {
          pairs.add(bound);
        }
      }
    }
    effort.add(tested * NearestCosts.BLOCK_PAIR);
  }

  /** Returns false if no window of {@code pair} can win with a surplus of {@code bound} symbols. */
  private boolean mayWin(Box pair, double bound) {
    return bound <= distance * pair.longest
        && pair.longest >= threshold.shortestWinner(pair.firstStart);
  }

  private void searchLeaf(Box pair) {
    if (probes == null || !probes.search(pair, effort.spent() + slide.cost(pair))) {
      slide.search(pair);
    }
    distance = threshold.distance();
  }
}
