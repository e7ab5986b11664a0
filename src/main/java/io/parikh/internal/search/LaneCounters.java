package io.parikh.internal.search;

import io.parikh.internal.section.Lanes;
import io.parikh.internal.section.SymbolTable;
import io.parikh.internal.succinct.Bits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the counters that decide a query on the lanes, or a cheaper few that only filter. */
final class LaneCounters {
  /** Past these numbers of terms, the counters cost more than the plain window. */
  private static final int MOST_TERMS = 48;

  private static final int MOST_TERMS_WITH_MISMATCHES = 5;

  private final Criteria criteria;
  private final int alphabet;
  private final int planes;
  private final List<LaneCounter> counters = new ArrayList<>();

  private LaneCounters(Criteria criteria, int alphabet, Lanes lanes) {
    this.criteria = criteria;
    this.alphabet = alphabet;
    planes = lanes.planes();
  }

  /** Counters that all pass just where a window matches, or null if there would be too many. */
  static @Nullable List<LaneCounter> deciding(Criteria criteria, int alphabet, Lanes lanes) {
    LaneCounters choice = new LaneCounters(criteria, alphabet, lanes);
    if (criteria.terms.length > (criteria.budget > 0 ? MOST_TERMS_WITH_MISMATCHES : MOST_TERMS)) {
      return null;
    } else if (criteria.budget > 0) {
      choice.addUnions();
    } else if (alphabet == 4 && criteria.isVector()) {
      // These three sets fix all four counts, and two of them are planes as they stand.
      choice.addRange(symbol -> (symbol & 1) != 0);
      choice.addRange(symbol -> (symbol & 2) != 0);
      choice.addRange(symbol -> symbol == 3);
    } else {
      choice.addTerms();
    }
    return choice.counters;
  }

  /** Counters that every match passes; the list is empty if none is worth having. */
  static List<LaneCounter> filtering(Criteria criteria, SymbolTable table, Lanes lanes) {
    LaneCounters choice = new LaneCounters(criteria, table.size(), lanes);
    if (criteria.isVector()) {
      choice.addPlanesModulo16();
    } else if (criteria.budget > 0 && criteria.terms.length > MOST_TERMS_WITH_MISMATCHES) {
      List<Criteria.Term> rarestFirst =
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

  private void addTerms() {
    Criteria.Term[] terms = criteria.terms;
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
      List<Criteria.Term> union = new ArrayList<>();
      for (int rest = chosen; rest != 0; rest &= rest - 1) {
        union.add(criteria.terms[Integer.numberOfTrailingZeros(rest)]);
      }
      addUnion(union);
    }
  }

  private void addUnion(List<Criteria.Term> terms) {
    add(
        setOf(terms),
        Math.max(0, terms.stream().mapToLong(Criteria.Term::min).sum() - criteria.budget),
        criteria.length);
  }

  private void addPlanesModulo16() {
    for (int plane = 0; plane < Math.min(planes, 8); plane++) {
      int bit = 1 << plane;
      IntPredicate set = symbol -> (symbol & bit) != 0;
      counters.add(
          new LaneCounter(
              set,
              Indicator.ofPlane(plane),
              LaneCounter.Relation.EQUAL,
              criteria.rangeOf(set).min(),
              Kernels.STAGE_BITS));
    }
    if (alphabet == 4) {
      IntPredicate set = symbol -> symbol == 3;
      counters.add(
          new LaneCounter(
              set,
              Indicator.of(set, alphabet, planes),
              LaneCounter.Relation.EQUAL,
              criteria.rangeOf(set).min(),
              Kernels.STAGE_BITS));
    }
  }

  private static IntPredicate setOf(List<Criteria.Term> terms) {
    BitSet members = new BitSet();
    for (Criteria.Term term : terms) {
      for (int symbol : term.symbols()) {
        members.set(symbol);
      }
    }
    return members::get;
  }

  private void addRange(IntPredicate set) {
    Criteria.Range range = criteria.rangeOf(set);
    add(set, range.min(), range.max());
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
