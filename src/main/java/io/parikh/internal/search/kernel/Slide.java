package io.parikh.internal.search.kernel;

/**
 * The inputs and outputs of the counting loops of {@link Kernels}, which slide 512 windows by up to
 * 64 steps. Each array has one row for each step, of eight longs with a bit for each window. A scan
 * reuses one object for all its calls.
 */
public final class Slide {
  /**
   * For each step of 512 sliding windows, eight longs with a bit for each window, set if its
   * counter gains one. The first step is at index {@link #upAt}.
   */
  public long[] up = {};

  public int upAt;

  /**
   * For each step of 512 sliding windows, eight longs with a bit for each window, set if its
   * counter loses one. The first step is at index {@link #downAt}.
   */
  public long[] down = {};

  public int downAt;

  /** The number of symbols by which to slide the windows, at most {@link Kernels#ROWS}. */
  public int rows;

  /**
   * The array that {@link Kernels#countPair} and {@link Kernels#countTriple} combine with {@link
   * #up}. Where {@code up} holds one bit of each symbol's number, this holds another. The two have
   * the same length.
   */
  public long[] other = {};

  /**
   * Scratch space in which the plain kernels put the AND or XOR of {@link #up} and {@link #other}.
   */
  long[] combined = {};

  /**
   * Scratch space for a copy of {@link #down} that begins at index 0, which is where the plain
   * loops read it.
   */
  long[] shifted = {};

  /**
   * The result: for each step of 512 sliding windows, eight longs with a bit for each window, set
   * if it failed a test before that step. Counting loops add to the bits that are set already.
   */
  public final long[] misses = new long[8 * Kernels.ROWS];

  /**
   * The failed windows that {@link Kernels#countTriple} starts from when it writes {@link #misses}.
   * Pointing this at an array of zeros saves a pass to clear {@code misses}.
   */
  public long[] earlier = misses;

  /**
   * The output of {@link Kernels#stage}, which updates only four bits of 512 wide counters. The
   * loop for the next higher bits takes it as {@link #up}, and so receives the carries and borrows.
   */
  public final long[] carries = new long[8 * Kernels.ROWS];
}
