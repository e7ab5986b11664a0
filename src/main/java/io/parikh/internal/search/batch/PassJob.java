package io.parikh.internal.search.batch;

import io.parikh.internal.search.scan.Method;
import io.parikh.internal.search.task.SearchJob;
import java.util.stream.IntStream;

/**
 * A job that answers several queries in one pass over the text. It can list those queries, so that
 * {@code --explain} can report how each was answered.
 */
public interface PassJob extends SearchJob {
  /** Returns the search method by which this job answers its queries together. */
  Method method();

  /**
   * Returns the index in the batch of each query that this job answers. An index may be listed more
   * than once.
   */
  IntStream queries();

  /**
   * Returns whether this job's queries of {@code length} symbols were answered from the lookup
   * tables, in place of the pass over the text.
   */
  default boolean lookedUp(long length) {
    return false;
  }
}
