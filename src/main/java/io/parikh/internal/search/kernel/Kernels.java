package io.parikh.internal.search.kernel;

/** The hottest loops, which have a plain and a Vector API form with the same results. */
public interface Kernels {
  /** The most rows in one call. */
  int ROWS = 64;

  int STAGE_BITS = 4;

  // The bits for which there is a loop of each kind.
  int FEWEST_ZERO_BITS = 2;
  int MOST_ZERO_BITS = 8;
  int FEWEST_SIGN_BITS = 4;
  int MOST_SIGN_BITS = 10;

  /**
   * Runs 512 bit-sliced counters over some rows. For each row it first marks as misses the lanes
   * whose counters are not zero, or else those that are negative, and then counts.
   *
   * @param state holds the bits from index {@code at} on, a row for each
   */
  void count(boolean zero, int bits, long[] state, int at, Slide slide);

  /**
   * Runs counters as {@link #count} does, over rows that come from two planes: where both are set
   * for counters that must be zero, and else where they differ. Those are the usual sets of exact
   * queries and of GC. {@code up} is the first plane for both directions, and {@code other} the
   * second.
   */
  void countPair(boolean zero, int bits, long[] state, Slide slide);

  /**
   * Runs three sets of counters that must be zero: those of the two planes, given as for {@link
   * #countPair}, and with one bit fewer those of their product.
   *
   * @param states holds the bits of each of the three
   */
  void countTriple(int bits, long[][] states, Slide slide);

  /** Whether {@link #countTriple} is quicker than three calls, even if those need fewer bits. */
  boolean favoursTriple(int bits);

  /**
   * Runs four low bits of counters that are too wide for one loop, and tests them if they must be
   * zero.
   */
  void stage(boolean zero, long[] state, int at, Slide slide);

  /**
   * Marks where five planes spell a number, whose bit i is what plane i must hold. Fewer planes are
   * given by repeating one. The target is as long as each of them, and a multiple of eight words.
   */
  void spell(long[][] planes, int number, long[] target);

  /** Counts the lanes that do not miss in all {@link #ROWS} rows, and may overwrite the carries. */
  int passes(Slide slide);

  /**
   * Adds to a list the blocks in which a match may start, and returns its new length. It may
   * overwrite the copies of the envelopes.
   *
   * @param first the number of the first block
   * @param list has room for every block
   */
  int sweep(Sweep sweep, int count, long first, long[] list, int listed);

  /** Takes note of nanoseconds of work that quicker kernels might have been chosen for. */
  default void passedOver(double cost) {}

  /** The nanoseconds for each window and each bit of a counter. Row "counter bit" of the costs. */
  double bitCost();

  /** What a plan calls the kernels that are in use: "plain", "vector" or both. */
  String title();
}
