package io.parikh.internal.search.query;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.text.SymbolTable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A query on one strand, in the symbol numbers of one index. Each of its {@link Term}s bounds the
 * count of some symbols, and a window matches if its counts miss those bounds by at most {@link
 * #budget} in total. The terms of an exact query have only lower bounds, which suffice since they
 * add up to the length.
 */
public final class CompiledQuery {

  /**
   * One condition of a query: the distinct {@code symbols} together occur from {@code min} to
   * {@code max} times, both inclusive.
   */
  public record Term(int[] symbols, long min, long max) {}

  /** The greatest length of a query for which {@link #packed} may be called. */
  public static final int LONGEST_PACKED = 1 << 16;

  public final long length;
  public final Term[] terms;

  /**
   * The number of substitutions allowed. If it is positive, the query's conditions, its {@link
   * Term}s, are lower bounds on counts that share no symbol. It is -1 if the query needs more
   * letters that the text lacks than it may substitute.
   */
  public final long budget;

  /** Whether no symbol is in more than one of the {@link #terms}. */
  private final boolean disjoint;

  private final int alphabetSize;

  /**
   * The count of each symbol, if the query fixes them all and there are at most four symbols, so
   * that {@link #verdict} needs no loop. It is empty for any other query.
   */
  private final long[] quads;

  public CompiledQuery(long length, Term[] terms, long budget, boolean disjoint, int alphabetSize) {
    this.length = length;
    this.terms = terms;
    this.budget = budget;
    this.disjoint = disjoint;
    this.alphabetSize = alphabetSize;
    quads = alphabetSize <= 4 && isVector() ? Arrays.copyOf(vector(), 4) : new long[0];
  }

  /**
   * Returns false if no window in the text of {@code sections} can match: the query contradicts
   * itself, is longer than every barrier-free part of a record, or needs more of some letters than
   * the whole text has.
   */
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

  /**
   * Returns whether the query's lower bounds on counts share no symbol and add up to its length,
   * with no mismatch allowed, so that a match meets each of them exactly.
   */
  public boolean isTight() {
    long demanded = 0;
    for (Term term : terms) {
      demanded += term.min();
    }
    return disjoint && budget == 0 && demanded == length;
  }

  /**
   * Returns whether the query is one exact Parikh vector: it fixes the count of every symbol, and
   * allows no mismatch.
   */
  public boolean isVector() {
    return budget == 0 && namesOneVector();
  }

  /**
   * Returns whether the query names one count for every symbol, whether or not it allows
   * mismatches.
   */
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

  /**
   * Returns the count that the query asks for of each symbol, by symbol number. {@link
   * #namesOneVector} must hold.
   */
  public long[] vector() {
    long[] vector = new long[alphabetSize];
    for (Term term : terms) {
      if (term.min() > 0) {
        vector[term.symbols()[0]] = term.min();
      }
    }
    return vector;
  }

  /**
   * Returns the query's counts as one int for each symbol that it needs, in increasing order: the
   * symbol in the high 16 bits, and its count less one in the low 16. {@link #namesOneVector} must
   * hold, and the length must be at most {@link #LONGEST_PACKED}.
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
   * Tests a window whose count of each symbol is in {@code counts}. Sliding by one changes any
   * count by at most one, so the result also decides some of the following windows.
   *
   * @return k &gt; 0 if this window and the next k - 1 all match, or -k if none of those k does
   */
  public long verdict(long[] counts) {
    if (quads.length > 0) {
      long shortfall =
          least(0, counts[0] - quads[0])
              + least(0, counts[1] - quads[1])
              + least(0, counts[2] - quads[2])
              + least(0, counts[3] - quads[3]);
      return shortfall < 0 ? shortfall : 1;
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

  /**
   * Returns the lesser of {@code a} and {@code b} without a branch. In Java 17 {@code Math.min} on
   * longs has one, which here cannot be predicted.
   */
  private static long least(long a, long b) {
    assert Math.abs((double) a - b) < 0x1p63 : "the difference must not overflow";
    return b + ((a - b) & ((a - b) >> 63));
  }

  /**
   * The counts from {@code min} to {@code max}, both inclusive. It is empty if {@code min > max}.
   */
  public record Range(long min, long max) {}

  /**
   * Returns a range in which the joint count of the symbols in {@code set} lies in every match. A
   * window with such a count need not match.
   */
  public Range rangeOf(IntPredicate set) {
    int size = 0;
    for (int symbol = 0; symbol < alphabetSize; symbol++) {
      size += set.test(symbol) ? 1 : 0;
    }
    Range own = impliedBy(set, true, size);
    Range rest = impliedBy(set, false, alphabetSize - size);
    long min = Math.max(own.min(), length - rest.max());
    long max = Math.min(own.max(), length - rest.min());
    return new Range(min, max);
  }

  /**
   * Returns the range that the query's {@link #terms} imply for the joint count of the symbols
   * inside, or else outside, {@code set}. Terms with only such symbols give a lower bound, and
   * terms that together cover all such symbols give an upper one.
   *
   * @param side true for the symbols in {@code set}, and false for the others
   * @param size the number of those symbols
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

  /**
   * Returns whether each of the query's {@link #terms} counts exactly the symbols in {@code set},
   * or exactly the others. A window then matches if and only if its count of {@code set} lies in
   * {@link #rangeOf}.
   */
  public boolean dependsOnlyOn(IntPredicate set) {
    long size = IntStream.range(0, alphabetSize).filter(set).count();
    for (Term term : terms) {
      int all = term.symbols().length;
      long inside = Arrays.stream(term.symbols()).filter(set).count();
      if (!(inside == size && all == size) && !(inside == 0 && all == alphabetSize - size)) {
        return false;
      }
    }
    return true;
  }
}
