package io.parikh.internal.search.scan;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.search.query.CompiledQuery;
import org.jspecify.annotations.Nullable;

/** Settles the candidates of a filter by exact counts, skipping windows that one verdict covers. */
public final class CandidateJudge {

  private static final int MOST_FETCHED_LINES = 6;

  // Java has no prefetch instruction, and drops loads whose result goes nowhere.
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private final Symbols symbols;
  private final CompiledQuery query;

  private final WindowCounts counts;
  private long settledTo;
  private boolean matching;
  private long verdicts;

  public CandidateJudge(Sections sections, CompiledQuery query) {
    this.query = query;
    symbols = sections.symbols();

    counts = new WindowCounts(sections, query.length);
  }

  /** The cost of a candidate that lies far from the previous one. */
  public static double candidateCost(SymbolTable table, long length) {
    return Costs.CANDIDATE + WindowCounts.freshCost(table, length);
  }

  /**
   * Returns null if two matches may differ in their counts, or the symbols are packed too tightly
   * to compare.
   */
  public @Nullable Repeats repeats() {
    return query.isVector() && !symbols.isQuaternary() ? new Repeats(symbols, query.length) : null;
  }

  /** Whether a window matches. Starts must not decrease from one call to the next. */
  public boolean matches(long start) {
    if (start >= settledTo) {
      long verdict = query.verdict(counts.at(start));
      matching = verdict > 0;
      settledTo = start + Math.max(1, Math.min(Math.abs(verdict), SymbolTable.MAX_LETTERS));
      verdicts++;
    }
    return matching;
  }

  /**
   * Pulls the windows of some blocks of 64 starts into the cache, with their misses in flight
   * together.
   */
  void fetch(long[] blocks, int count) {
    long sum = 0;
    long line = 512 / symbols.width();
    long reach = Math.min(query.length + 64, MOST_FETCHED_LINES * line);
    for (int i = 0; i < count; i++) {
      for (long at = 0;
          at < reach + line && (i == 0 || blocks[i] > blocks[i - 1] + 1);
          at += line) {
        sum += symbols.get(Math.min(symbols.length() - 1, 64 * blocks[i] + at));
      }
    }
    fetched = sum;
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
  public double takeCost() {
    double cost = counts.takeCost() + Costs.VERDICT_TERM * verdicts * query.terms.length;
    verdicts = 0;
    return cost;
  }
}
