package io.parikh.internal.index.lookup;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.succinct.Bits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Chooses which lookup tables ({@link Tier}s) to build for a text and a set of query lengths. With
 * at most four symbols a short length has few possible compositions, so it gets a table of its own
 * with a list for each. The other lengths share hashed tables. Those are chosen to minimise a
 * weighted geometric mean of the query times, within an allowance of space. The times are estimated
 * from sample windows of the text, with arithmetic that gives the same choice on every machine.
 */
public final class TierChoice {
  // The space that hashed lookup tables may take, in bytes for each symbol of the text: FIRST_BYTES
  // for the first of a run of consecutive query lengths, and FURTHER_BYTES for each other.
  private static final double FIRST_BYTES = 2.95;
  private static final double FURTHER_BYTES = 0.565;

  /**
   * The most possible compositions that a query length may have and still get a lookup table with
   * one list of positions for each composition. With more, that table would take over {@link
   * #FIRST_BYTES} bytes for each symbol of the text.
   */
  private static final long MOST_VECTORS = 2_500_000;

  // Estimated nanoseconds: the fixed cost of a query, the cost of each key that it looks up, and
  // that of each position that it finds and must check. They are kept separate from the search
  // planner's costs, since they decide which tables are built, and so the bytes of an index file.
  private static final double QUERY = 2000;
  private static final double LOOKUP = 30;
  private static final double CANDIDATE = 25;

  /**
   * The greatest distance between the starts of listed windows that is considered. A greater one
   * makes a table smaller, but it then serves fewer query lengths, so nothing is saved for each
   * length.
   */
  private static final int WIDEST_STRIDE = 2;

  /**
   * The number of windows of the text that stand in for typical queries when costs are estimated.
   */
  private static final int SAMPLES = 64;

  /**
   * The target size of a bucket, the group of a lookup table's entries that is scanned to look up
   * one key. On average a bucket has at least this many entries, and fewer than twice as many.
   */
  private static final int BUCKET = 16;

  /**
   * The work of a typical query of one length in a lookup table. Both arrays are indexed by d, from
   * 0 to 3: the number of letters by which the windows that the table lists are shorter than the
   * query.
   *
   * @param lookups how many distinct compositions are left by removing d letters from the query,
   *     each of which is looked up
   * @param shares the fraction of the listed windows that have one of those compositions
   */
  private record Estimate(double[] lookups, double[] shares) {}

  /**
   * One lookup table that could be built, with its costs.
   *
   * @param entries the query lengths that it would serve
   * @param bytes its size in bytes for each symbol of the text
   * @param logTimes the weighted sum, over those lengths, of the logarithm of a query's estimated
   *     nanoseconds
   */
  private record Candidate(
      Tier tier, List<LookupTables.LengthEntry> entries, double bytes, double logTimes) {}

  private final Symbols symbols;
  private final SymbolTable table;
  private final int[] lengths;
  private final Estimate[] estimates;

  /**
   * Caches the result of {@link #countCores}: for each distance between listed starts, how many
   * windows of each length a lookup table would list.
   */
  private final Map<Integer, long[]> coreCounts = new HashMap<>();

  private final Stretches stretches;

  private TierChoice(Symbols symbols, Stretches stretches, int[] lengths) {
    this.symbols = symbols;
    this.stretches = stretches;
    this.lengths = lengths;
    table = symbols.table();
    estimates = Arrays.stream(lengths).mapToObj(this::estimate).toArray(Estimate[]::new);
  }

  /**
   * Chooses the lookup tables that will serve queries of the given {@code lengths}, which must be
   * in increasing order, and returns their layout.
   */
  public static LookupTables.Plan plan(Symbols symbols, Stretches stretches, int[] lengths) {
    LookupTables.Plan plan = new LookupTables.Plan(new ArrayList<>(), new ArrayList<>());
    for (Candidate chosen : new TierChoice(symbols, stretches, lengths).choose()) {
      for (LookupTables.LengthEntry each : chosen.entries()) {
        plan.entries()
            .add(
                new LookupTables.LengthEntry(
                    each.length(), plan.tiers().size(), each.lookups(), each.candidates()));
      }
      plan.tiers().add(chosen.tier());
    }
    return plan;
  }

