package io.parikh.internal.search.task;

import io.parikh.model.Strand;

/**
 * The search of one range of a job's window starts. It goes in steps, each of which fills a small
 * buffer that is drained before the next. The first step may run ahead on another thread.
 * Everything else runs on the thread that takes the results.
 */
public interface SearchTask {

  /**
   * Receives matching windows, each with the place of its query in the batch, and its start and
   * length in symbols.
   */
  interface Sink {
    void accept(int query, Strand strand, long start, long length);

    /**
     * Returns whether the sink joins overlapping windows into regions. A run of consecutive matches
     * may then be given as one longer window.
     */
    boolean joins();
  }

  /**
   * Searches on, to the end of the range or until the buffer holds enough to hand over. The buffer
   * must have been drained.
   *
   * @param ahead true if no caller waits for this task yet, so that it pays to gather many matches,
   *     and false to stop at the first
   */
  void step(boolean ahead);

  /** Returns whether the whole range has been searched. The buffer may still hold matches. */
  boolean isDone();

  /**
   * Gives {@code sink} the next few windows of the buffer, and returns false if there were none. It
   * may skip the queries that are full in {@code totals}.
   */
  boolean drain(QueryTotals totals, Sink sink);

  /**
   * Adds the number of each query's buffered matches to {@code totals}. Call it once after each
   * step, in place of {@link #drain}.
   */
  void drainCounts(QueryTotals totals);
}
