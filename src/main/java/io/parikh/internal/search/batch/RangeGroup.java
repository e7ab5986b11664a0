package io.parikh.internal.search.batch;

import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.Method;
import java.util.List;

/**
 * Queries of one length that each ask only for a range of the count of the same symbols.
 *
 * @param symbols the numbers of the symbols that are counted together, in increasing order
 */
public record RangeGroup(int length, List<Integer> symbols, List<Request> requests)
    implements QueryGroup {
  /**
   * One strand of a query that asks for a range of the count of some symbols.
   *
   * @param strandedQuery the query and the strand, coded as by {@link StrandedQueries}
   * @param range the counts at which a window matches
   */
  record Request(int strandedQuery, CompiledQuery.Range range) {}

  @Override
  public Method method() {
    return Method.RANGE_PASS;
  }

  @Override
  public int size() {
    return requests.size();
  }

  @Override
  public int query(int request) {
    return StrandedQueries.query(requests.get(request).strandedQuery());
  }

  @Override
  public double cost(int exactLengths) {
    return Costs.RANGE_PASS;
  }

  @Override
  public String toString() {
    return method() + " for " + size() + " of length " + length;
  }
}
