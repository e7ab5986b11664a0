package io.parikh.internal.search.task;

/** The results so far of each query of a batch, and the limit on them. */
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

  public boolean isFull(int query) {
    return found[query] >= limit;
  }

  public void add(int query, long results) {
    found[query] = Math.min(limit, found[query] + results);
  }

  public long[] toArray() {
    return found;
  }
}
