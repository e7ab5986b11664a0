package io.parikh.internal.search.nearest;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.text.Symbols;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Holds, for one window, the exact difference between the count of each class of symbols (see
 * {@link Classes}) and the count that the target asks for. The window can be moved anywhere, by
 * counting the symbols at its edges or by counting it afresh.
 */
final class Deviations {
  /**
   * The length of a range, in bases, from which reading the index's {@link BaseCounts} is quicker
   * than counting the bases.
   */
  private static final int STORED_COUNTS_FROM = 512;

  /**
   * For each class of symbols, its count in the window less the count that the target asks for,
   * times {@link Classes#denominator}.
   */
  final long[] values;

  private final Classes classes;
  private final Symbols symbols;
  private final @Nullable BaseCounts baseCounts;
  private final Effort effort;
  private final long[] quadCounts = new long[BaseCounts.MASKED + 1];
  private long start;
  private long end;

  /** Starts with an empty window. */
  Deviations(Classes classes, Sections sections, Effort effort) {
    this.classes = classes;
    this.effort = effort;
    symbols = sections.symbols();
    baseCounts = sections.baseCounts();
    values = new long[classes.count()];
  }

  /**
   * Moves the window to [{@code from}, {@code to}), and returns its surplus: the number of symbols
   * that must change to reach the target, times {@link Classes#denominator}.
   */
  long moveTo(long from, long to) {
    long growth = to - from;
    if (Math.abs(from - start) + Math.abs(to - end) < growth) {
      growth -= end - start;
      add(from, start);
      add(end, to);
    } else {
      Arrays.fill(values, 0);
      add(from, to);
    }
    start = from;
    end = to;
    for (int i = 0; i < values.length; i++) {
      values[i] -= classes.weights[i] * growth;
    }
    return surplus();
  }

  /**
   * Returns the sum of the positive {@link #values}: the number of the window's symbols that must
   * change to reach the target, times {@link Classes#denominator}.
   */
  long surplus() {
    long surplus = 0;
    for (long value : values) {
      surplus += positive(value);
    }
    return surplus;
  }

  /**
   * Moves the window's start and end {@code steps} positions on without counting, for a caller that
   * has already updated {@link #values} to match.
   */
  void slid(long steps) {
    start += steps;
    end += steps;
  }

  /** Returns the greater of {@code value} and 0, without a branch. */
  static long positive(long value) {
    return value & ~(value >> 63);
  }

  /**
   * Adds the symbols at positions [{@code from}, {@code to}) to the counts in {@link #values}. If
   * {@code to} is the smaller, it subtracts those at [{@code to}, {@code from}).
   */
  private void add(long from, long to) {
    if (from != to) {
      long unit = from < to ? classes.denominator : -classes.denominator;
      if (symbols.isQuaternary()) {
        addQuads(Math.min(from, to), Math.max(from, to), unit);
      } else {
        addWide(Math.min(from, to), Math.max(from, to), unit);
      }
    }
  }

  /**
   * Adds {@code unit} to {@link #values} for each symbol at positions [{@code from}, {@code to}) of
   * a text stored in two bits a symbol.
   */
  private void addQuads(long from, long to, long unit) {
    if (baseCounts != null && to - from >= STORED_COUNTS_FROM) {
      baseCounts.count(from, to, quadCounts);
      effort.add(NearestCosts.COUNT_QUAD * STORED_COUNTS_FROM);
    } else {
      symbols.count(from, to, 1, quadCounts);
      effort.add(NearestCosts.COUNT_QUAD * (to - from));
    }
    for (int symbol = 0; symbol < 4; symbol++) {
      values[classes.classOf[symbol]] += unit * quadCounts[symbol];
      quadCounts[symbol] = 0;
    }
  }

  /**
   * Adds {@code unit} to {@link #values} for each symbol at positions [{@code from}, {@code to}) of
   * a text stored in any number of bits a symbol.
   */
  private void addWide(long from, long to, long unit) {
    char[] classOf = classes.classOf;
    int width = symbols.width();
    int perWord = Long.SIZE / width;
    for (long at = from; at < to; at += perWord) {
      long word = symbols.packed(at);
      for (int left = (int) Math.min(perWord, to - at); left > 0; left--) {
        values[classOf[(int) word & (classOf.length - 1)]] += unit;
        word >>>= width;
      }
    }
    effort.add(NearestCosts.COUNT_SYMBOL * (to - from));
  }
}
