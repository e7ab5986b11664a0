package io.parikh.internal.search.scan;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.search.query.CompiledQuery;
import org.jspecify.annotations.Nullable;

/**
 * Decides by exact counts whether the windows that a filter has let through match a query. A count
 * changes by at most one from a window to the next, so counting one window often decides the
 * following ones too.
 */
public final class CandidateJudge {

  /** The most 64-byte cache lines of one window that {@link #fetch} loads. */
  private static final int MOST_FETCHED_LINES = 6;

  /**
   * Receives the words that are read only to bring them into the processor cache. Java has no
   * prefetch instruction, and the compiler drops a read whose result goes nowhere.
   */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private final Symbols symbols;
  private final CompiledQuery query;
  private final WindowCounts counts;

  /**
   * The windows from the last counted one up to this start, exclusive, need no counting: all match
   * if {@link #matching} is true, and otherwise none does.
   */
  private long settledTo;

  private boolean matching;

  /** The number of windows tested against the query since the last {@link #takeCost}. */
  private long verdicts;

  public CandidateJudge(Sections sections, CompiledQuery query) {
    this.query = query;
    symbols = sections.symbols();
    counts = new WindowCounts(sections, query.length);
  }

  /**
   * Estimates the nanoseconds to judge a window of {@code length} symbols that lies far from the
   * previous one, so that it is counted afresh.
   */
  public static double candidateCost(SymbolTable table, long length) {
    return Costs.CANDIDATE + WindowCounts.freshCost(table, length);
  }

  /**
   * Returns a helper that copies matches through tandem repeats. It is null unless the query is one
   * exact Parikh vector and the alphabet has more than four symbols.
   */
  public @Nullable Repeats repeats() {
    return query.isVector() && !symbols.isQuaternary() ? new Repeats(symbols, query.length) : null;
  }

  /**
   * Returns whether the window at {@code start} matches. {@code start} must not decrease from one
   * call to the next.
   */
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
   * Loads into the processor cache the text under the first {@code count} of {@code blocks}, so
   * that the cache misses overlap. Block b holds the 64 starts from {@code 64 * b} on.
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

  /** Reports to {@code hits} the matches that start in [{@code from}, {@code to}). */
  void settle(long from, long to, Hits hits) {
    for (long start = from; start < to; start = settledTo) {
      if (matches(start)) {
        hits.addRange(start, Math.min(to, settledTo));
      }
    }
  }

  /**
   * Returns the estimated nanoseconds spent on counting and testing windows since the last call.
   */
  public double takeCost() {
    double cost = counts.takeCost() + Costs.VERDICT_TERM * verdicts * query.terms.length;
    verdicts = 0;
    return cost;
  }
}
