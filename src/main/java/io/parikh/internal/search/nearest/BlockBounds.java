package io.parikh.internal.search.nearest;

/**
 * Bounds the windows that start in one block of positions and end in another. The blocks of level 0
 * have 64 positions, and each level's are four times as long, as those of the envelopes are.
 */
interface BlockBounds {
  /** Returns the coarsest level that {@link #leastSurplus} is asked about. */
  int topLevel();

  /**
   * Notes that the next pairs of level {@code level - 1} lie within this pair of blocks, which was
   * itself given to {@link #leastSurplus}.
   */
  void enter(int level, long startBlock, long endBlock);

  /**
   * Returns a number of symbols that the surplus of no window of {@code pair} is below.
   *
   * @param pair the windows of interest, which start in one block of {@code level} and end in one
   */
  double leastSurplus(int level, Box pair);
}
