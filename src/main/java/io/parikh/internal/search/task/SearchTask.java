package io.parikh.internal.search.task;

import io.parikh.model.Strand;

/**
 * The search of one range of a job's window starts. It goes in steps, each of which fills a small
 * buffer that is drained before the next. The first step may run ahead on another thread.
 * Everything else runs on the thread that takes the results.
 */
public interface SearchTask {

  /**
   * Receives matching windows, each with the index of its query in the batch, and its start and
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
   * Searches on, to the end of this task's range of window starts or until enough matches are
   * buffered to hand over. The matches of the step before must have been taken, by {@link #drain}
   * or {@link #drainCounts}.
   *
   * @param ahead true if no caller waits for this task yet, so that it pays to gather many matches,
   *     and false to stop at the first
   */
  void step(boolean ahead);

  /**
   * Returns whether all of this task's window starts have been searched. Buffered matches may still
   * be waiting.
   */
  boolean isDone();

  /**
   * Gives {@code sink} the next few buffered matches, and returns false if none were ready. It may
   * skip the queries that have reached their limit in {@code totals}.
   */
  boolean drain(QueryTotals totals, Sink sink);

  /**
   * Adds the number of each query's buffered matches to {@code totals}. Call it once after each
   * step, in place of {@link #drain}.
   */
  void drainCounts(QueryTotals totals);
}
