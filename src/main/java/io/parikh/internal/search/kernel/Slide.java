package io.parikh.internal.search.kernel;

/**
 * The inputs and outputs of the counting loops of {@link Kernels}, which slide 512 windows by up to
 * 64 steps. Each array has one row for each step, of eight longs with a bit for each window. A scan
 * reuses one object for all its calls.
 */
public final class Slide {
  /**
   * For each step, a row of 512 bits that says which counters gain one. The rows begin at index
   * {@link #upAt}.
   */
  public long[] up = {};

  public int upAt;

  /**
   * For each step, a row of 512 bits that says which counters lose one. The rows begin at index
   * {@link #downAt}.
   */
  public long[] down = {};

  public int downAt;

  /** The number of steps to take, at most {@link Kernels#ROWS}. */
  public int rows;

  /**
   * The rows that {@link Kernels#countPair} and {@link Kernels#countTriple} combine with {@link
   * #up}: a second bit of the same symbols, in an array of the same length.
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
   * The result: for each step, a row of 512 bits with a one for each window that failed a test
   * before that step. Counting loops add to the bits that are set already.
   */
  public final long[] misses = new long[8 * Kernels.ROWS];

  /**
   * The failed windows that {@link Kernels#countTriple} starts from when it writes {@link #misses}.
   * Pointing this at an array of zeros saves a pass to clear {@code misses}.
   */
  public long[] earlier = misses;

  /**
   * The output of {@link Kernels#stage}: the rows that pass its carries on to the counters' higher
   * bits, when the next loop takes them as {@link #up}.
   */
  public final long[] carries = new long[8 * Kernels.ROWS];
}
