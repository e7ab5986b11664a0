package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.CandidateJudge;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.storage.succinct.Bits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Chooses a few cheap counters that every match passes and few other windows do. It reckons with
 * independent letters, so it keeps some more in reserve for a text that has none.
 *
 * @param passing a guess at the share of all windows that pass
 */
public record LaneFilter(List<LaneCounter> counters, double passing, List<LaneCounter> reserve) {
  /** Real texts let about this many times the reckoned windows through. */
  private static final double CAUTION = 3;

  private static final int RESERVE = 6;
  private static final int MOST_RANGES = 16;
  private static final int MOST_PLANES = 8;

  /** A counter that lets this share through is not worth its place. */
  private static final double USELESS = 0.9;

  /** How much a product is preferred if it can share a loop with its two factors. */
  private static final double JOINING = 2;

  /** A counter that may be taken, and the share of windows that it lets through. */
  private record Offer(LaneCounter counter, double chance) {
    /** Takes a bit for each plane that is read anyway. */
    double cost(int planes, Kernels kernels) {
      return counter.cost(kernels)
          + Costs.LANE_PLANE * Integer.bitCount(counter.planes() & ~planes);
    }

    /** Takes also a bit for each plane that has a counter, but none yet of a product. */
    double gain(int planes, int single, Kernels kernels) {
      return -Math.log(chance) / cost(planes, kernels) * (joins(single) ? JOINING : 1);
    }

    boolean joins(int single) {
      return Integer.bitCount(counter.product() & single) == 2;
    }
  }

  /** Returns a filter with no counters if none is worth having. */
  public static LaneFilter of(
      CompiledQuery criteria, SymbolTable table, Lanes lanes, Kernels kernels) {
    if (criteria.budget > 0) {
      return new LaneFilter(LaneCounters.rareUnions(criteria, table, lanes), 0, List.of());
    }
    List<Offer> offers =
        criteria.isVector()
            ? residues(criteria, table, lanes.planes())
            : ranges(criteria, table, lanes.planes());
    double candidate = CandidateJudge.candidateCost(table, criteria.length);
    List<LaneCounter> counters = new ArrayList<>();
    List<LaneCounter> reserve = new ArrayList<>();
    double passing = 1;
    int planes = 0;
    int single = 0;
    while (reserve.size() < RESERVE) {
      Offer best = null;
      for (Offer offer : offers) {
        best =
            offer.chance < USELESS
                    && (best == null
                        || offer.gain(planes, single, kernels) > best.gain(planes, single, kernels))
                ? offer
                : best;
      }
      if (best == null) {
        break;
      }
      offers.remove(best);
      if (reserve.isEmpty()
          && CAUTION * passing * (1 - best.chance) * candidate > best.cost(planes, kernels)) {
        counters.add(best.counter);
        passing *= best.chance;
      } else {
        reserve.add(best.counter);
      }
      planes |= best.counter.planes();
      if (best.joins(single) || Integer.bitCount(best.counter.product()) == 1) {
        single ^= best.counter.product();
      }
    }
    return new LaneFilter(counters, passing, reserve);
  }

  /** Each of the low planes, and the product of each two, modulo a power of two. */
  private static List<Offer> residues(CompiledQuery criteria, SymbolTable table, int allPlanes) {
    int planes = Math.min(MOST_PLANES, allPlanes);
    long[] vector = new long[1 << planes];
    double[] shares = new double[vector.length];
    for (CompiledQuery.Term term : criteria.terms) {
      vector[term.symbols()[0] % vector.length] += term.min();
    }
    for (int symbol = 0; symbol < table.size(); symbol++) {
      shares[symbol % shares.length] += table.share(symbol);
    }
    List<Offer> offers = new ArrayList<>();
    for (int low = 0; low < planes; low++) {
      for (int high = low; high < planes; high++) {
        int mask = 1 << low | 1 << high;
        Tally both = Tally.of(mask, vector, shares);
        double mean = criteria.length * both.share;
        double variance = mean * (1 - both.share);
        if (high > low) {
          // Given its factors, a product is expected to lie where they put it, and varies less.
          Tally first = Tally.of(1 << low, vector, shares);
          Tally second = Tally.of(1 << high, vector, shares);
          mean +=
              first.count * (double) second.count / criteria.length
                  - criteria.length * first.share * second.share;
          variance =
              criteria.length
                  / (1 / both.share
                      + 1 / (first.share - both.share)
                      + 1 / (second.share - both.share)
                      + 1 / (1 - first.share - second.share + both.share));
        }
        // Residues within the usual spread are about equally likely, whatever the text.
        int bits =
            Math.max(
                Kernels.FEWEST_ZERO_BITS,
                Math.min(
                    Kernels.MOST_ZERO_BITS,
                    Bits.width((long) (variance > 0 ? 2 * Math.sqrt(variance) + 1 : 0))));
        double chance = 0;
        for (int turn = -2; turn <= 2; turn++) {
          chance +=
              density(Math.IEEEremainder(both.count - mean, 1 << bits) + (turn << bits), variance);
        }
        IntPredicate set = symbol -> (symbol & mask) == mask;
        offers.add(
            new Offer(
                new LaneCounter(
                    set, Indicator.ofProduct(mask), LaneCounter.Relation.EQUAL, both.count, bits),
                Math.max(1.0 / (1 << bits), Math.min(1, chance))));
      }
    }
    return offers;
  }

