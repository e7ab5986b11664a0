package io.parikh.internal.search.task;

import java.util.function.LongConsumer;

/** The search of one index for one query, or for several that share a pass. */
public interface SearchJob {
  /** The number of positions at which a window may start. */
  long windows();

  /** A task begins at a multiple of this. */
  long grain();

  /**
   * Whether it passes over the text. Otherwise it gains nothing from being cut into several tasks.
   *
   * @param keep whether the windows are wanted, and not only their number
   */
  default boolean scans(boolean keep) {
    return true;
  }

  /** Whether all of its queries have reached the limit. */
  boolean isSatisfied(QueryTotals totals);

  /**
   * Makes the task for a range of starts.
   *
   * @param keep whether the windows are wanted, and not only their number
   * @param progress takes the work done, of which a query with a search of its own has one unit for
   *     each symbol
   */
  SearchTask task(long from, long to, boolean keep, long limit, LongConsumer progress);
}
