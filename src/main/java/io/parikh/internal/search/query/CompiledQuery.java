package io.parikh.internal.search.query;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.text.SymbolTable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A query on one strand, in the symbols of one index. A window matches if its counts miss the terms
 * by at most the budget in total. An exact query needs only lower bounds, as they add up to the
 * length.
 */
public final class CompiledQuery {
  /** The distinct symbols together occur between min and max times. */
  public record Term(int[] symbols, long min, long max) {}

  /** The longest length whose vector can be {@link #packed}. */
  public static final int LONGEST_PACKED = 1 << 16;

  public final long length;
  public final Term[] terms;

  /** The substitutions allowed. If it is positive, the terms are disjoint lower bounds. */
  public final long budget;

  private final boolean disjoint;
  private final int alphabet;

  /**
   * The four counts of a vector over at most four symbols, whose verdict needs no loop; or else
   * none.
   */
  private final long[] quads;

  public CompiledQuery(long length, Term[] terms, long budget, boolean disjoint, int alphabet) {
    this.length = length;
    this.terms = terms;
    this.budget = budget;
    this.disjoint = disjoint;
    this.alphabet = alphabet;
    quads = alphabet <= 4 && isVector() ? Arrays.copyOf(vector(), 4) : new long[0];
  }

  /** False if the totals of the text already rule out every window. */
  public boolean isPossible(Sections sections) {
    SymbolTable table = sections.table();
    if (length > sections.stretches().longest()) {
      return false;
    }
    long lacking = 0;
    long demanded = 0;
    for (Term term : terms) {
      long total = 0;
      for (int symbol : term.symbols()) {
        total += table.total(symbol);
      }
      if (term.min() > term.max()) {
        return false;
      }
      lacking += Math.max(0, term.min() - total);
      demanded += term.min();
    }
    return lacking <= budget && !(disjoint && demanded > length);
  }

  /** Whether the lower bounds leave no freedom, so that each term is an equation. */
  public boolean isTight() {
    long demanded = 0;
    for (Term term : terms) {
      demanded += term.min();
    }
    return disjoint && budget == 0 && demanded == length;
  }

  /** Whether this is one Parikh vector: the count of every symbol is fixed. */
  public boolean isVector() {
    return budget == 0 && namesOneVector();
  }

  /** Whether the terms fix the count of every symbol, before any substitutions. */
  public boolean namesOneVector() {
    long demanded = 0;
    for (Term term : terms) {
      if (term.min() > 0 && term.symbols().length != 1) {
        return false;
      }
      demanded += term.min();
    }
    return disjoint && demanded == length;
  }

  /** The count of each symbol, if {@link #isVector}. */
  public long[] vector() {
    long[] vector = new long[alphabet];
    for (Term term : terms) {
      if (term.min() > 0) {
        vector[term.symbols()[0]] = term.min();
      }
    }
    return vector;
  }

  /**
   * The vector that the terms name, as one int for each symbol that it has, in order: the symbol in
   * the high half, and its count less one in the low half.
   */
  public int[] packed() {
    assert length <= LONGEST_PACKED;
    int[] vector = new int[terms.length];
    int size = 0;
    for (Term term : terms) {
      if (term.min() > 0) {
        vector[size++] = term.symbols()[0] << 16 | (int) (term.min() - 1);
      }
    }
    Arrays.sort(vector, 0, size);
    return size == vector.length ? vector : Arrays.copyOf(vector, size);
  }

  /**
   * Judges a window by its symbol counts, and with it the next ones, as a slide changes any count
   * by at most one.
   *
   * @return k if this window and the next k - 1 match, or -k if none of them does
   */
  public long verdict(long[] counts) {
    if (quads.length > 0) {
      long surplus =
          least(0, counts[0] - quads[0])
              + least(0, counts[1] - quads[1])
              + least(0, counts[2] - quads[2])
              + least(0, counts[3] - quads[3]);
      return surplus < 0 ? surplus : 1;
    }
    long deficit = 0;
    long slack = SymbolTable.MAX_LETTERS;
    for (Term term : terms) {
      long count = 0;
      for (int symbol : term.symbols()) {
        count += counts[symbol];
      }
      deficit -= least(0, count - term.min());
      slack = term.min() > 0 ? least(slack, count - term.min()) : slack;
      slack = term.max() < length ? least(slack, term.max() - count) : slack;
    }
    if (budget > 0) {
      slack = budget - deficit;
    } else if (disjoint && deficit > 0) {
      slack = least(slack, -deficit);
    }
    return slack < 0 ? slack : slack + 1;
  }

  /** Math.min on longs is a branch in Java 17, and here one that cannot be predicted. */
  private static long least(long a, long b) {
    assert Math.abs((double) a - b) < 0x1p63 : "the difference must not overflow";
    return b + ((a - b) & ((a - b) >> 63));
  }

  /** The range that the count of any set of symbols must lie in, for a window to match. */
  public record Range(long min, long max) {}

  public Range rangeOf(IntPredicate set) {
    int size = 0;
    for (int symbol = 0; symbol < alphabet; symbol++) {
      size += set.test(symbol) ? 1 : 0;
    }
    Range own = impliedBy(set, true, size);
    Range rest = impliedBy(set, false, alphabet - size);
    long min = Math.max(own.min(), length - rest.max());
    long max = Math.min(own.max(), length - rest.min());
    return new Range(min, max);
  }

  /**
   * The range that the terms imply for the count of a set, or of the other symbols. Terms that lie
   * inside give a lower bound, and terms that together cover it give an upper one.
   *
   * @param side true for the set, and false for the symbols outside it
   * @param size the number of symbols on that side
   */
  private Range impliedBy(IntPredicate set, boolean side, int size) {
    long min = 0;
    long max = length;
    long covered = 0;
    long coverMax = 0;
    for (Term term : terms) {
      int inside = 0;
      for (int symbol : term.symbols()) {
        inside += set.test(symbol) == side ? 1 : 0;
      }
      if (inside == term.symbols().length) {
        min = disjoint ? min + term.min() : Math.max(min, term.min());
      }
      max = inside == size ? Math.min(max, term.max()) : max;
      covered += inside;
      coverMax += inside > 0 ? term.max() : 0;
    }
    boolean coveredOnce = covered == size && (disjoint || size == 0);
    return new Range(Math.max(0, min - budget), coveredOnce ? Math.min(max, coverMax) : max);
  }

  /** Whether the count of this set alone decides a match, by lying in {@link #rangeOf}. */
  public boolean dependsOnlyOn(IntPredicate set) {
    long size = IntStream.range(0, alphabet).filter(set).count();
    for (Term term : terms) {
      int all = term.symbols().length;
      long inside = Arrays.stream(term.symbols()).filter(set).count();
      if (!(inside == size && all == size) && !(inside == 0 && all == alphabet - size)) {
        return false;
      }
    }
    return true;
  }
}
