package io.parikh.internal.search.nearest;

import static io.parikh.internal.search.nearest.Deviations.positive;

import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.storage.mapping.Slice;

/**
 * Bounds how near to a target the windows between two blocks of positions can be, in a text of at
 * most four distinct symbols, without reading the text. The index's {@link Envelopes} give a range
 * for the count of each <i>column</i> (a set of symbols, such as GC) in any such window. The gaps
 * between those ranges and the target's counts are added up, once for the columns that are surely
 * too common and once for those that are surely too rare.
 *
 * <p>The last two columns may overlap, as G and GC do, so only the greater of their gaps counts.
 */
final class EnvelopeBounds implements BlockBounds {
  /**
   * The number of sets of symbols, such as GC, whose bounds share one word of the {@link
   * Envelopes}.
   */
  private static final int COLUMNS = Envelopes.BAND_COLUMNS;

  /** The number of fraction bits in this class's fixed-point symbol counts and shares. */
  private static final int FRACTION = 28;

  /**
   * The least number of positions in the largest blocks used, if the index has blocks that long. It
   * keeps the range of starts that is searched in one call long.
   */
  private static final int SHORTEST_TOP_BLOCK = 4096;

  private static final long FIELD_MIDDLE = 0x8000;

  /**
   * The {@link Envelopes} for one block size. The difference of two of their words holds, modulo
   * 2^16, a window's <i>excess</i> for four sets of symbols: its count less the count expected from
   * the whole text. Each is therefore read as an offset from an <i>origin</i>, a nearby value that
   * the enclosing pair of larger blocks gives.
   */
  private static final class Level {
    final Slice minima;
    final Slice maxima;
    final int blockShift;

    /**
     * The left shift that turns a stored bound into a symbol count with {@link #FRACTION} fraction
     * bits.
     */
    final int scale;

    /**
     * For each of the four sets of symbols, the excess (count less expected count, in fixed point)
     * that a 16-bit offset of 0 stands for.
     */
    final long[] origins = new long[COLUMNS];

    /**
     * The four {@link #origins} in the units of the stored bounds, packed 16 bits apart as those
     * are.
     */
    long packedOrigins;

    Level(Envelopes envelopes, int level) {
      minima = envelopes.minima(level, 0);
      maxima = envelopes.maxima(level, 0);
      blockShift = Envelopes.blockShift(level);
      scale = Envelopes.unitShift(level) + FRACTION - Envelopes.FRACTION;
      for (int column = 0; column < COLUMNS; column++) {
        centre(column, 0);
      }
    }

    /**
     * Sets {@code origins[column]} so that the range of that column's 16-bit offsets is centred on
     * {@code middle}, a count less the expected count in fixed point. Column 0 must be set first.
     */
    void centre(int column, long middle) {
      long origin = (middle >> scale) - FIELD_MIDDLE;
      origins[column] = origin << scale;
      packedOrigins = (column == 0 ? 0 : packedOrigins) + (origin << (16 * column));
    }

    /**
     * Returns lower bounds on the counts of the four sets of symbols in any window from block
     * number {@code startBlock} to {@code endBlock}, as 16-bit offsets that {@link #excess}
     * decodes.
     */
    long leastOffsets(long startBlock, long endBlock) {
      return minima.get(endBlock) - maxima.get(startBlock) - packedOrigins;
    }

    /**
     * Returns upper bounds on the counts of the four sets of symbols in any window from block
     * number {@code startBlock} to {@code endBlock}, as 16-bit offsets that {@link #excess}
     * decodes.
     */
    long greatestOffsets(long startBlock, long endBlock) {
      return maxima.get(endBlock) - minima.get(startBlock) - packedOrigins;
    }

    /**
     * Decodes the 16-bit field number {@code column} of {@code offsets} to a window's count less
     * the count expected from the whole text, with {@link #FRACTION} fraction bits.
     */
    long excess(long offsets, int column) {
      return origins[column] + ((offsets >>> (16 * column) & 0xFFFF) << scale);
    }
  }

  private final Level[] levels;
  private final Effort effort;

  /**
   * For each set of symbols that the envelopes bound, its share of the text less the greatest share
   * that the target allows it, in fixed point.
   */
  private final long[] surplusRates = new long[COLUMNS];

  /**
   * For each set of symbols that the envelopes bound, the least share that the target allows it
   * less its share of the text, in fixed point.
   */
  private final long[] deficitRates = new long[COLUMNS];

