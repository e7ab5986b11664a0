package io.parikh.internal.search.batch;

import io.parikh.internal.search.task.QueryTotals;
import io.parikh.model.Strand;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The queries that share one pass over the text. One strand of one query is coded as an int, the
 * <i>stranded query</i>: twice the query's index in the batch, plus 1 for the reverse strand.
 * Matches with the same start and length are reported in the order of those codes.
 */
final class StrandedQueries {
  private final int[] queries;

  /**
   * The entries of {@link #queries} before this index are known to have had as many results as the
   * limit allows.
   */
  private int satisfied;

  StrandedQueries(IntStream strandedQueries) {
    queries = strandedQueries.map(StrandedQueries::query).toArray();
  }

  /**
   * Returns one int that stands for {@code strand} of the query at index {@code query} of the
   * batch.
   */
  static int of(int query, Strand strand) {
    return 2 * query + (strand == Strand.FORWARD ? 0 : 1);
  }

  static int query(int strandedQuery) {
    return strandedQuery >>> 1;
  }

  static Strand strand(int strandedQuery) {
    return (strandedQuery & 1) == 0 ? Strand.FORWARD : Strand.REVERSE;
  }

  /**
   * Returns the index in the batch of each query, once for each of its codes that the constructor
   * was given, so an index may repeat.
   */
  IntStream queries() {
    return Arrays.stream(queries);
  }

  /** Returns whether each of these queries has had as many results as {@code totals} allows. */
  boolean areSatisfied(QueryTotals totals) {
    while (satisfied < queries.length && totals.isFull(queries[satisfied])) {
      satisfied++;
    }
    return satisfied == queries.length;
  }
}
