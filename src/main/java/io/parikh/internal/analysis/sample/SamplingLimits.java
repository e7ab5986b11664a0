package io.parikh.internal.analysis.sample;

/**
 * When the sampler turns from trials to a search. The draws for a seed depend on these numbers, and
 * their distribution does not. Tests change them to send small texts down every path.
 *
 * @param wholeTextFirst whether a call that release 1.0 could make begins with that release's
 *     trials
 * @param freeTrials the trials of a draw that count toward no pool
 * @param patience the cost of failed trials at which a pool is made, as a share of its own cost
 * @param deepest the finest level of pools that trials alone bring about, from 1 to 4
 * @param spareRuns the runs that a pool may have beyond one for each region and draw
 * @param planning multiplies the reckoned cost of the search engines, against judging each start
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
