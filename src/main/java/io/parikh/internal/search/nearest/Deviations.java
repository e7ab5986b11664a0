package io.parikh.internal.search.nearest;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.text.Symbols;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far the count of each class in one window is above the target's, exactly. The window can be
 * moved anywhere, by counting the symbols at its edges or by counting it afresh.
 */
final class Deviations {
  /** From this many bases on, the stored base counts are quicker than counting. */
  private static final int STORED_COUNTS_FROM = 512;

  /** For each class, its count times the denominator, less its weight times the length. */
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

  /** Moves the window to [{@code from}, {@code to}), and returns its surplus. */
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
    long surplus = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] -= classes.weights[i] * growth;
      surplus += positive(values[i]);
    }
    return surplus;
  }

  /** Notes that the caller has updated {@link #values} for a window {@code steps} further on. */
  void slid(long steps) {
    start += steps;
    end += steps;
  }

  /** Returns the greater of {@code value} and 0, without a branch. */
  static long positive(long value) {
    return value & ~(value >> 63);
  }

  /** Adds the symbols in [{@code from}, {@code to}), or takes away those in [to, from). */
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
