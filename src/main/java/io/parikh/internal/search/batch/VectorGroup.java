package io.parikh.internal.search.batch;

import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.Method;
import java.util.List;

/**
 * Queries of one length that each name a Parikh vector, exactly or with mismatches.
 *
 * @param method {@link Method#SHARED_PASS}, {@link Method#MISMATCH_PASS} or {@link
 *     Method#NEIGHBOUR_PASS}
 * @param mostLookups the greatest number of distinct vectors for which the lookup tables are used
 *     in place of a pass over the text, or 0 if they never are
 * @param lookupAllowance the nanoseconds that those lookups may take together. If they need more,
 *     the pass runs after all.
 */
public record VectorGroup(
    Method method, int length, List<Request> requests, long mostLookups, double lookupAllowance)
    implements QueryGroup {
  /**
   * One strand of a query that names a Parikh vector.
   *
   * @param strandedQuery the query and the strand, coded as by {@link StrandedQueries}
   * @param vector the count of each symbol, encoded as by {@link CompiledQuery#packed}
   * @param substitutions the number of letters in which a match may differ from {@code vector}
   */
  record Request(int strandedQuery, int[] vector, int substitutions) {}

  /**
   * Returns a copy that is answered from the lookup tables if it has at most {@code most} distinct
   * vectors, and looking them up takes at most {@code allowance} nanoseconds.
   */
  public VectorGroup withLookups(long most, double allowance) {
    return new VectorGroup(method, length, requests, most, allowance);
  }

  VectorGroup with(List<Request> others) {
    return new VectorGroup(method, length, others, mostLookups, lookupAllowance);
  }

  @Override
  public int size() {
    return requests.size();
  }

  @Override
  public int query(int request) {
    return StrandedQueries.query(requests.get(request).strandedQuery());
  }

  /**
   * Estimates the nanoseconds that searching for this group takes for each window. Exact queries of
   * all {@code exactLengths} lengths share one pass over the text, so each length bears only a part
   * of its fixed cost.
   */
  @Override
  public double cost(int exactLengths) {
    return method == Method.SHARED_PASS
        ? Costs.SHARED_LENGTH
            + (Costs.SHARED_PASS - Costs.SHARED_LENGTH) / Math.max(1, exactLengths)
        : 2 * Costs.SHARED_PASS;
  }

  @Override
  public String toString() {
    return method
        + " for "
        + size()
        + " of length "
        + length
        + (mostLookups > 0 ? ", or lookups for up to " + mostLookups : "");
  }
}
