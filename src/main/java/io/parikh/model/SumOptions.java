package io.parikh.model;

import java.util.Objects;

/**
 * How segments are grouped and counted for their sums. Each {@code with} method returns a changed
 * copy.
 */
public final class SumOptions {
  private final SumBy groups;
  private final RegionSet regions;
  private final boolean inTextOrder;
  private final int threads;

  private SumOptions(SumBy groups, RegionSet regions, boolean inTextOrder, int threads) {
    this.groups = groups;
    this.regions = regions;
    this.inTextOrder = inTextOrder;
    this.threads = threads;
  }

  /**
   * Returns the options that group segments as {@code groups} says, accept them in any order, and
   * count on the calling thread.
   */
  public static SumOptions of(SumBy groups) {
    return new SumOptions(Objects.requireNonNull(groups), RegionSet.whole(), false, 1);
  }

  /** Returns options that count the letters outside the set {@code regions} as barriers. */
  public SumOptions withRegions(RegionSet regions) {
    return new SumOptions(groups, Objects.requireNonNull(regions), inTextOrder, threads);
  }

  /**
   * Returns options that say whether the segments come in the order of their records. The sum of a
   * file or a record is then given as soon as the next begins, so the heap does not grow with the
   * groups. The stream of sums throws {@link IllegalArgumentException} if the order is broken.
   */
  public SumOptions withTextOrder(boolean inTextOrder) {
    return new SumOptions(groups, regions, inTextOrder, threads);
  }

  /**
   * Returns options that use up to this many threads. The results do not depend on it.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public SumOptions withThreads(int threads) {
    return new SumOptions(groups, regions, inTextOrder, Counts.atLeastOne(threads, "threads"));
  }

  /** Returns which segments are added up. */
  public SumBy groups() {
    return groups;
  }

  /** Returns the regions outside which letters count as barriers. */
  public RegionSet regions() {
    return regions;
  }

  /** Returns whether the segments come in the order of their records. */
  public boolean inTextOrder() {
    return inTextOrder;
  }

  /** Returns the greatest number of threads. */
  public int threads() {
    return threads;
  }
}
