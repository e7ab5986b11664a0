package io.parikh.internal.analysis.sample;

/**
 * The thresholds at which the sampler stops trying random starts blindly, and searches the text for
 * a pool: a smaller set of starts to try (see {@link Pools}). They change which windows a seed
 * draws, but not the distribution of the draws. Tests vary them to send small texts down every
 * path.
 *
 * @param wholeTextFirst whether a call with only the options of release 1.0 begins with that
 *     release's method, so that a seed keeps its draws
 * @param freeTrials the random starts that each draw tries before failures begin to count toward
 *     making a pool
 * @param patience a pool is made once failed trials have cost this multiple of the estimated cost
 *     of making it
 * @param deepest the most selective level of pool, from 1 to 4, that is ever made
 * @param spareRuns the runs of consecutive starts that one pool may store, on top of an allowance
 *     that grows with the regions
 * @param planning a factor on the estimated cost of making a pool with the search engines; a
 *     greater one favours testing the starts directly
 */
public record SamplingLimits(
    boolean wholeTextFirst,
    int freeTrials,
    double patience,
    int deepest,
    int spareRuns,
    double planning) {
  public static final SamplingLimits USUAL =
      new SamplingLimits(true, 16, 1, Pools.EXACT, 200_000, 1);
}
