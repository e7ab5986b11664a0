package io.parikh.internal.batch;

import io.parikh.internal.task.QueryTotals;
import io.parikh.model.Strand;
import java.util.stream.IntStream;

/**
 * An asker is a query on one strand, as one number. Their order is that of the rows at one start.
 */
final class Askers {
  private final int[] queries;
  private int satisfied;

  Askers(IntStream askers) {
    queries = askers.map(Askers::query).toArray();
  }

  static int of(int query, Strand strand) {
    return 2 * query + (strand == Strand.FORWARD ? 0 : 1);
  }

  static int query(int asker) {
    return asker >>> 1;
  }

  static Strand strand(int asker) {
    return (asker & 1) == 0 ? Strand.FORWARD : Strand.REVERSE;
  }

  /** Whether all of these have reached the limit. */
  boolean areSatisfied(QueryTotals totals) {
    while (satisfied < queries.length && totals.isFull(queries[satisfied])) {
      satisfied++;
    }
    return satisfied == queries.length;
  }
}
