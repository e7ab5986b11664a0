package io.parikh.internal.search.task;

/**
 * The number of results that each query of a batch has had so far, capped at a limit that is the
 * same for all. A query is identified by its index in the batch.
 */
public final class QueryTotals {
  private final long[] found;
  private final long limit;

  public QueryTotals(int queries, long limit) {
    found = new long[queries];
    this.limit = limit;
  }

  public long limit() {
    return limit;
  }

  /**
   * Returns whether query number {@code query} has reached the limit on results, so that it needs
   * no more searching.
   */
  public boolean isFull(int query) {
    return found[query] >= limit;
  }

  public void add(int query, long results) {
    found[query] = Math.min(limit, found[query] + results);
  }

  /**
   * Returns the number of results of each query so far. The array is not a copy, and goes on
   * changing.
   */
  public long[] toArray() {
    return found;
  }
}
