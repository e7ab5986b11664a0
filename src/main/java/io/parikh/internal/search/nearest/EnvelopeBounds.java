package io.parikh.internal.search.nearest;

import static io.parikh.internal.search.nearest.Deviations.positive;

import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.storage.mapping.Slice;

/**
 * Bounds a pair of blocks in a text of at most four symbols from the envelopes, without reading a
 * symbol. The envelopes of the two blocks give a range for the count of each column in any window
 * between them. The gaps between those ranges and the target's counts are added up, once for the
 * columns that are surely too common and once for those that are surely too rare.
 *
 * <p>The last two columns may overlap, as G and GC do, so only the greater of their gaps counts.
 */
final class EnvelopeBounds implements BlockBounds {
  private static final int COLUMNS = Envelopes.BAND_COLUMNS;

  /** The fraction bits of the numbers of symbols here. */
  private static final int FRACTION = 28;

  /** The top level has blocks at least this long if the text does, to keep the chunks long. */
  private static final int SHORTEST_TOP_BLOCK = 4096;

  private static final long FIELD_MIDDLE = 0x8000;

  /**
   * The envelopes of one level. A difference of two words holds four excesses modulo 2^16, so they
   * are read as offsets from an <i>origin</i>, which the enclosing pair of blocks gives.
   */
  private static final class Level {
    final Slice minima;
    final Slice maxima;
    final int blockShift;

    /** Turns a stored value into a number with {@link #FRACTION} bits. */
    final int scale;

    /** For each column, the excess that an offset of 0 stands for. */
    final long[] origins = new long[COLUMNS];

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

    /** Sets a column's origin for excesses near {@code middle}. Column 0 must be set first. */
    void centre(int column, long middle) {
      long origin = (middle >> scale) - FIELD_MIDDLE;
      origins[column] = origin << scale;
      packedOrigins = (column == 0 ? 0 : packedOrigins) + (origin << (16 * column));
    }

    long leastOffsets(long startBlock, long endBlock) {
      return minima.get(endBlock) - maxima.get(startBlock) - packedOrigins;
    }

    long greatestOffsets(long startBlock, long endBlock) {
      return maxima.get(endBlock) - minima.get(startBlock) - packedOrigins;
    }

    long excess(long offsets, int column) {
      return origins[column] + ((offsets >>> (16 * column) & 0xFFFF) << scale);
    }
  }

  private final Level[] levels;
  private final Effort effort;

  /** For each column, its frequency in the text less the most share that the target gives it. */
  private final long[] surplusRates = new long[COLUMNS];

  /** For each column, the least share that the target gives it less its frequency in the text. */
  private final long[] deficitRates = new long[COLUMNS];

  /** Takes envelopes that {@link #fit}, and the greatest length, which {@link #serve} allows. */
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
   * Returns whether a text's envelopes can bound windows of up to {@code longest} symbols. The
   * excess of a window must fit a field of the top level, whose blocks are over 1/64 of the text.
   */
  static boolean serve(SymbolTable table, long longest) {
    return table.isQuaternary() && longest <= table.length() / 16;
  }

  /** Returns whether the columns overlap in no other way than is allowed for here. */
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
   * A column may hold only a part of a class. So the target gives it at most the shares of the
   * classes that it touches, and at least those of the classes that lie wholly in it.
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

  /** Returns the least of {@code excess + rate * length} over the lengths of {@code pair}, or 0. */
  private static long gap(long excess, long rate, Box pair) {
    return positive(excess + rate * (rate < 0 ? pair.longest : pair.shortest));
  }

  /** Returns the sum of the first two gaps and the greater of the last two. */
  private static long sum(long first, long second, long third, long fourth) {
    return first + second + third + positive(fourth - third);
  }
}
