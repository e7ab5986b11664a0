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

/** Chooses the counters that decide a query on the lanes. */
public final class LaneCounters {
  /** Past these numbers of terms, the counters cost more than the plain window. */
  private static final int MOST_TERMS = 48;

  private static final int MOST_TERMS_WITH_MISMATCHES = 5;

  private final CompiledQuery criteria;
  private final int alphabet;
  private final int planes;
  private final List<LaneCounter> counters = new ArrayList<>();

  private LaneCounters(CompiledQuery criteria, int alphabet, Lanes lanes) {
    this.criteria = criteria;
    this.alphabet = alphabet;
    planes = lanes.planes();
  }

  /** Counters that all pass just where a window matches, or null if there would be too many. */
  public static @Nullable List<LaneCounter> deciding(
      CompiledQuery criteria, int alphabet, Lanes lanes) {
    LaneCounters choice = new LaneCounters(criteria, alphabet, lanes);
    if (criteria.terms.length > (criteria.budget > 0 ? MOST_TERMS_WITH_MISMATCHES : MOST_TERMS)) {
      return null;
    } else if (criteria.budget > 0) {
      choice.addUnions();
    } else if (criteria.isVector() && 2 * (alphabet - 1) <= 3 * criteria.terms.length) {
      choice.addProducts();
    } else {
      choice.addTerms();
    }
    return choice.counters;
  }

  /**
   * For a query with mismatches and too many terms to decide: counters of its rarest letters
   * together.
   */
  static List<LaneCounter> rareUnions(CompiledQuery criteria, SymbolTable table, Lanes lanes) {
    LaneCounters choice = new LaneCounters(criteria, table.size(), lanes);
    if (criteria.terms.length > MOST_TERMS_WITH_MISMATCHES) {
      List<CompiledQuery.Term> rarestFirst =
          Stream.of(criteria.terms)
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
   * For each symbol but the first, counts those whose numbers have all its bits. These counts fix
   * the vector, and their sets are single planes or short products of them.
   */
  private void addProducts() {
    long[] counts = new long[alphabet];
    for (int i = 1; i < alphabet; i++) {
      int bits = i;
      IntPredicate set = symbol -> (symbol & bits) == bits;
      counts[i] = criteria.rangeOf(set).min();
      // Where the earlier counters pass, a product lies between what its two factors allow.
      int first = Integer.lowestOneBit(i);
      long least =
          first == i ? 0 : Math.max(0, counts[first] + counts[i - first] - criteria.length);
      long most = first == i ? criteria.length : Math.min(counts[first], counts[i - first]);
      counters.add(
          new LaneCounter(
              set,
              Indicator.of(set, alphabet, planes),
              LaneCounter.Relation.EQUAL,
              counts[i],
              Bits.width(Math.max(counts[i] - least, most - counts[i]))));
    }
  }

  private void addTerms() {
    CompiledQuery.Term[] terms = criteria.terms;
    boolean tight = criteria.isTight();
    boolean lastFollows =
        tight && Stream.of(terms).mapToInt(term -> term.symbols().length).sum() == alphabet;
    for (int i = lastFollows ? 1 : 0; i < terms.length; i++) {
      add(setOf(List.of(terms[i])), terms[i].min(), tight ? terms[i].min() : terms[i].max());
    }
  }

  /** The deficits add up to at most the budget just if no union of terms lacks more than that. */
  private void addUnions() {
    for (int chosen = 1; chosen < 1 << criteria.terms.length; chosen++) {
      List<CompiledQuery.Term> union = new ArrayList<>();
      for (int rest = chosen; rest != 0; rest &= rest - 1) {
        union.add(criteria.terms[Integer.numberOfTrailingZeros(rest)]);
      }
      addUnion(union);
    }
  }

  private void addUnion(List<CompiledQuery.Term> terms) {
    add(
        setOf(terms),
        Math.max(0, terms.stream().mapToLong(CompiledQuery.Term::min).sum() - criteria.budget),
        criteria.length);
  }

  static IntPredicate setOf(List<CompiledQuery.Term> terms) {
    BitSet members = new BitSet();
    for (CompiledQuery.Term term : terms) {
      for (int symbol : term.symbols()) {
        members.set(symbol);
      }
    }
    return members::get;
  }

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
    if (max < criteria.length) {
      counters.add(
          new LaneCounter(set, indicator, LaneCounter.Relation.AT_MOST, max, bitsAround(max) + 1));
    }
  }

  /** The bits that hold the distance of any count from a bound. */
  private int bitsAround(long bound) {
    return Bits.width(Math.max(bound, criteria.length - bound));
  }
}
