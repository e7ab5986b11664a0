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

  /** Returns the places in the batch of the job's queries. One may be listed more than once. */
  IntStream queries();

  /**
   * Returns whether the queries of this {@code length} were answered from the lookup tables, in
   * place of the pass.
   */
  default boolean lookedUp(long length) {
    return false;
  }
}
