package io.parikh.internal.sample;

import io.parikh.internal.criteria.Criteria;
import io.parikh.internal.index.Sections;
import io.parikh.internal.scan.WindowCounts;
import io.parikh.internal.text.SymbolTable;

/** Holds windows to a box by their counts. Not safe across threads. */
final class BoxJudge {
  private final Measures measures;
  private final Box box;
  private final Criteria criteria;
  private final WindowCounts counts;

  BoxJudge(Sections sections, Measures measures, Box box) {
    this.measures = measures;
    this.box = box;
    criteria = measures.criteriaOf(box);
    counts = new WindowCounts(sections, box.length());
  }

  Criteria criteria() {
    return criteria;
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
      verdict = Math.min(verdict, slack < 0 ? slack : slack + 1);
    }
    return verdict;
  }
}