  /**
   * Returns the lookup tables to build. It minimises query time plus a price on space. It raises
   * that price until the tables fit the space that {@link #FIRST_BYTES} and {@link #FURTHER_BYTES}
   * allow, or the price is so high that they can hardly shrink further.
   */
  private List<Candidate> choose() {
    List<List<Candidate>> startingAt = new ArrayList<>();
    double allowance = 0;
    for (int i = 0; i < lengths.length; i++) {
      startingAt.add(candidatesFrom(i));
      allowance +=
          isRanked(i)
              ? startingAt.get(i).get(0).bytes()
              : i > 0 && lengths[i - 1] + 1 == lengths[i] && !isRanked(i - 1)
                  ? FURTHER_BYTES
                  : FIRST_BYTES;
    }
    for (double price = 0.05; ; price *= 1.05) {
      List<Candidate> best = bestAt(price, startingAt);
      if (price > 100
          || best.stream().mapToDouble(Candidate::bytes).reduce(0, Double::sum) <= allowance) {
        return best;
      }
    }
  }

  /**
   * Returns the lookup tables that serve every query length at the least sum of {@code logTimes +
   * price * bytes}, by dynamic programming from the longest length down.
   *
   * @param startingAt for each index into {@link #lengths}, the possible tables whose shortest
   *     query length is that one
   */
  private List<Candidate> bestAt(double price, List<List<Candidate>> startingAt) {
    double[] cost = new double[lengths.length + 1];
    Candidate[] best = new Candidate[lengths.length];
    for (int i = lengths.length - 1; i >= 0; i--) {
      cost[i] = Double.MAX_VALUE;
      for (Candidate each : startingAt.get(i)) {
        double total = each.logTimes() + price * each.bytes() + cost[i + each.entries().size()];
        if (total < cost[i]) {
          cost[i] = total;
          best[i] = each;
        }
      }
    }
    List<Candidate> chosen = new ArrayList<>();
    for (int i = 0; i < lengths.length; i += best[i].entries().size()) {
      chosen.add(best[i]);
    }
    return chosen;
  }

  /**
   * Returns whether the query length {@code lengths[i]} has so few possible compositions that it
   * gets a lookup table of its own, with a list of positions for each composition.
   */
  private boolean isRanked(int i) {
    return table.isQuaternary()
        && Tier.vectors(lengths[i], table.size()) <= Math.min(MOST_VECTORS, 64 * table.length());
  }

  /**
   * Returns every lookup table worth considering whose shortest query length is {@code
   * lengths[first]}.
   */
  private List<Candidate> candidatesFrom(int first) {
    if (isRanked(first)) {
      return List.of(candidate(first, first + 1, 1));
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int stride = 1; stride <= Math.min(WIDEST_STRIDE, lengths[first]); stride++) {
      for (int last = first;
          last < lengths.length && lengths[last] - lengths[first] + stride - 1 <= Tier.MOST_SPARE;
          last++) {
        candidates.add(candidate(first, last + 1, stride));
      }
    }
    return candidates;
  }

  /**
   * Sizes the lookup table that would serve the query lengths {@code lengths[first]} to {@code
   * lengths[end - 1]} by listing a window at every {@code stride}-th position, and returns it with
   * its estimated costs.
   */
  private Candidate candidate(int first, int end, int stride) {
    int coreLength = lengths[first] - stride + 1;
    long cores = cores(coreLength, stride);
    // Choose the bits of a hashed key from "strangers", the number of windows that a key may list
    // by collision alone. Allow a quarter as many as have the wanted composition, but at least 1/8.
    Estimate longest = estimates[end - 1];
    int spare = lengths[end - 1] - coreLength;
    double strangers =
        Math.max(1.0 / 8, cores * longest.shares()[spare] / longest.lookups()[spare] / 4);
    int keyBits =
        isRanked(first)
            ? 0
            : Math.max(1, Math.min(Tier.MOST_KEY_BITS, Bits.width((long) (cores / strangers))));
    long keys = keyBits == 0 ? Tier.vectors(coreLength, table.size()) : 1L << keyBits;
    int tagBits = Math.min(Bits.width(keys - 1), Bits.width(BUCKET * keys / (cores + 1)));
    Tier tier = new Tier(coreLength, stride, keyBits, tagBits, cores);
    List<LookupTables.LengthEntry> entries = new ArrayList<>();
    double logTimes = 0;
    for (int i = first; i < end; i++) {
      double lookups = estimates[i].lookups()[lengths[i] - coreLength];
      double found =
          cores
              * (estimates[i].shares()[lengths[i] - coreLength]
                  + (keyBits == 0 ? 0 : lookups / keys));
      entries.add(new LookupTables.LengthEntry(lengths[i], 0, (long) lookups, (long) found));
      // Weight each query length's time by the inverse of that length. Short queries are asked more
      // often, and their time grows faster with the size of the text.
      logTimes +=
          StrictMath.log(QUERY + LOOKUP * lookups + CANDIDATE * found) * lengths[0] / lengths[i];
    }
    return new Candidate(tier, entries, 8.0 * tier.shape(table).words() / table.length(), logTimes);
  }

