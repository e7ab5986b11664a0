package io.parikh.internal.task;

/** The search of one index for one query, or for several that share a pass. */
public interface SearchJob {
  /** The number of positions at which a window may start. */
  long windows();

  /** Whether all of its queries have reached the limit. */
  boolean isSatisfied(QueryTotals totals);

  /**
   * Makes the task for a range of starts, which begins at the start of a chunk.
   *
   * @param keep whether the windows are wanted, and not only their number
   */
  SearchTask task(long from, long to, boolean keep, long limit);
}
