package io.parikh.internal.search.nearest;

import io.parikh.internal.index.text.Symbols;
import java.util.Arrays;

/**
 * Prefix counts in 16-bit fields, four to a word, from which a few word operations estimate the
 * surplus (the symbols that must change to reach the target) of any window of one {@link Box}. An
 * estimate is never above the true surplus. It is below it by rounding, and where more than 20
 * {@link Classes} of symbols have to share fields.
 *
 * <p>The counts overflow their fields, but the packing is linear, so the difference of two prefixes
 * is right. A <i>start index</i> counts from the box's first start and an <i>end index</i> from
 * {@link #endOrigin}. Their difference, the window's <i>growth</i>, is how much longer it is than
 * the <i>base window</i> from that first start to the end origin.
 */
final class PackedCounts {
  /** The fixed-point value that stands for 100% in the shares that {@link #estimate} returns. */
  static final int WHOLE = 1 << 14;

  /**
   * The most 16-bit count fields for one text position. Further classes of symbols share fields.
   */
  static final int MOST_FIELDS = 20;

  /**
   * The number of longs that hold one position's counts if there are over four classes of symbols.
   */
  private static final int WIDE = MOST_FIELDS / 4;

  /** A 1 in each of the four 16-bit fields of a long. */
  private static final long ONES = 0x0001000100010001L;

  /**
   * The amount that one symbol adds to a 16-bit count field, which is the fixed-point scale of the
   * counts.
   */
  final int unit;

  private final Classes classes;
  private final Symbols symbols;
  private final Deviations deviations;
  private final Effort effort;
  private final boolean joined;
  private final int reach;
  private final int words;
  private final int[] fieldOfClass;

  /**
   * For each symbol code, the index in {@link #steps} of the longs to add to the packed prefix
   * counts when that symbol is read.
   */
  private final byte[] stepOf;

  /**
   * For each 16-bit count field, {@link #words} longs that hold {@link #unit} in that field and 0
   * in the others.
   */
  private final long[] steps;

  /**
   * For each 16-bit count field, the target's share of its symbols, times {@link
   * Classes#denominator}.
   */
  private final long[] fieldWeights;

  /**
   * The target's share for the symbols of each 16-bit count field, packed as the counts are, in
   * units of 1 / {@link #WHOLE} and rounded up.
   */
  private final long[] shares;

  /**
   * For each difference of end index and start index, from {@code -reach} to {@code reach}: packed
   * 16-bit fields of 0x8000 less the count that the target expects in that many symbols. Adding
   * them to a window's counts sets the top bit of each field that reaches the target.
   */
  private final long[] expected;

  private final long[] base;

  /**
   * The running counts of symbols, packed into {@link #words} longs for each position. The first
   * entries are for the window starts given to {@link #load}, and those from {@link #endOffset} on
   * for the window ends.
   */
  private long[] prefixes = new long[0];

  private char[] letters = new char[0];
  private int endOffset;
  private long endOrigin;

  /** What {@link #cutOff()} returns for the loaded box. */
  private long cutOff;

  /**
   * Creates the tables that estimate how far windows are from the target in {@code classes}.
   *
   * @param joined whether starts and ends share one array of prefix counts, which suits short
   *     windows. Otherwise they may lie any distance apart, and neither range may be over {@code
   *     reach} positions long.
   * @param reach the greatest difference, of either sign, between the {@code end} and the {@code
   *     start} ever passed to {@link #estimate}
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
    // The unit is chosen so that a window's difference from the target stays below 2^15 in each
    // 16-bit field, and the sum of the positive differences below 2^16.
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

  /**
   * Returns the number of longs that hold one position's prefix counts for {@code classes}, at four
   * counts to a long.
   */
  static int words(Classes classes) {
    return classes.count() <= 4 ? 1 : WIDE;
  }

  /**
   * Returns, for each class of symbols, the number of the 16-bit field that counts it. The {@link
   * #MOST_FIELDS} classes commonest in the text and the target get a field each, and any others
   * share the rarer half of those fields.
   */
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

  /**
   * Fills in the part of {@link #steps}, {@link #shares} and {@link #expected} that belongs to the
   * 16-bit count field numbered {@code field}.
   */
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

  /**
   * Returns a bound, in symbols, on how much a count's difference from the target can vary among
   * the windows of one {@link Box}, when starts and ends have separate prefix counts.
   */
  private int baseLimit() {
    return 2 * reach + 2;
  }

  /**
   * Computes the prefix counts at every start and every end of {@code box}, so that {@link
   * #estimate} can be called for its windows.
   */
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
   * Stores how far the counts of the window [{@code from}, {@code to}) are from the target's, as
   * the prefix counts of the first end. A difference too great to change its sign within the box is
   * clamped to fit its field, and what is cut from a positive one goes to {@link #cutOff}.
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

  /**
   * Reads {@code count} symbols from text position {@code from} on, and stores the running counts
   * after each in the entries of {@link #prefixes} that follow entry number {@code first}.
   */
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

  /**
   * Stores the running counts, of {@link #WIDE} longs each, after each of the first {@code count}
   * {@link #letters}. They go on from the counts at {@code prefixes[at]}, and are stored after
   * them.
   */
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

  /** Returns the text position from which the {@code end} given to {@link #estimate} is counted. */
  long endOrigin() {
    return endOrigin;
  }

  /**
   * Returns the amount to add to the upper 16 bits of {@link #estimate} for every window of the
   * loaded box: the symbols too many that did not fit the 16-bit fields, times {@link #unit}.
   */
  long cutOff() {
    return cutOff;
  }

  /**
   * Returns the nanoseconds of one {@link #estimate} and of the tests that {@link Probes} makes on
   * it.
   */
  double probeCost() {
    return NearestCosts.probe(words);
  }

  /**
   * Estimates how many symbols of a window must change to reach the target. The upper 16 bits of
   * the result are that number times {@link #unit}, less {@link #cutOff()}. The lower 16 bits are
   * the share, out of {@link #WHOLE}, that the target gives the symbols of which the window has at
   * least enough. Rounding makes that share too high by up to {@link #MOST_FIELDS}.
   *
   * @param start the window's start, counted from the first start of the loaded box
   * @param end the window's exclusive end, counted from {@link #endOrigin()}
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

  /**
   * Returns 0x7FFF in each 16-bit field of {@code fields} whose top bit is set, and 0 in the
   * others.
   */
  private static long surplusMask(long fields) {
    long tops = fields & (ONES << 15);
    return tops - (tops >>> 15);
  }

  /**
   * Returns the sum of the four 16-bit fields of {@code upper} in the upper 16 bits, and that of
   * {@code lower} in the lower 16.
   */
  private static int sums(long upper, long lower) {
    return (int) ((upper * ONES) >>> 48) << 16 | (int) ((lower * ONES) >>> 48);
  }
}