  private long cores(int coreLength, int stride) {
    return coreCounts.computeIfAbsent(stride, this::countCores)[coreLength];
  }

  /**
   * Returns an array whose entry c is the number of barrier-free windows of c symbols that start at
   * a multiple of {@code stride}, for each c up to the longest query length.
   */
  private long[] countCores(int stride) {
    int longest = lengths[lengths.length - 1];
    // Count the starts by their distance to the next barrier or record end. Within one barrier-free
    // run those distances differ by the stride, so only the greatest that fits the array is
    // recorded here, and the loop after this one fills in the rest.
    long[] starts = new long[longest + stride + 1];
    long further = 0;
    for (long stretch = 0; stretch < stretches.count(); stretch++) {
      long distance =
          stretches.end(stretch) - (stretches.start(stretch) + stride - 1) / stride * stride;
      long beyond = distance > longest ? (distance - longest + stride - 1) / stride : 0;
      further += beyond;
      starts[(int) Math.max(0, distance - beyond * stride)]++;
    }
    long[] cores = new long[longest + 1];
    for (int distance = longest; distance > 0; distance--) {
      starts[distance] += starts[distance + stride];
      further += starts[distance];
      cores[distance] = further;
    }
    return cores;
  }

  /**
   * Estimates the work of a query of {@code length} letters, with sample windows of the text as
   * queries. It takes the mean of the numbers of keys that they look up. Of the fraction of all
   * positions that those keys list it takes the median, since a few windows in repeats would
   * dominate a mean.
   */
  private Estimate estimate(int length) {
    double[] lookups = new double[Tier.MOST_SPARE + 1];
    double[][] shares = new double[lookups.length][SAMPLES];
    char[] window = new char[(int) Math.min(length, table.length())];
    for (int sample = 0; sample < SAMPLES; sample++) {
      symbols.read(
          (Bits.random(sample) >>> 1) % (table.length() - window.length + 1),
          window,
          window.length);
      Arrays.sort(window);
      // Two polynomials, built up one symbol at a time. ways[d] counts the distinct ways to remove
      // d letters from the window. factors[d] sums, over those ways, the factor by which the
      // removal changes the probability of the composition.
      double[] ways = new double[lookups.length];
      double[] factors = new double[lookups.length];
      ways[0] = 1;
      factors[0] = 1;
      double logChance = 0;
      for (int at = 0, count = 1; at < window.length; at++, count++) {
        double share = table.share(window[at]);
        logChance += StrictMath.log(share * (at + 1) / count);
        if (at + 1 == window.length || window[at + 1] != window[at]) {
          multiply(ways, factors, count, share);
          count = 0;
        }
      }
      for (int spare = 0; spare < lookups.length; spare++) {
        lookups[spare] += Math.max(1, ways[spare]) / SAMPLES;
        shares[spare][sample] = Math.min(1, StrictMath.exp(logChance) * factors[spare]);
        logChance -= StrictMath.log(Math.max(1, window.length - spare));
      }
    }
    Stream.of(shares).forEach(Arrays::sort);
    return new Estimate(
        lookups, Stream.of(shares).mapToDouble(sorted -> sorted[SAMPLES / 2]).toArray());
  }

  /**
   * Extends the polynomials of {@link #estimate} by one symbol, which the window has {@code count}
   * times and which makes up {@code share} of the text. Entry d of each then also covers the
   * removals of d letters that include this symbol.
   */
  private static void multiply(double[] ways, double[] factors, int count, double share) {
    for (int degree = ways.length - 1; degree > 0; degree--) {
      double factor = 1;
      for (int taken = 1; taken <= Math.min(degree, count); taken++) {
        factor *= (count - taken + 1) / share;
        ways[degree] += ways[degree - taken];
        factors[degree] += factors[degree - taken] * factor;
      }
    }
  }
}
