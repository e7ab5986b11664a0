package io.parikh.internal.search.nearest;

import io.parikh.internal.index.structure.Envelopes;
import org.jspecify.annotations.Nullable;

/**
 * Finds the long windows nearest to a target composition by branch and bound. It bounds the
 * distance of all windows that start in one block of positions and end in another. A pair of blocks
 * that may hold a window better than the {@link Threshold} is split into 4 by 4 smaller pairs, down
 * to blocks of 64 positions. The pair with the lowest bound is split first, so that the threshold
 * soon becomes tight.
 */
final class BlockDescent implements Shortcut {
  /** The number of text positions in the smallest blocks, those of level 0. */
  static final int LEAF = 1 << Envelopes.blockShift(0);

  /**
   * The pairs of a start block and an end block, all of one block size, that are still to be
   * searched. They are sorted by falling lower bound, and taken from the end.
   */
  private static final class Waiting {
    final Box[] pairs = new Box[4 * 4];
    final double[] bounds = new double[pairs.length];
    int count;

    Waiting() {
      for (int i = 0; i < pairs.length; i++) {
        pairs[i] = new Box();
      }
    }

    /**
     * Inserts the box that the caller has filled in at {@code pairs[count]}, whose windows differ
     * from the target by at least {@code bound} symbols. It will be taken after those with a lower
     * or equal bound.
     */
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

  /** The total {@link Effort}, in nanoseconds, past which the current search gives up. */
  private double limit;

  /** A copy of {@link Threshold#distance}, renewed whenever windows have been offered. */
  private double distance;

  /**
   * Creates a search that dismisses pairs of blocks by {@code bounds}. The remaining pairs of
   * 64-position blocks are searched by {@code probes}, or by {@code slide} if that is null or gives
   * up.
   */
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
   * Searches the windows of {@code outer} by splitting them into pairs of a start block and an end
   * block of {@code level}. Returns false if it gave up because the limit on its work was passed.
   *
   * @param outer windows that lie within one pair of blocks of {@code level + 1}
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
   * Splits the windows of {@code outer} into pairs of a start block and an end block of {@code
   * level}, and fills {@code pairs} with those that may hold a window better than the best so far.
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

  /**
   * Returns whether a window of {@code pair} may beat the {@link Threshold}, given that each
   * differs from the target composition by at least {@code bound} symbols.
   */
  private boolean mayWin(Box pair, double bound) {
    return bound <= distance * pair.longest
        && pair.longest >= threshold.shortestWinner(pair.firstStart);
  }

  /**
   * Offers the {@link Threshold} every window that may beat it in {@code pair}, whose starts and
   * whose ends each lie in one block of {@link #LEAF} positions.
   */
  private void searchLeaf(Box pair) {
    if (probes == null || !probes.search(pair, effort.spent() + slide.cost(pair))) {
      slide.search(pair);
    }
    distance = threshold.distance();
  }
}
