package io.parikh.internal.search.task;

import java.util.function.LongConsumer;

/**
 * The search of one index for one query, or for several that share a pass over the text. It is cut
 * into tasks by window start.
 */
public interface SearchJob {
  /**
   * Returns the number of positions at which a window may start, so that tasks lie in [0, {@code
   * windows()}).
   */
  long windows();

  /**
   * Returns the smallest size of a task, in window starts. The job may be cut into tasks only at
   * multiples of it.
   */
  long grain();

  /**
   * Returns whether the job reads through the text. A job that only uses the lookup tables does
   * not, and gains nothing from being cut into several tasks.
   */
  default boolean scans() {
    return true;
  }

  /** Returns whether all of the job's queries have reached the limit on results. */
  boolean isSatisfied();

  /**
   * Returns a task that searches the window starts in [{@code from}, {@code to}).
   *
   * @param progress is told of each further amount of work done, where searching one symbol for a
   *     single query counts as 1
   */
  SearchTask task(long from, long to, LongConsumer progress);
}
