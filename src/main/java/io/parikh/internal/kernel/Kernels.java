package io.parikh.internal.kernel;

/** The hottest loops, which have a plain and a Vector API form with the same results. */
public interface Kernels {
  /** The most rows in one call. */
  int ROWS = 64;

  int STAGE_BITS = 4;
  int SHORT_STAGE_BITS = 3;

  /**
   * Runs four bits of 512 counters over some rows of eight words. For each row it first marks the
   * lanes with a tested bit set as misses, and then counts.
   *
   * @param state holds the four bits from index {@code at} on, a row for each
   * @param testLow all ones to test the three lower bits, or zero
   * @param testTop all ones to test the highest bit, or zero
   */
  void stage(long[] state, int at, StageRows rows, long testLow, long testTop);

  /** Runs the last three bits of counters that must be zero, in about half the time of a stage. */
  void shortStage(long[] state, int at, StageRows rows);

  /**
   * Finds where two planes of prefix sums both grow by a wanted amount, modulo 256, over a gap. It
   * may go on to the next multiple of 64 windows.
   *
   * @param count the number of windows, at most 4,096
   * @param masks gets a bit for each such window, but only in the words that the result names
   * @return a bit for each word of 64 windows that has one
   */
  long propose(
      byte[] first,
      byte[] second,
      int gap,
      int count,
      int wantedFirst,
      int wantedSecond,
      long[] masks);

  /** The cost of one stage for each window. */
  double stageCost();
}
