package io.parikh.internal.search;

import io.parikh.internal.section.Sections;
import io.parikh.internal.section.SymbolTable;

/** Settles the candidates of a filter by exact counts, skipping windows that one verdict covers. */
final class Judge {

  private final Criteria criteria;

  private final WindowCounts counts;
  private long settledTo;
  private boolean matching;
  private long verdicts;

  Judge(Sections sections, Criteria criteria) {
    this.criteria = criteria;

    counts = new WindowCounts(sections, criteria.length);
  }

  /** The cost of a candidate that lies far from the previous one. */
  static double candidateCost(SymbolTable table, long length) {
    return 250 + WindowCounts.freshCost(table, length);
  }

  /** Whether a window matches. Starts must not decrease from one call to the next. */
  boolean matches(long start) {
    if (start >= settledTo) {
      long verdict = criteria.verdict(counts.at(start));
      matching = verdict > 0;
      settledTo = start + Math.max(1, Math.min(Math.abs(verdict), SymbolTable.MAX_LETTERS));
      verdicts++;
    }
    return matching;
  }

  /** Reports the matches that start in a range. */
  void settle(long from, long to, Hits hits) {
    for (long start = from; start < to; start = settledTo) {
      if (matches(start)) {
        hits.addRange(start, Math.min(to, settledTo));
      }
    }
  }

  /** The cost since the last call. */
  double takeCost() {
    double cost = counts.takeCost() + 1.5 * verdicts * criteria.terms.length;
    verdicts = 0;
    return cost;
  }
}
