package io.parikh.internal.search.kernel;

/**
 * The rows that a counter slides over, of eight words each. One object is reused for every call.
 */
public final class Slide {
  /** The lanes that count up, unless they count down too. */
  public long[] up = {};

  public int upAt;

  /** The lanes that count down, unless they count up too. */
  public long[] down = {};

  public int downAt;

  public int rows;

  /** The second plane of a pair, as long as the first. */
  public long[] other = {};

  /** Room for what a pair of planes comes to. */
  long[] combined = {};

  /** Room for the rows that count down, as the plain loops take them from the start of an array. */
  long[] shifted = {};

  /** Gets the lanes that fail the test added, for each row before it is counted. */
  public final long[] misses = new long[8 * Kernels.ROWS];

  /** The misses that a triple adds its own to. Zeros here spare a pass to clear them. */
  public long[] earlier = misses;

  /** Gets from a stage what the higher bits take as {@link #up}. */
  public final long[] carries = new long[8 * Kernels.ROWS];
}
