package io.parikh.internal.search.nearest;

/**
 * Gives lower bounds on the surplus (the number of symbols that must change to reach the target
 * composition) of the windows that start in one block of text positions and end in another. Blocks
 * of level 0 have 64 positions, and those of each further level are four times as long.
 */
interface BlockBounds {
  /**
   * Returns the highest level, that of the longest blocks of text positions, which {@link
   * #leastSurplus} accepts.
   */
  int topLevel();

  /**
   * Prepares for calls of {@link #leastSurplus} at {@code level - 1} on windows that start in block
   * number {@code startBlock} and end in block number {@code endBlock} of {@code level}. That pair
   * of blocks must itself have been given to {@link #leastSurplus}.
   */
  void enter(int level, long startBlock, long endBlock);

  /**
   * Returns a lower bound on the number of symbols that must change for any window of {@code pair}
   * to have the target composition.
   *
   * @param pair windows that all start in one block of {@code level} and all end in one block of it
   */
  double leastSurplus(int level, Box pair);
}
