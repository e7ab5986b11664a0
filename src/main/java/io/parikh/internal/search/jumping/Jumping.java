package io.parikh.internal.search.jumping;

import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.Credit;
import io.parikh.internal.search.scan.Hits;
import io.parikh.internal.search.scan.Scan;
import java.util.Arrays;

/** The Jumping Algorithm of Burcsi, Cicalese, Fici and Liptak, with positions from 0. */
public final class Jumping implements Scan {
  private final String title;
  private final Prefixes prefixes;
  private final SymbolTable table;
  private final long[] query;
  private final long m;
  private final double jumpCost;
  private final long[] atLeft;
  private final long[] atRight;
  private long jumps;

  public Jumping(String title, Prefixes prefixes, SymbolTable table, CompiledQuery criteria) {
    this.title = title;
    this.prefixes = prefixes;
    this.table = table;
    query = criteria.vector();
    m = criteria.length;
    jumpCost = jumpCost(table);
    atLeft = new long[query.length];
    atRight = new long[query.length];
  }

  private static double jumpCost(SymbolTable table) {
    return Costs.JUMP * table.size();
  }

  /** A guess at the cost of the whole text: a few jumps for each query's worth of a rare symbol. */
  public static double estimate(SymbolTable table, CompiledQuery criteria) {
    double jumps = Double.MAX_VALUE;
    for (CompiledQuery.Term term : criteria.terms) {
      jumps = Math.min(jumps, table.total(term.symbols()[0]) / (double) term.min());
    }
    return jumps * jumpCost(table);
  }

  @Override
  public String title() {
    return title;
  }

  public long jumps() {
    return jumps;
  }

  /** A range ends at n - m + 1 at most. The paper's bound, n - m, misses the last window. */
  @Override
  public long scan(long from, long to, Hits hits, Credit credit) {
    Arrays.fill(atLeft, 0);
    long left = from;
    while (left < to && credit.pay(jumpCost, left)) {
      jumps++;
      prefixes.prv(left, atLeft);
      if (!addQuery()) {
        return table.length();
      }
      long right = prefixes.firstFit(atRight);
      if (right - left != m) {
        prefixes.prv(right, atRight);
        subtractQuery();
        // On a sound index the left end always moves; on a damaged one it must.
        left = Math.max(left + 1, prefixes.firstFit(atLeft));
      }
      if (right - left == m && left < to) {
        hits.add(left++);
      }
    }
    return left;
  }

  /** Forms prv(L) + q, and returns whether the text holds that much. */
  private boolean addQuery() {
    boolean fits = true;
    for (int symbol = 0; symbol < query.length; symbol++) {
      atRight[symbol] = atLeft[symbol] + query[symbol];
      fits &= atRight[symbol] <= table.total(symbol);
    }
    return fits;
  }

  /** Forms prv(R) - q. */
  private void subtractQuery() {
    for (int symbol = 0; symbol < query.length; symbol++) {
      atLeft[symbol] = atRight[symbol] - query[symbol];
    }
  }
}