  /**
   * Creates bounds on how far windows of at most {@code longest} symbols are from the target in
   * {@code classes}. {@link #fit} must accept {@code envelopes}, and {@link #serve} must accept
   * {@code longest}.
   */
  EnvelopeBounds(
      Classes classes, Envelopes envelopes, SymbolTable table, Effort effort, long longest) {
    this.effort = effort;
    int top = 0;
    while (top + 1 < envelopes.levels()
        && 1L << Envelopes.blockShift(top) < Math.max(SHORTEST_TOP_BLOCK, longest)) {
      top++;
    }
    levels = new Level[top + 1];
    for (int level = 0; level <= top; level++) {
      levels[level] = new Level(envelopes, level);
    }
    for (int column = 0; column < COLUMNS; column++) {
      setRates(classes, envelopes, table.size(), column);
    }
  }

  /**
   * Returns whether {@link Envelopes} can bound windows of up to {@code longest} symbols in the
   * text that {@code table} describes. It must have at most four distinct symbols. A window must
   * also be short enough for its counts to fit the 16-bit fields of the largest blocks, each of
   * which is over 1/64 of the text.
   */
  static boolean serve(SymbolTable table, long longest) {
    return table.isQuaternary() && longest <= table.length() / 16;
  }

  /**
   * Returns whether the four sets of symbols that {@code envelopes} bound are disjoint, except that
   * the last two may overlap. The bounds of this class hold only then.
   */
  static boolean fit(Envelopes envelopes, SymbolTable table) {
    for (int symbol = 0; symbol < table.size(); symbol++) {
      boolean first = envelopes.holds(0, symbol);
      boolean second = envelopes.holds(1, symbol);
      boolean last = envelopes.holds(2, symbol) || envelopes.holds(3, symbol);
      if (first ? second || last : second && last) {
        return false;
      }
    }
    return true;
  }

  /**
   * Fills in {@link #surplusRates} and {@link #deficitRates} for the set of symbols numbered {@code
   * column} in {@code envelopes}. That set may hold only a part of one of the target's {@code
   * classes}. So the target gives it at most the shares of the classes that it touches, and at
   * least those of the classes that lie wholly in it.
   */
  private void setRates(Classes classes, Envelopes envelopes, int symbols, int column) {
    boolean[] inside = new boolean[classes.count()];
    boolean[] outside = new boolean[classes.count()];
    for (int symbol = 0; symbol < symbols; symbol++) {
      (envelopes.holds(column, symbol) ? inside : outside)[classes.classOf[symbol]] = true;
    }
    long most = 0;
    long least = 0;
    for (int i = 0; i < inside.length; i++) {
      most += inside[i] ? classes.weights[i] : 0;
      least += inside[i] && !outside[i] ? classes.weights[i] : 0;
    }
    long frequency = envelopes.slope(column) << (FRACTION - Envelopes.FRACTION);
    surplusRates[column] = frequency + Math.floorDiv(-most << FRACTION, classes.denominator);
    deficitRates[column] = (least << FRACTION) / classes.denominator - frequency;
  }

  @Override
  public int topLevel() {
    return levels.length - 1;
  }

  @Override
  public void enter(int level, long startBlock, long endBlock) {
    Level outer = levels[level];
    long least = outer.leastOffsets(startBlock, endBlock);
    long greatest = outer.greatestOffsets(startBlock, endBlock);
    for (int column = 0; column < COLUMNS; column++) {
      levels[level - 1].centre(
          column, (outer.excess(least, column) + outer.excess(greatest, column)) >> 1);
    }
    effort.add(NearestCosts.BLOCK_PAIR);
  }

  @Override
  public double leastSurplus(int level, Box pair) {
    Level blocks = levels[level];
    long startBlock = pair.firstStart >>> blocks.blockShift;
    long endBlock = pair.firstEnd >>> blocks.blockShift;
    long least = blocks.leastOffsets(startBlock, endBlock);
    long greatest = blocks.greatestOffsets(startBlock, endBlock);
    long surplus =
        sum(
            gap(blocks.excess(least, 0), surplusRates[0], pair),
            gap(blocks.excess(least, 1), surplusRates[1], pair),
            gap(blocks.excess(least, 2), surplusRates[2], pair),
            gap(blocks.excess(least, 3), surplusRates[3], pair));
    long deficit =
        sum(
            gap(-blocks.excess(greatest, 0), deficitRates[0], pair),
            gap(-blocks.excess(greatest, 1), deficitRates[1], pair),
            gap(-blocks.excess(greatest, 2), deficitRates[2], pair),
            gap(-blocks.excess(greatest, 3), deficitRates[3], pair));
    return (surplus + positive(deficit - surplus)) * (1.0 / (1 << FRACTION));
  }

  /**
   * Returns the least value of {@code excess + rate * length} over the window lengths of {@code
   * pair}, or 0 if that is negative.
   */
  private static long gap(long excess, long rate, Box pair) {
    return positive(excess + rate * (rate < 0 ? pair.longest : pair.shortest));
  }

  /** Returns {@code first + second + max(third, fourth)}, without a branch. */
  private static long sum(long first, long second, long third, long fourth) {
    return first + second + third + positive(fourth - third);
  }
}
