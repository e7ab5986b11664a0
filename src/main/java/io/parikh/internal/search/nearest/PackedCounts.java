package io.parikh.internal.search.nearest;

import io.parikh.internal.index.text.Symbols;
import java.util.Arrays;

/**
 * Prefix counts in 16-bit fields, four to a word, from which the surplus of any window of one box
 * is estimated with a few word operations. An estimate is never above the true surplus. It is below
 * it by rounding, and where more than 20 classes have to share fields.
 *
 * <p>The counts overflow their fields, but the packing is linear, so the difference of two prefixes
 * is right. A <i>start index</i> counts from the box's first start and an <i>end index</i> from
 * {@link #endOrigin}. Their difference, the window's <i>growth</i>, is how much longer it is than
 * the <i>base window</i> from that first start to the end origin.
 */
final class PackedCounts {
  /** A share of 1, in the fixed point of {@link #estimate}. */
  static final int WHOLE = 1 << 14;

  static final int MOST_FIELDS = 20;

  private static final int WIDE = MOST_FIELDS / 4;
  private static final long ONES = 0x0001000100010001L;

  /** What one symbol counts for in a field. */
  final int unit;

  private final Classes classes;
  private final Symbols symbols;
  private final Deviations deviations;
  private final Effort effort;
  private final boolean joined;
  private final int reach;
  private final int words;
  private final int[] fieldOfClass;

  /** For each symbol, the index in {@link #steps} of the words that count it. */
  private final byte[] stepOf;

  private final long[] steps;
  private final long[] fieldWeights;

  /** The share of each field in units of 1 / {@link #WHOLE}, rounded up. */
  private final long[] shares;

  /** For each growth from -reach to reach: 0x8000 less the target's count, in each field. */
  private final long[] expected;

  private final long[] base;
  private long[] prefixes = new long[0];
  private char[] letters = new char[0];
  private int endOffset;
  private long endOrigin;
  private long cutOff;

  /**
   * Makes the tables for one strand of a target.
   *
   * @param joined whether starts and ends share one run of prefixes, with an empty base window.
   *     Otherwise they may lie any distance apart, and neither range may be over {@code reach}
   *     long.
   * @param reach the greatest growth, up or down, that is ever estimated
   */
  PackedCounts(
      Classes classes,
      Symbols symbols,
      Deviations deviations,
      Effort effort,
      boolean joined,
      int reach) {
    this.classes = classes;
    this.symbols = symbols;
    this.deviations = deviations;
    this.effort = effort;
    this.joined = joined;
    this.reach = reach;
    words = words(classes);
    // A field must stay below 2^15, and the sum of the positive ones below 2^16.
    unit = joined ? 32_000 / reach : 64_000 / ((4 * words + 1) * baseLimit());
    fieldOfClass = assignFields(classes, symbols);
    stepOf = new byte[symbols.table().size()];
    for (int symbol = 0; symbol < stepOf.length; symbol++) {
      stepOf[symbol] = (byte) (words * fieldOfClass[classes.classOf[symbol]]);
    }
    fieldWeights = new long[4 * words];
    for (int i = 0; i < fieldOfClass.length; i++) {
      fieldWeights[fieldOfClass[i]] += classes.weights[i];
    }
    base = new long[4 * words];
    steps = new long[4 * words * words];
    shares = new long[words];
    expected = new long[(2 * reach + 1) * words];
    for (int field = 0; field < 4 * words; field++) {
      fillTables(field);
    }
  }

  /** Returns the words that hold one position's counts. */
  static int words(Classes classes) {
    return classes.count() <= 4 ? 1 : WIDE;
  }

  /** Gives the commonest classes a field each, and lets the others join the rarer half of those. */
  private static int[] assignFields(Classes classes, Symbols symbols) {
    double[] commonness = new double[classes.count()];
    for (int symbol = 0; symbol < symbols.table().size(); symbol++) {
      commonness[classes.classOf[symbol]] += symbols.table().share(symbol);
    }
    long[] ranking = new long[commonness.length];
    for (int i = 0; i < ranking.length; i++) {
      double sum = commonness[i] + classes.weights[i] / (double) classes.denominator;
      ranking[i] = (long) (-sum * (1 << 30)) << 16 | i;
    }
    Arrays.sort(ranking);
    int[] fields = new int[ranking.length];
    for (int rank = 0; rank < ranking.length; rank++) {
      fields[(int) ranking[rank] & 0xFFFF] =
          rank < MOST_FIELDS ? rank : MOST_FIELDS - 1 - rank % (MOST_FIELDS / 2);
    }
    return fields;
  }

  private void fillTables(int field) {
    int word = field / 4;
    int shift = 16 * (field % 4);
    steps[field * words + word] = (long) unit << shift;
    shares[word] += -Math.floorDiv(-fieldWeights[field] * WHOLE, classes.denominator) << shift;
    for (int growth = -reach; growth <= reach; growth++) {
      long minusCount = Math.floorDiv(-fieldWeights[field] * unit * growth, classes.denominator);
      expected[(growth + reach) * words + word] += (0x8000 + minusCount) << shift;
    }
  }

