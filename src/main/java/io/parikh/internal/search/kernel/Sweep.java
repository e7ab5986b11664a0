package io.parikh.internal.search.kernel;

/**
 * The arguments of {@link Kernels#sweep}, which dismisses blocks of text in which no match can
 * start. It holds the <i>envelopes</i> of consecutive blocks: the least and greatest value, within
 * a block, of a letter's running count less its expected value. It also holds those of the blocks
 * in which the windows end. Each long packs four letters or groups, at 16 bits each.
 */
public final class Sweep {
  /**
   * The most blocks of text that one call tests, chosen so that all the arrays fit the first-level
   * cache.
   */
  public static final int BLOCKS = 256;

  // For each block in which windows start, the least and the greatest running count within it, less
  // the expected count.
  public final long[] min = new long[BLOCKS];
  public final long[] max = new long[BLOCKS];

  // The least and greatest running counts, less the expected, of the blocks in which windows end. A
  // window that starts in block i of min and max ends in block i or i + 1 of these.
  public final long[] endMin = new long[BLOCKS + 1];

  public final long[] endMax = new long[BLOCKS + 1];

  final long low;
  final long high;
  final long signs;

  // Scratch arrays for Kernels.sweep, which tests blocks of text for whether a match may start in
  // them. Each has one entry for each block.
  final long[] verdicts = new long[BLOCKS];
  final long[] spare = new long[BLOCKS];

  /**
   * Allocates the arrays for testing blocks of text against one query. {@link #verdict} describes
   * {@code low}, {@code high} and {@code signs}, the query's limits on four counts.
   */
  public Sweep(long low, long high, long signs) {
    this.low = low;
    this.high = high;
    this.signs = signs;
  }

  /**
   * Returns a negative number if a window from one block of text to another may match, and else one
   * that is not negative. {@code min} and {@code max} bound the running count, less its expected
   * value, in the block where the window starts. {@code endMin} and {@code endMax} do so where it
   * ends. All arguments pack four letters or groups, at 16 bits each.
   *
   * @param low the least change of that value over a matching window
   * @param high the greatest such change
   * @param signs has the top bit of each 16-bit field that is to be tested
   */
  public static long verdict(
      long min, long max, long endMin, long endMax, long low, long high, long signs) {
    return ((((endMax - min - low) | (max + high - endMin)) & signs) >>> 1) - 1;
  }
}
