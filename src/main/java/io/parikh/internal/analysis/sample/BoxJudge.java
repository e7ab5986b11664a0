package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.WindowCounts;

/**
 * Tests whether windows of the text have counts within the ranges of one {@link Box}. It does not
 * check for barriers or for overlaps with other regions. Not thread-safe.
 */
final class BoxJudge {
  /**
   * The longest DNA window for which counting its bases is faster than checking that it overlaps
   * none of the {@link BlockedSpans}.
   */
  private static final int QUICK_LENGTH = 1024;

  // Receives the values that fetch() loads only to warm the cache. Java has no prefetch
  // instruction, and the JIT drops a load whose result is unused.
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private final Symbols symbols;
  private final Measures measures;
  private final Box box;
  private final CompiledQuery query;
  private final WindowCounts counts;

  BoxJudge(Sections sections, Measures measures, Box box) {
    this.measures = measures;
    this.box = box;
    symbols = sections.symbols();
    query = measures.queryOf(box);
    counts = new WindowCounts(sections, box.length());
  }

  /**
   * Returns a search query for the windows whose counts of groups of symbols, such as GC, lie in
   * the ranges of this judge's {@link Box}. Ranges on lower case and CpG are left out, since no
   * search can test them.
   */
  CompiledQuery query() {
    return query;
  }

  /**
   * Returns whether testing a window's counts is faster than checking it against the {@link
   * BlockedSpans}, and so should come first. That holds for short DNA windows when neither lower
   * case nor CpG is matched.
   */
  boolean isQuick() {
    return symbols.isQuaternary() && measures.others().isEmpty() && box.length() <= QUICK_LENGTH;
  }

  /**
   * Loads both ends of the windows at the first {@code count} of {@code starts} into the
   * processor's cache, so that their cache misses overlap.
   */
  void fetch(long[] starts, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += symbols.packed(starts[i]) + symbols.packed(starts[i] + box.length());
    }
    fetched = sum;
  }

  /**
   * Returns whether the window at {@code start} ends within the text and has all its counts in the
   * allowed ranges.
   */
  boolean admits(long start) {
    return start + box.length() <= symbols.length() && verdict(start) > 0;
  }

  /**
   * Tests the counts of the window at {@code start} against the allowed ranges. A count changes by
   * at most one as the window slides a step, so the answer often holds for the next windows too.
   *
   * @return k if the k windows from {@code start} on are all within the ranges, or -k if none of
   *     them is
   */
  long verdict(long start) {
    long verdict =
        query.terms.length == 0 ? SymbolTable.MAX_LETTERS : query.verdict(counts.at(start));
    for (int i = measures.groups(); i < box.min().length && verdict > -box.length() / 8 - 1; i++) {
      long count =
          measures.others().get(i - measures.groups()).applyAsLong(start, start + box.length());
      long slack =
          Math.min(
              box.min()[i] > 0 ? count - box.min()[i] : SymbolTable.MAX_LETTERS,
              box.max()[i] - count);
      // Two CpGs cannot overlap, so after its first change the CpG count needs two steps of the
      // window for each further change. A margin in that count thus lasts twice as long.
      long steps = measures.isCpg(i) ? 2 * slack + (slack < 0 ? 1 : 0) : slack;
      verdict = Math.min(verdict, steps < 0 ? steps : steps + 1);
    }
    return verdict;
  }
}