  /** The count in the query, and the share of the text, of the symbols that have some bits. */
  private record Tally(long count, double share) {
    static Tally of(int mask, long[] vector, double[] shares) {
      long count = 0;
      double share = 0;
      for (int symbol = mask; symbol < vector.length; symbol = (symbol + 1) | mask) {
        count += vector[symbol];
        share += shares[symbol];
      }
      return new Tally(count, share);
    }
  }

  /** Real texts vary more than independent letters do. */
  private static double density(double deviation, double variance) {
    double wide = 1.3 * (variance > 0 ? variance : 0) + 0.16;
    return Math.exp(-deviation * deviation / (2 * wide)) / Math.sqrt(2 * Math.PI * wide);
  }

  /**
   * The terms that the fewest windows meet. A counter of few bits passes the counts from one end of
   * a range on, for half its modulus, so it tests the other end too, roughly, and costs less.
   */
  private static List<Offer> ranges(CompiledQuery criteria, SymbolTable table, int planes) {
    record End(CompiledQuery.Term term, boolean lower, int bits, double chance) {}
    List<End> ends = new ArrayList<>();
    for (CompiledQuery.Term term : criteria.terms) {
      double share = 0;
      for (int symbol : term.symbols()) {
        share += table.share(symbol);
      }
      double mean = criteria.length * share;
      double spread = Math.sqrt(mean * (1 - share) * (1.3 + mean / 20) + 0.1);
      boolean lower = (term.min() + term.max()) / 2.0 > mean && term.min() > 0;
      long bound = lower ? term.min() : term.max();
      End best = null;
      for (int bits = Math.max(Kernels.FEWEST_SIGN_BITS, Bits.width(term.max() - term.min()) + 1);
          bits <= Math.max(Kernels.FEWEST_SIGN_BITS, Bits.width(criteria.length) + 1);
          bits++) {
        double chance = 0.002;
        for (int turn = -2; turn <= 2; turn++) {
          // The distance from the mean to the counts that pass, on the side of the range.
          double near = (lower ? bound - mean : mean - bound) - 0.5 + turn * Math.scalb(1.0, bits);
          chance += tail(near / spread) - tail((near + Math.scalb(0.5, bits)) / spread);
        }
        best =
            best == null || chance < 0.8 * best.chance ? new End(term, lower, bits, chance) : best;
      }
      if (best != null) {
        ends.add(best);
      }
    }
    ends.sort(Comparator.comparingDouble(End::chance));
    List<Offer> offers = new ArrayList<>();
    for (End end : ends.subList(0, Math.min(MOST_RANGES, ends.size()))) {
      IntPredicate set = LaneCounters.setOf(List.of(end.term));
      offers.add(
          new Offer(
              new LaneCounter(
                  set,
                  Indicator.of(set, table.size(), planes),
                  end.lower ? LaneCounter.Relation.AT_LEAST : LaneCounter.Relation.AT_MOST,
                  end.lower ? end.term.min() : end.term.max(),
                  end.bits),
              end.chance));
    }
    return offers;
  }

  /**
   * The logistic curve is near enough to the normal one, and has the longer tails of real texts.
   */
  private static double tail(double deviations) {
    return 1 / (1 + Math.exp(1.7 * deviations));
  }
}
