package io.parikh.internal.search.task;

import io.parikh.internal.work.Meter;
import io.parikh.model.Strand;
import java.util.Set;

/**
 * What the search of one index is asked to deliver.
 *
 * @param strands the strands to search, as far as each query asks for them
 * @param totals the number of results of each query so far, to which this search adds, and the
 *     limit on that number
 * @param meter hears the progress of the search of all indexes, and cancels it
 * @param share the fraction of that progress which the search of this index makes up, from 0 to 1
 */
public record Delivery(
    Goal goal, Set<Strand> strands, QueryTotals totals, Meter meter, double share) {
  /** What the caller wants to know of each query. */
  public enum Goal {
    /** Whether any window matches. Each query is then limited to one result. */
    EXISTENCE,
    /** The number of matching windows. */
    WINDOW_COUNT,
    /** The number of regions into which overlapping or touching matches join. */
    REGION_COUNT,
    /**
     * The number of regions, joined from overlapping or touching matches, that are not empty once
     * their ends are trimmed to the chosen letters.
     */
    TRIMMED_REGION_COUNT,
    /**
     * The search must report the position of each match: either every matching window, or the
     * regions that overlapping windows are merged into.
     */
    MATCHES
  }

  /**
   * Returns whether the search must report where the matching windows are, and not only how many.
   */
  public boolean keepsWindows() {
    return goal != Goal.EXISTENCE && goal != Goal.WINDOW_COUNT;
  }

  /** Returns whether each query stops after some number of results. */
  public boolean isLimited() {
    return totals.limit() < Long.MAX_VALUE;
  }

  /**
   * Returns a copy whose {@code share} of the progress is multiplied by {@code fraction}, for one
   * piece of the work such as a shard.
   */
  public Delivery part(double fraction) {
    return new Delivery(goal, strands, totals, meter, share * fraction);
  }
}
