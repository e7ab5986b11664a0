package io.parikh.internal.search.kernel;

/**
 * The envelopes of a run of blocks, and of the blocks in which their windows end, beside the bounds
 * of a query. Each word holds four columns of 16 bits.
 */
public final class Sweep {
  /** The most blocks in one call. Their copies fit the first-level cache. */
  public static final int BLOCKS = 256;

  public final long[] min = new long[BLOCKS];
  public final long[] max = new long[BLOCKS];

  /** The windows of block i end in block i or i + 1 of these. */
  public final long[] endMin = new long[BLOCKS + 1];

  public final long[] endMax = new long[BLOCKS + 1];

  final long low;
  final long high;
  final long signs;

  // Room for the kernels.
  final long[] verdicts = new long[BLOCKS];
  final long[] spare = new long[BLOCKS];

  /** Takes the bounds as {@link #verdict} does. */
  public Sweep(long low, long high, long signs) {
    this.low = low;
    this.high = high;
    this.signs = signs;
  }

  /**
   * Negative if a match may lie between two blocks.
   *
   * @param signs the sign bit of each column that is tested
   */
  public static long verdict(
      long min, long max, long endMin, long endMax, long low, long high, long signs) {
    return ((((endMax - min - low) | (max + high - endMin)) & signs) >>> 1) - 1;
  }
}
