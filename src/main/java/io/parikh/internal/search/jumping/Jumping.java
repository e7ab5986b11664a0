package io.parikh.internal.search.jumping;

import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.Credit;
import io.parikh.internal.search.scan.Hits;
import io.parikh.internal.search.scan.Scan;
import java.util.Arrays;

/**
 * Finds the windows with an exact count of each symbol by the Jumping Algorithm of Burcsi,
 * Cicalese, Fici and Liptak. Each jump moves the window's right end until it holds enough of every
 * symbol, and then its left end until it holds too much of none. If the window then has the query's
 * length, it matches. Positions count from 0.
 */
public final class Jumping implements Scan {
  private final Prefixes prefixes;
  private final SymbolTable table;

  /** The count of each symbol that a match must have: q in the paper of Burcsi and others. */
  private final long[] vector;

  /** The length of a match, which is the sum of the wanted counts. */
  private final long length;

  private final double jumpCost;
  // The count of each symbol in the text before the window's left end, and before its right end.
  // While an end is being moved, its array holds the counts that it must reach.
  private final long[] atLeft;
  private final long[] atRight;
  private long jumps;

  public Jumping(Prefixes prefixes, SymbolTable table, CompiledQuery query) {
    this.prefixes = prefixes;
    this.table = table;
    vector = query.vector();
    length = query.length;
    jumpCost = jumpCost(table);
    atLeft = new long[vector.length];
    atRight = new long[vector.length];
  }

  private static double jumpCost(SymbolTable table) {
    return Costs.JUMP * table.size();
  }

  /**
   * Estimates the nanoseconds to search the whole text for {@code query}. It assumes one jump for
   * every k occurrences of a symbol that the query wants k times, and takes the symbol that gives
   * the fewest jumps.
   */
  public static double estimate(SymbolTable table, CompiledQuery query) {
    double jumps = Double.MAX_VALUE;
    for (CompiledQuery.Term term : query.terms) {
      jumps = Math.min(jumps, table.total(term.symbols()[0]) / (double) term.min());
    }
    return jumps * jumpCost(table);
  }

  /** Returns the number of jumps made in all calls of {@link #scan} so far. */
  public long jumps() {
    return jumps;
  }

  /**
   * Adds to {@code hits} the matches that start in [{@code from}, {@code to}), and returns the
   * start up to which all windows are decided. For a text of n symbols and windows of m, {@code to}
   * may be n - m + 1. The loop in the paper of Burcsi and others stops one start earlier, and so
   * misses a match in the last window.
   */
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
      if (right - left != length) {
        prefixes.prv(right, atRight);
        subtractQuery();
        // In a sound index firstFit is always beyond left. The max keeps a damaged index from
        // causing an endless loop.
        left = Math.max(left + 1, prefixes.firstFit(atLeft));
      }
      if (right - left == length && left < to) {
        hits.add(left++);
      }
    }
    return left;
  }

  /**
   * Sets {@link #atRight} to the counts before the window plus the wanted counts, which the
   * window's right end must reach. Returns false if the whole text has too few of some symbol, so
   * that no match is left.
   */
  private boolean addQuery() {
    boolean fits = true;
    for (int symbol = 0; symbol < vector.length; symbol++) {
      atRight[symbol] = atLeft[symbol] + vector[symbol];
      fits &= atRight[symbol] <= table.total(symbol);
    }
    return fits;
  }

  /**
   * Sets {@link #atLeft} to the counts up to the window's right end less the wanted counts, which
   * the window's left end must reach.
   */
  private void subtractQuery() {
    for (int symbol = 0; symbol < vector.length; symbol++) {
      atLeft[symbol] = atRight[symbol] - vector[symbol];
    }
  }
}