  /** Returns a number of symbols that no deviation can move by within a box that is not joined. */
  private int baseLimit() {
    return 2 * reach + 2;
  }

  /** Counts the prefixes of every start and every end of {@code box}. */
  void load(Box box) {
    endOrigin = joined ? box.firstStart : box.firstEnd;
    endOffset = joined ? 0 : (int) (box.lastStart - box.firstStart + 1);
    int positions = endOffset + (int) (box.lastEnd - endOrigin + 1);
    if (letters.length < positions) {
      letters = new char[2 * positions];
      prefixes = new long[letters.length * words];
    }
    if (!joined) {
      count(box.firstStart, 0, endOffset - 1);
      loadBase(box.firstStart, box.firstEnd);
    }
    count(endOrigin, endOffset, positions - endOffset - 1);
    effort.add(positions * NearestCosts.prefix(words));
  }

  /**
   * Makes the deviations of [{@code from}, {@code to}) the first prefix of the ends. One that is
   * too great to change its sign within the box is cut down to fit its field.
   */
  private void loadBase(long from, long to) {
    deviations.moveTo(from, to);
    Arrays.fill(base, 0);
    for (int i = 0; i < fieldOfClass.length; i++) {
      base[fieldOfClass[i]] += deviations.values[i];
    }
    Arrays.fill(prefixes, endOffset * words, (endOffset + 1) * words, 0);
    long limit = (long) baseLimit() * unit;
    double scale = unit / (double) classes.denominator;
    cutOff = 0;
    for (int field = 0; field < base.length; field++) {
      // The small subtraction outweighs the rounding of doubles, so that this never rounds up.
      long value = base[field] == 0 ? 0 : (long) Math.floor(base[field] * scale - 1e-3);
      cutOff += Math.max(0, value - limit);
      prefixes[endOffset * words + field / 4] +=
          Math.max(-limit, Math.min(limit, value)) << (16 * (field % 4));
    }
  }

  /** Fills the {@code count} prefixes after number {@code first} from the text at {@code from}. */
  private void count(long from, int first, int count) {
    symbols.read(from, letters, count);
    if (words == 1) {
      long sum = prefixes[first];
      for (int i = 0; i < count; i++) {
        sum += steps[stepOf[letters[i]]];
        prefixes[first + 1 + i] = sum;
      }
    } else {
      countWide(first * WIDE, count);
    }
  }

  private void countWide(int at, int count) {
    long sum0 = prefixes[at];
    long sum1 = prefixes[at + 1];
    long sum2 = prefixes[at + 2];
    long sum3 = prefixes[at + 3];
    long sum4 = prefixes[at + 4];
    for (int i = 0; i < count; i++) {
      int step = stepOf[letters[i]];
      sum0 += steps[step];
      sum1 += steps[step + 1];
      sum2 += steps[step + 2];
      sum3 += steps[step + 3];
      sum4 += steps[step + 4];
      int next = at + WIDE * (i + 1);
      prefixes[next] = sum0;
      prefixes[next + 1] = sum1;
      prefixes[next + 2] = sum2;
      prefixes[next + 3] = sum3;
      prefixes[next + 4] = sum4;
    }
  }

  /** Returns the position in the text that has end index 0. */
  long endOrigin() {
    return endOrigin;
  }

  /** Returns the units of surplus that every window of the box has on top of its estimate. */
  long cutOff() {
    return cutOff;
  }

  /** Returns the nanoseconds of one {@link #estimate} and of the tests that follow it. */
  double probeCost() {
    return NearestCosts.probe(words);
  }

  /**
   * Estimates the window from start index {@code start} to end index {@code end}. The upper 16 bits
   * of the result are its surplus in {@link #unit}s, less the {@link #cutOff}. The lower 16 are the
   * target's share of the fields that are in surplus, too high by up to {@link #MOST_FIELDS}.
   */
  int estimate(int start, int end) {
    int growth = end - start + reach;
    if (words == 1) {
      long fields = prefixes[end + endOffset] - prefixes[start] + expected[growth];
      long mask = surplusMask(fields);
      return sums(fields & mask, shares[0] & mask);
    }
    int from = WIDE * start;
    int to = WIDE * (end + endOffset);
    int row = WIDE * growth;
    long surplus = 0;
    long share = 0;
    for (int word = 0; word < WIDE; word++) {
      long fields = prefixes[to + word] - prefixes[from + word] + expected[row + word];
      long mask = surplusMask(fields);
      surplus += fields & mask;
      share += shares[word] & mask;
    }
    return sums(surplus, share);
  }

  /** Returns 0x7FFF in each field whose top bit is set, and 0 in the others. */
  private static long surplusMask(long fields) {
    long tops = fields & (ONES << 15);
    return tops - (tops >>> 15);
  }

  /**
   * Returns the sum of the fields of {@code upper} in 16 bits, and below it that of {@code lower}.
   */
  private static int sums(long upper, long lower) {
    return (int) ((upper * ONES) >>> 48) << 16 | (int) ((lower * ONES) >>> 48);
  }
}
