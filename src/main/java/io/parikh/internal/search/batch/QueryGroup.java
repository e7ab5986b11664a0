package io.parikh.internal.search.batch;

import io.parikh.internal.search.scan.Method;

/** Queries of one length that could all be answered by one pass over the text. */
public sealed interface QueryGroup permits VectorGroup, RangeGroup {
  /** Returns the kind of pass that serves the group. */
  Method method();

  /** Returns the length of the group's windows, in symbols. */
  int length();

  /**
   * Returns the number of requests. A query has one for each of its strands, and those are
   * adjacent.
   */
  int size();

  /** Returns the place in the batch of the query that made request number {@code request}. */
  int query(int request);

  /**
   * Estimates the nanoseconds that the pass takes for each window of this group, if the batch has
   * exact queries of {@code exactLengths} lengths.
   */
  double cost(int exactLengths);
}
