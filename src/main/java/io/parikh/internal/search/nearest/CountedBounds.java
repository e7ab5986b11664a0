package io.parikh.internal.search.nearest;

import io.parikh.internal.index.structure.Envelopes;

/**
 * Bounds the windows that start in one block of positions and end in another, in any text, by
 * counting the window between the blocks' middles. Moving either edge of a window by one position
 * changes its surplus (the symbols that must change to reach the target) by at most one.
 */
final class CountedBounds implements BlockBounds {
  private final Classes classes;
  private final Deviations deviations;
  private final Effort effort;
  private final int topLevel;

  /**
   * Creates bounds on how far windows of at most {@code longest} symbols are from the target in
   * {@code classes}. It counts windows with {@code deviations}, and charges the work to {@code
   * effort}.
   */
  CountedBounds(Classes classes, Deviations deviations, Effort effort, long longest) {
    this.classes = classes;
    this.deviations = deviations;
    this.effort = effort;
    int level = 0;
    while (1L << Envelopes.blockShift(level + 1) < longest) {
      level++;
    }
    topLevel = level;
  }

  @Override
  public int topLevel() {
    return topLevel;
  }

  @Override
  public void enter(int level, long startBlock, long endBlock) {
    // Nothing to prepare: leastSurplus needs nothing from the enclosing pair of blocks.
  }

  @Override
  public double leastSurplus(int level, Box pair) {
    long start = (pair.firstStart + pair.lastStart) >>> 1;
    long end = (pair.firstEnd + pair.lastEnd) >>> 1;
    long steps = pair.lastStart - start + pair.lastEnd - end;
    if (end - start <= steps) {
      return 0;
    }
    effort.add(NearestCosts.slideSetUp(classes));
    long surplus = deviations.moveTo(start, end) - steps * classes.denominator;
    return Math.max(0, surplus) / (double) classes.denominator;
  }
}
