package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.WindowCounts;

/** Holds windows to a box by their counts. Not safe across threads. */
final class BoxJudge {
  private static final int QUICK_LENGTH = 1024;

  // Java has no prefetch instruction, and drops loads whose result goes nowhere.
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private final Symbols symbols;
  private final Measures measures;
  private final Box box;
  private final CompiledQuery criteria;
  private final WindowCounts counts;

  BoxJudge(Sections sections, Measures measures, Box box) {
    this.measures = measures;
    this.box = box;
    symbols = sections.symbols();
    criteria = measures.criteriaOf(box);
    counts = new WindowCounts(sections, box.length());
  }

  CompiledQuery criteria() {
    return criteria;
  }

  /** Whether a verdict takes less time than a look at the free text. */
  boolean isQuick() {
    return symbols.isQuaternary() && measures.others().isEmpty() && box.length() <= QUICK_LENGTH;
  }

  /** Pulls the beginnings of some windows into the cache. */
  void fetch(long[] starts, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += symbols.packed(starts[i]) + symbols.packed(starts[i] + box.length());
    }
    fetched = sum;
  }

  /** Whether the window at any position of the text lies in the box. */
  boolean admits(long start) {
    return start + box.length() <= symbols.length() && verdict(start) > 0;
  }

  /** Returns k if this window and the next k - 1 lie in the box, or -k if none of them does. */
  long verdict(long start) {
    long verdict =
        criteria.terms.length == 0 ? SymbolTable.MAX_LETTERS : criteria.verdict(counts.at(start));
    for (int i = measures.groups(); i < box.min().length && verdict > -box.length() / 8 - 1; i++) {
      long count =
          measures.others().get(i - measures.groups()).applyAsLong(start, start + box.length());
      long slack =
          Math.min(
              box.min()[i] > 0 ? count - box.min()[i] : SymbolTable.MAX_LETTERS,
              box.max()[i] - count);
      // No two CpGs are neighbours, so that count takes two steps for each change but the first.
      long steps = measures.isCpg(i) ? 2 * slack + (slack < 0 ? 1 : 0) : slack;
      verdict = Math.min(verdict, steps < 0 ? steps : steps + 1);
    }
    return verdict;
  }
}
