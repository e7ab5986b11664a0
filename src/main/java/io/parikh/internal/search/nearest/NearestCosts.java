package io.parikh.internal.search.nearest;

/**
 * What the steps of a search for the nearest windows cost, in nanoseconds on one warm thread. The
 * costs choose the method and say when a shortcut gives up. They never change an answer.
 */
final class NearestCosts {
  /** For each two-bit symbol that is counted. */
  static final double COUNT_QUAD = 0.05;

  /** For each wider symbol that is counted. */
  static final double COUNT_SYMBOL = 1;

  /** For each pair of blocks that is listed and bounded from the envelopes. */
  static final double BLOCK_PAIR = 12;

  /** For each symbol of a temporary index whose envelopes have to be built. */
  static final double ENVELOPE_BUILD = 1.5;

  private NearestCosts() {}

  /** For each window of a slide. */
  static double slideStep(Classes classes) {
    return classes.count() == 2 ? 0.8 : 2;
  }

  /** For each window whose deviations are worked out, without counting its symbols. */
  static double slideSetUp(Classes classes) {
    return 20.0 + classes.count();
  }

  /** For each position whose prefix counts are packed into {@code words} words. */
  static double prefix(int words) {
    return 0.8 + 0.25 * words;
  }

  /** For each square whose probe is estimated from {@code words} words, tested and split. */
  static double probe(int words) {
    return 4.0 + words;
  }
}
