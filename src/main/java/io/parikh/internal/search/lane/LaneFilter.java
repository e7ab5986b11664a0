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
 * A few cheap counters that every match of a query passes and few other windows do, for a {@link
 * LaneScan} to find candidates with. They are chosen as if the text's letters were independent.
 *
 * @param counters the counters to start with
 * @param passing the estimated share of all windows, from 0 to 1, that pass those counters
 * @param reserve further counters, the best first, to add if the real text lets too many windows
 *     through
 */
public record LaneFilter(List<LaneCounter> counters, double passing, List<LaneCounter> reserve) {
  /**
   * Real texts let about this many times as many windows through a filter as independent letters
   * would.
   */
  private static final double CAUTION = 3;

  /** The most spare counters that are kept for a text that lets too many windows through. */
  private static final int RESERVE = 6;

  /**
   * How many of a query's ranges of counts, the most selective first, are considered for a counter.
   */
  private static final int MOST_RANGES = 16;

  /**
   * The filter for an exact query counts the symbols whose number has one or two given bits set. It
   * picks those among this many of the lowest bits.
   */
  private static final int MOST_PLANES = 8;

  /** A counter is never chosen if it is expected to pass at least this share of all windows. */
  private static final double USELESS = 0.9;

  /**
   * The factor by which {@link Offer#gain} favours a counter that can run in one loop with two that
   * are chosen already. Such a counter counts the symbols whose number has two particular bits set,
   * and each of those bits has a counter of its own.
   */
  private static final double JOINING = 2;

  /**
   * A {@code counter} that the filter could use, and the estimated share of all windows that pass
   * it, {@code chance}.
   */
  private record Offer(LaneCounter counter, double chance) {
    /**
     * Estimates the nanoseconds that adding this counter costs for each window. {@code planes} is a
     * mask of the bits of the symbols' numbers that other counters load anyway, and that so cost
     * nothing more.
     */
    double cost(int planes, Kernels kernels) {
      return counter.cost(kernels)
          + Costs.LANE_PLANE * Integer.bitCount(counter.planes() & ~planes);
    }

    /**
     * Rates this counter by how strongly it filters for each nanosecond that it costs. Higher is
     * better.
     *
     * @param planes a mask of the bits of the symbols' numbers that are loaded anyway
     * @param single a mask of the bits of the symbols' numbers for which a chosen counter counts
     *     the symbols with that bit set, and does not yet share a loop with others
     */
    double gain(int planes, int single, Kernels kernels) {
      return -Math.log(chance) / cost(planes, kernels) * (joins(single) ? JOINING : 1);
    }

    /**
     * Returns whether this counter can share a loop with two that are chosen already. It can if it
     * counts the symbols whose number has two particular bits set, and both are in {@code single},
     * the mask of the bits that have a counter of their own.
     */
    boolean joins(int single) {
      return Integer.bitCount(counter.product() & single) == 2;
    }
  }

  /**
   * Chooses the filter for {@code query}. It greedily adds the counter that dismisses most windows
   * for its cost, for as long as that is cheaper than confirming those windows one by one. The
   * result has no counters if none pays. A query with mismatches instead gets the counters of
   * {@link LaneCounters#rareUnions}, and is assumed to pass no windows.
   */
  public static LaneFilter of(
      CompiledQuery query, SymbolTable table, Lanes lanes, Kernels kernels) {
    if (query.budget > 0) {
      return new LaneFilter(LaneCounters.rareUnions(query, table, lanes), 0, List.of());
    }
    List<Offer> offers =
        query.isVector()
            ? residues(query, table, lanes.planes())
            : ranges(query, table, lanes.planes());
    double candidate = CandidateJudge.candidateCost(table, query.length);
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

  /**
   * Returns the possible counters for a query that fixes every symbol's count. There is one for
   * each low bit of the symbols' numbers and each pair of such bits. It demands that a window has
   * as many symbols with those bits as the query, modulo a small power of two.
   */
  private static List<Offer> residues(CompiledQuery query, SymbolTable table, int allPlanes) {
    int planes = Math.min(MOST_PLANES, allPlanes);
    long[] vector = new long[1 << planes];
    double[] shares = new double[vector.length];
    for (CompiledQuery.Term term : query.terms) {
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
        double mean = query.length * both.share;
        double variance = mean * (1 - both.share);
        if (high > low) {
          // Assume that the window has the query's count of the symbols with bit low, and of those
          // with bit high. Its count of the symbols with both bits then has a shifted mean and a
          // smaller variance.
          Tally first = Tally.of(1 << low, vector, shares);
          Tally second = Tally.of(1 << high, vector, shares);
          mean +=
              first.count * (double) second.count / query.length
                  - query.length * first.share * second.share;
          variance =
              query.length
                  / (1 / both.share
                      + 1 / (first.share - both.share)
                      + 1 / (second.share - both.share)
                      + 1 / (1 - first.share - second.share + both.share));
        }
        // The count is tested modulo 2^bits. Make that two to four standard deviations. Each
        // remainder is then about equally likely in any text, and more bits would dismiss few more
        // windows.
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

  /**
   * For the symbols whose numbers have all the bits of a mask: their {@code count} in the query,
   * and their {@code share} of the text, from 0 to 1.
   */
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

  /**
   * Estimates the chance that a count lies exactly {@code deviation} from its mean, by the normal
   * density. It widens the {@code variance}, since real texts vary more than independent letters
   * do.
   */
  private static double density(double deviation, double variance) {
    double wide = 1.3 * (variance > 0 ? variance : 0) + 0.16;
    return Math.exp(-deviation * deviation / (2 * wide)) / Math.sqrt(2 * Math.PI * wide);
  }

  /**
   * Returns the possible counters for a query with ranges of counts: one for each of the ranges
   * that the fewest windows are expected to meet. Each tests the end of its range that lies toward
   * the text's mean count. It may be given few bits, which is cheaper: it then wraps around, and so
   * also rejects many counts beyond the other end.
   */
  private static List<Offer> ranges(CompiledQuery query, SymbolTable table, int planes) {
    record End(CompiledQuery.Term term, boolean lower, int bits, double chance) {}
    List<End> ends = new ArrayList<>();
    for (CompiledQuery.Term term : query.terms) {
      double share = 0;
      for (int symbol : term.symbols()) {
        share += table.share(symbol);
      }
      double mean = query.length * share;
      double spread = Math.sqrt(mean * (1 - share) * (1.3 + mean / 20) + 0.1);
      boolean lower = (term.min() + term.max()) / 2.0 > mean && term.min() > 0;
      long bound = lower ? term.min() : term.max();
      End best = null;
      for (int bits = Math.max(Kernels.FEWEST_SIGN_BITS, Bits.width(term.max() - term.min()) + 1);
          bits <= Math.max(Kernels.FEWEST_SIGN_BITS, Bits.width(query.length) + 1);
          bits++) {
        double chance = 0.002;
        for (int turn = -2; turn <= 2; turn++) {
          // The counter wraps around, so the counts that pass form an interval in every turn of its
          // modulus. This is the distance from the mean count to the start of one such interval.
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
   * Estimates the chance that a count exceeds its mean by more than {@code deviations} standard
   * deviations. It uses the logistic curve, which is close to the normal one but has the longer
   * tails of real texts.
   */
  private static double tail(double deviations) {
    return 1 / (1 + Math.exp(1.7 * deviations));
  }
}
