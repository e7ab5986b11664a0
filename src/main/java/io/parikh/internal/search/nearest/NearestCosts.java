package io.parikh.internal.search.nearest;

/**
 * What the steps of a search for the nearest windows cost, in nanoseconds on one warm thread. The
 * costs choose the method and say when a {@link Shortcut} gives up. They never change an answer.
 */
final class NearestCosts {
  /** The nanoseconds to count one symbol of a text stored in two bits a symbol. */
  static final double COUNT_QUAD = 0.05;

  /** The nanoseconds to count one symbol of a text stored in more than two bits a symbol. */
  static final double COUNT_SYMBOL = 1;

  /**
   * The nanoseconds to list one pair of a start block and an end block, and bound its windows with
   * {@link EnvelopeBounds}.
   */
  static final double BLOCK_PAIR = 12;

  /**
   * The nanoseconds for each symbol to build the per-block count bounds that {@link EnvelopeBounds}
   * reads, in a temporary index that lacks them.
   */
  static final double ENVELOPE_BUILD = 1.5;

  private NearestCosts() {}

  /**
   * Returns the nanoseconds that {@link Slide} takes to move a window by one position and test it.
   */
  static double slideStep(Classes classes) {
    return classes.count() == 2 ? 0.8 : 2;
  }

  /**
   * Returns the fixed nanoseconds of one {@link Deviations#moveTo}, without the cost of counting
   * symbols.
   */
  static double slideSetUp(Classes classes) {
    return 20.0 + classes.count();
  }

  /**
   * Returns the nanoseconds for each text position that {@link PackedCounts} takes to compute
   * prefix counts of {@code words} longs.
   */
  static double prefix(int words) {
    return 0.8 + 0.25 * words;
  }

  /**
   * Returns the nanoseconds that {@link Probes} takes to estimate one window from counts of {@code
   * words} longs, and to dismiss or split the square of starts and ends around it.
   */
  static double probe(int words) {
    return 4.0 + words;
  }
}
