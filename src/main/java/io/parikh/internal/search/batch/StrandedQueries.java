package io.parikh.internal.search.batch;

import io.parikh.internal.search.task.QueryTotals;
import io.parikh.model.Strand;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The queries of a shared pass. A query on one strand is called an strandedQuery, and is coded as
 * twice the query's number, plus 1 for the reverse strand. Rows with the same start are in that
 * order.
 */
final class StrandedQueries {
  private final int[] queries;
  private int satisfied;

  StrandedQueries(IntStream strandedQueries) {
    queries = strandedQueries.map(StrandedQueries::query).toArray();
  }

  static int of(int query, Strand strand) {
    return 2 * query + (strand == Strand.FORWARD ? 0 : 1);
  }

  static int query(int strandedQuery) {
    return strandedQuery >>> 1;
  }

  static Strand strand(int strandedQuery) {
    return (strandedQuery & 1) == 0 ? Strand.FORWARD : Strand.REVERSE;
  }

  /** Returns the place in the batch of each query, once for each time that it was given. */
  IntStream queries() {
    return Arrays.stream(queries);
  }

  /** Whether all of these have reached the limit. */
  boolean areSatisfied(QueryTotals totals) {
    while (satisfied < queries.length && totals.isFull(queries[satisfied])) {
      satisfied++;
    }
    return satisfied == queries.length;
  }
}
