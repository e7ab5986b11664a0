package io.parikh.internal.search;

/** The results so far of each query of a batch, and the limit on them. */
final class Totals {
  private final long[] found;
  private final long limit;

  Totals(int queries, long limit) {
    found = new long[queries];
    this.limit = limit;
  }

  long limit() {
    return limit;
  }

  boolean isFull(int query) {
    return found[query] >= limit;
  }

  void add(int query, long results) {
    found[query] = Math.min(limit, found[query] + results);
  }

  long[] toArray() {
    return found;
  }
}
