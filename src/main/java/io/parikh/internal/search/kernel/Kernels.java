package io.parikh.internal.search.kernel;

/**
 * The innermost loops of a search, which have a plain and a Vector API implementation with the same
 * results.
 *
 * <p>Most of them serve 512 sliding windows at once. A <i>row</i> is 512 bits in eight longs, one
 * bit for each window. A <i>plane</i> is an array of rows that holds one bit of each symbol's
 * number. The windows' counters are <i>bit-sliced</i>: row b of their state holds bit b of all 512.
 */
public interface Kernels {
  /**
   * The most steps by which one call slides the 512 windows along the text. A step moves each
   * window on by one symbol.
   */
  int ROWS = 64;

  /**
   * The number of low bits of each sliding window's count that one call of {@link #stage} updates,
   * when the count is too wide for one loop.
   */
  int STAGE_BITS = 4;

  // The least and greatest widths of counter, in bits, for which there is an unrolled loop: for
  // counters that are tested for zero, and for those tested for a negative sign.
  int FEWEST_ZERO_BITS = 2;
  int MOST_ZERO_BITS = 8;
  int FEWEST_SIGN_BITS = 4;
  int MOST_SIGN_BITS = 10;

  /**
   * Slides 512 windows by {@code slide.rows} steps, and keeps a counter for each. A step first
   * marks in {@code slide.misses} the counters that fail their test. It then adds to each counter
   * its bit of the next 512-bit row of {@code slide.up}, and subtracts its bit of {@code
   * slide.down}.
   *
   * @param zero true if a counter fails unless it is zero, and false if it fails when negative
   * @param bits the width of a counter, beyond which it wraps around
   * @param state holds bit b of all 512 counters in the eight longs from {@code at + 8 * b} on
   */
  void count(boolean zero, int bits, long[] state, int at, Slide slide);

  /**
   * Updates and tests 512 sliding counters as {@link #count} does, but takes their gains and losses
   * from {@code slide.up} combined with {@code slide.other}: by AND if {@code zero}, and else by
   * XOR. The gains begin at index {@code slide.upAt}, and the losses at {@code slide.downAt}. Of
   * the two bits of a DNA base, AND finds T for exact queries, and XOR finds C and G for ranges of
   * GC.
   */
  void countPair(boolean zero, int bits, long[] state, Slide slide);

  /**
   * Updates three counters for each of 512 sliding windows in one loop, as three calls of {@link
   * #count} with {@code zero} true would. They count the ones of {@code slide.up}, of {@code
   * slide.other}, and of the AND of the two. The bits that enter the windows begin at index {@code
   * slide.upAt}, and those that leave at {@code slide.downAt}. It sets {@code slide.misses} to
   * {@code slide.earlier} plus the windows in which any counter is not zero.
   *
   * @param bits the width of the first two counters; the third has one bit fewer
   * @param states the values of the three counters, in that order, each laid out as for {@link
   *     #count}
   */
  void countTriple(int bits, long[][] states, Slide slide);

  /**
   * Returns whether one call of {@link #countTriple} with counters {@code bits} wide is quicker
   * than three separate counting loops, even if those could use narrower counters.
   */
  boolean favoursTriple(int bits);

  /**
   * Does what {@link #count} does for four low bits of counters that are too wide for one loop. It
   * writes to {@code slide.carries} the rows that the loop for the next higher bits must take as
   * {@code slide.up}. If {@code zero}, it marks the counters with any of these four bits set as
   * misses, and else it tests nothing.
   */
  void stage(boolean zero, long[] state, int at, Slide slide);

  /**
   * Marks where one symbol stands in a text that is held as {@code planes}, an array for each bit
   * of the symbols' numbers. It sets each bit of {@code target} to whether, at that place, every
   * {@code planes[i]} equals bit i of {@code number}. There must be five planes, so repeat one to
   * test fewer. The arrays have one length, a multiple of eight.
   */
  void spell(long[][] planes, int number, long[] target);

  /**
   * Returns the number of windows that passed every counter's test: the zero bits in the whole of
   * {@code slide.misses}. It may overwrite {@code slide.carries}.
   */
  int passes(Slide slide);

  /**
   * Tests the first {@code count} blocks of text in {@code sweep} by the bounds on their counts,
   * and appends to {@code list} the numbers of those in which a match may start. It may overwrite
   * the arrays of {@code sweep}.
   *
   * @param first the number of the first of these blocks in the text
   * @param list has room for {@code count} more entries
   * @param listed the number of entries that {@code list} has already
   * @return the number of entries that it has afterwards
   */
  int sweep(Sweep sweep, int count, long first, long[] list, int listed);

  /**
   * Reports that {@code cost} nanoseconds went into another search method, where the counting loops
   * might have been chosen had they been quicker. {@link KernelChoice} counts that toward warming
   * up their vector forms.
   */
  default void passedOver(double cost) {}

  /**
   * Returns the estimated nanoseconds that a counting loop takes for each window and each bit of
   * its counter. {@code bin/benchmark costs} measures it as "counter bit".
   */
  double bitCost();

  /**
   * Returns the name that {@code --explain} prints for the loops in use: "plain", "vector" or
   * "plain and vector".
   */
  String title();
}
