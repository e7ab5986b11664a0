package io.parikh.internal.search.batch;

import io.parikh.internal.search.scan.Method;

/** Queries of one length that could all be answered by one pass over the text. */
public sealed interface QueryGroup permits VectorGroup, RangeGroup {
  /**
   * Returns the search method that answers all of the group's queries in one pass over the text.
   */
  Method method();

  /** Returns the length of the group's windows, in symbols. */
  int length();

  /**
   * Returns the number of requests in the group. A request is one strand of one query, and those of
   * the same query are adjacent.
   */
  int size();

  /**
   * Returns the index in the batch of the query to which {@code request} belongs. Requests are the
   * strands of the group's queries, numbered from 0.
   */
  int query(int request);

  /**
   * Estimates the nanoseconds that the pass takes for each window of this group, if the batch has
   * exact queries of {@code exactLengths} lengths.
   */
  double cost(int exactLengths);
}
