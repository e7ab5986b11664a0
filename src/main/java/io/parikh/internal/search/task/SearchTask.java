package io.parikh.internal.search.task;

import io.parikh.model.Strand;

/**
 * A range of a job, searched in steps so that its buffer stays small. The first step may run ahead
 * on another thread; everything else runs on the thread that takes the results.
 */
public interface SearchTask {
  /** Takes matching windows. */
  interface Sink {
    void accept(int query, Strand strand, long start, long length);

    /** Whether it joins windows, so that neighbours may come as one longer window. */
    boolean joins();
  }

  /**
   * Searches on, to the end of the range or until there is enough to hand over. The buffer must be
   * empty.
   *
   * @param ahead whether no one is waiting yet, so that it pays to gather more than the first match
   */
  void step(boolean ahead);

  /** Whether the whole range has been searched. */
  boolean isDone();

  /** Hands over some buffered windows in order, and returns false if there were none. */
  boolean drain(QueryTotals totals, Sink sink);

  /** Empties the buffer into the totals. */
  void drainCounts(QueryTotals totals);
}
