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
 * Chooses the tiers for a text and some lengths. Over four symbols a short length has few vectors,
 * and gets a ranked tier to itself. The other lengths share hashed tiers, chosen for the least
 * weighted geometric mean of their query times within an allowance of space. The times are
 * estimated from windows of the text and the shares of its symbols, with arithmetic that is the
 * same on every machine.
 */
public final class TierChoice {
  // The allowance in bytes for each symbol: for the first of some consecutive lengths, and each
  // further one.
  private static final double FIRST_BYTES = 2.95;
  private static final double FURTHER_BYTES = 0.565;

  /** The most vectors for which a ranked tier stays within the allowance of a first length. */
  private static final long MOST_VECTORS = 2_500_000;

  // About the nanoseconds of a query itself, of each key that it looks up, and of each core that it
  // finds.
  private static final double QUERY = 2000;
  private static final double LOOKUP = 30;
  private static final double CANDIDATE = 25;

  /** A wider stride takes no less space for each length, since its tier serves fewer. */
  private static final int WIDEST_STRIDE = 2;

  private static final int SAMPLES = 64;

  /** A bucket has at least this many entries on average, and less than twice as many. */
  private static final int BUCKET = 16;

  /**
   * What a typical query of one length meets, by the number of letters taken out of it.
   *
   * @param lookups the distinct vectors that are left
   * @param shares the share of all cores that has one of them
   */
  private record Estimate(double[] lookups, double[] shares) {}

  /**
   * A tier for some of the lengths, with its bytes for each symbol and the sum of its times'
   * logarithms.
   */
  private record Candidate(
      Tier tier, List<LookupTables.Service> services, double bytes, double logTimes) {}

  private final Symbols symbols;
  private final SymbolTable table;
  private final int[] lengths;
  private final Estimate[] estimates;

  /** For each stride, the number of cores of each length. */
  private final Map<Integer, long[]> coreCounts = new HashMap<>();

  private final Stretches stretches;

  private TierChoice(Symbols symbols, Stretches stretches, int[] lengths) {
    this.symbols = symbols;
    this.stretches = stretches;
    this.lengths = lengths;
    table = symbols.table();
    estimates = Arrays.stream(lengths).mapToObj(this::estimate).toArray(Estimate[]::new);
  }

  /** Plans the tables for some lengths in increasing order. */
  public static LookupTables.Plan plan(Symbols symbols, Stretches stretches, int[] lengths) {
    LookupTables.Plan plan = new LookupTables.Plan(new ArrayList<>(), new ArrayList<>());
    for (Candidate chosen : new TierChoice(symbols, stretches, lengths).choose()) {
      for (LookupTables.Service each : chosen.services()) {
        plan.services()
            .add(
                new LookupTables.Service(
                    each.length(), plan.tiers().size(), each.lookups(), each.candidates()));
      }
      plan.tiers().add(chosen.tier());
    }
    return plan;
  }

  /** Raises the price of space until the best tiers fit the allowance, or can get no smaller. */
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

  /** Covers the lengths with tiers at the least cost, by dynamic programming from the longest. */
  private List<Candidate> bestAt(double price, List<List<Candidate>> startingAt) {
    double[] cost = new double[lengths.length + 1];
    Candidate[] best = new Candidate[lengths.length];
    for (int i = lengths.length - 1; i >= 0; i--) {
      cost[i] = Double.MAX_VALUE;
      for (Candidate each : startingAt.get(i)) {
        double total = each.logTimes() + price * each.bytes() + cost[i + each.services().size()];
        if (total < cost[i]) {
          cost[i] = total;
          best[i] = each;
        }
      }
    }
    List<Candidate> chosen = new ArrayList<>();
    for (int i = 0; i < lengths.length; i += best[i].services().size()) {
      chosen.add(best[i]);
    }
    return chosen;
  }

  private boolean isRanked(int i) {
    return table.isQuaternary()
        && Tier.vectors(lengths[i], table.size()) <= Math.min(MOST_VECTORS, 64 * table.length());
  }

  /** The tiers whose shortest length is the one at this place. */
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

  private Candidate candidate(int first, int end, int stride) {
    int coreLength = lengths[first] - stride + 1;
    long cores = cores(coreLength, stride);
    // Strangers under a key should be few beside the cores that belong there, and rare if none
    // does.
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
    List<LookupTables.Service> services = new ArrayList<>();
    double logTimes = 0;
    for (int i = first; i < end; i++) {
      double lookups = estimates[i].lookups()[lengths[i] - coreLength];
      double found =
          cores
              * (estimates[i].shares()[lengths[i] - coreLength]
                  + (keyBits == 0 ? 0 : lookups / keys));
      services.add(new LookupTables.Service(lengths[i], 0, (long) lookups, (long) found));
      // Shorter lengths weigh more: they are asked more often, and suffer more as a text grows.
      logTimes +=
          StrictMath.log(QUERY + LOOKUP * lookups + CANDIDATE * found) * lengths[0] / lengths[i];
    }
    return new Candidate(
        tier, services, 8.0 * tier.shape(table).words() / table.length(), logTimes);
  }

  private long cores(int coreLength, int stride) {
    return coreCounts.computeIfAbsent(stride, this::countCores)[coreLength];
  }

  /** The number of cores of every length at one stride, from a single pass over the stretches. */
  private long[] countCores(int stride) {
    int longest = lengths[lengths.length - 1];
    // First, the starts at each distance from their stretch's end. Each stretch adds a progression.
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
   * The mean lookups and the median shares of some windows of the text. A few repeats would spoil a
   * mean of those.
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
      // Two polynomials, whose term of degree d sums over the ways to take d letters out: 1 for
      // each,
      // and the factor by which the chance of the vector changes.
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

  /** Brings one more symbol, of which the window has a count, into both polynomials. */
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
