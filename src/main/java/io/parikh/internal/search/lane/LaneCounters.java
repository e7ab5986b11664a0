package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.storage.succinct.Bits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Translates a query into {@link LaneCounter}s: conditions on the counts of sets of symbols, which
 * a {@link LaneScan} tests for 512 windows at once.
 */
public final class LaneCounters {
  /**
   * The most terms, each a range for the count of a set of symbols, that a query may have. With
   * more, their counters would cost more than a plain sliding window.
   */
  private static final int MOST_TERMS = 48;

  /**
   * The most terms, each a least count of some letters, that a query with mismatches may have to be
   * decided by counters alone. It needs a counter for every subset of them.
   */
  private static final int MOST_TERMS_WITH_MISMATCHES = 5;

  private final CompiledQuery query;
  private final int alphabet;
  private final int planes;
  private final List<LaneCounter> counters = new ArrayList<>();

  private LaneCounters(CompiledQuery query, int alphabet, Lanes lanes) {
    this.query = query;
    this.alphabet = alphabet;
    planes = lanes.planes();
  }

  /**
   * Returns counters such that a window passes them all if and only if it matches {@code query}, or
   * null if that would take too many.
   *
   * @param alphabet the number of distinct symbols in the text
   */
  public static @Nullable List<LaneCounter> deciding(
      CompiledQuery query, int alphabet, Lanes lanes) {
    LaneCounters choice = new LaneCounters(query, alphabet, lanes);
    if (query.terms.length > (query.budget > 0 ? MOST_TERMS_WITH_MISMATCHES : MOST_TERMS)) {
      return null;
    } else if (query.budget > 0) {
      choice.addUnions();
    } else if (query.isVector() && 2 * (alphabet - 1) <= 3 * query.terms.length) {
      choice.addProducts();
    } else {
      choice.addTerms();
    }
    return choice.counters;
  }

  /**
   * Returns a filter for a {@code query} with mismatches that has too many letters to be decided by
   * counters alone. It has up to two counters, which every match passes: one of all the query's
   * letters together, and one of the half that are rarest in the text for their wanted counts. For
   * a query with few letters the list is empty.
   */
  static List<LaneCounter> rareUnions(CompiledQuery query, SymbolTable table, Lanes lanes) {
    LaneCounters choice = new LaneCounters(query, table.size(), lanes);
    if (query.terms.length > MOST_TERMS_WITH_MISMATCHES) {
      List<CompiledQuery.Term> rarestFirst =
          Stream.of(query.terms)
              .sorted(
                  Comparator.comparingDouble(
                      term -> table.total(term.symbols()[0]) / (double) term.min()))
              .toList();
      choice.addUnion(rarestFirst);
      choice.addUnion(rarestFirst.subList(0, rarestFirst.size() / 2));
    }
    return choice.counters;
  }

  /**
   * Adds the counters for a query that fixes every symbol's count. For each symbol number i above
   * 0, one counts the symbols whose numbers have all the bits of i. In DNA those are the low bit,
   * the high bit, and both. Together these counts fix each symbol's, and each set is cheap to find:
   * an AND of bits.
   */
  private void addProducts() {
    long[] counts = new long[alphabet];
    for (int i = 1; i < alphabet; i++) {
      int bits = i;
      IntPredicate set = symbol -> (symbol & bits) == bits;
      counts[i] = query.rangeOf(set).min();
      // In a window that passes the earlier counters, two counts are known: of the symbols whose
      // number has the lowest set bit of i, and of those with all its other set bits. These bound
      // how many have all the bits of i, so this counter can be narrower.
      int first = Integer.lowestOneBit(i);
      long least = first == i ? 0 : Math.max(0, counts[first] + counts[i - first] - query.length);
      long most = first == i ? query.length : Math.min(counts[first], counts[i - first]);
      counters.add(
          new LaneCounter(
              set,
              Indicator.of(set, alphabet, planes),
              LaneCounter.Relation.EQUAL,
              counts[i],
              Bits.width(Math.max(counts[i] - least, most - counts[i]))));
    }
  }

  /**
   * Adds counters for each term of a query without mismatches, a term being a range for the count
   * of a set of symbols. If the terms are exact counts that cover all symbols, the first is left
   * out, since the others and the window's length imply it.
   */
  private void addTerms() {
    CompiledQuery.Term[] terms = query.terms;
    boolean tight = query.isTight();
    boolean firstIsImplied =
        tight && Stream.of(terms).mapToInt(term -> term.symbols().length).sum() == alphabet;
    for (int i = firstIsImplied ? 1 : 0; i < terms.length; i++) {
      add(setOf(List.of(terms[i])), terms[i].min(), tight ? terms[i].min() : terms[i].max());
    }
  }

  /**
   * Adds the counters for a query with mismatches: one for each non-empty subset of its terms, the
   * least counts of its letters. A window lacks at most k of the wanted letters in total just if,
   * for every subset, its count of those terms' letters together falls short by at most k.
   */
  private void addUnions() {
    for (int chosen = 1; chosen < 1 << query.terms.length; chosen++) {
      List<CompiledQuery.Term> union = new ArrayList<>();
      for (int rest = chosen; rest != 0; rest &= rest - 1) {
        union.add(query.terms[Integer.numberOfTrailingZeros(rest)]);
      }
      addUnion(union);
    }
  }

  /**
   * Adds a counter that demands of the symbols of {@code terms}, counted together, at least the sum
   * of their minimum counts less the allowed mismatches.
   */
  private void addUnion(List<CompiledQuery.Term> terms) {
    add(
        setOf(terms),
        Math.max(0, terms.stream().mapToLong(CompiledQuery.Term::min).sum() - query.budget),
        query.length);
  }

  /** Returns a test of whether a symbol number belongs to any of the {@code terms}. */
  static IntPredicate setOf(List<CompiledQuery.Term> terms) {
    BitSet members = new BitSet();
    for (CompiledQuery.Term term : terms) {
      for (int symbol : term.symbols()) {
        members.set(symbol);
      }
    }
    return members::get;
  }

  /**
   * Adds the counters, from none to two, which demand that a window has from {@code min} to {@code
   * max} symbols of {@code set}, both inclusive.
   */
  private void add(IntPredicate set, long min, long max) {
    Indicator indicator = Indicator.of(set, alphabet, planes);
    if (min == max) {
      counters.add(
          new LaneCounter(set, indicator, LaneCounter.Relation.EQUAL, min, bitsAround(min)));
      return;
    }
    if (min > 0) {
      counters.add(
          new LaneCounter(set, indicator, LaneCounter.Relation.AT_LEAST, min, bitsAround(min) + 1));
    }
    if (max < query.length) {
      counters.add(
          new LaneCounter(set, indicator, LaneCounter.Relation.AT_MOST, max, bitsAround(max) + 1));
    }
  }

  /**
   * Returns the number of bits that hold the distance between {@code bound} and any count from 0 to
   * the window's length.
   */
  private int bitsAround(long bound) {
    return Bits.width(Math.max(bound, query.length - bound));
  }
}
