package io.parikh.internal.search.scan;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.WaveletTree;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The count of each symbol in a window of fixed length that moves over the text. Each move takes
 * the cheapest of three ways: sliding from the last position, counting the window afresh, or
 * ranking its ends in the wavelet tree.
 */
public final class WindowCounts {

  /**
   * If the window moves forward by more than this many symbols, its estimated cost includes a cache
   * miss.
   */
  private static final int NEAR = 256;

  private final Symbols symbols;
  private final @Nullable WaveletTree wavelet;
  private final long length;
  private final long[] counts;

  /** The estimated nanoseconds to count one symbol. */
  private final double symbolCost;

  /** The estimated nanoseconds to count the whole window afresh. */
  private final double counting;

  /** The estimated nanoseconds to get the counts from the wavelet tree. */
  private final double ranking;

  private long start = -1;
  private double cost;

  public WindowCounts(Sections sections, long length) {
    symbols = sections.symbols();
    wavelet = sections.wavelet();
    this.length = length;
    counts = new long[Math.max(4, sections.table().size())];

    symbolCost = symbolCost(sections.table());
    counting = symbolCost * length + counts.length / 8.0;
    ranking = wavelet == null ? Double.MAX_VALUE : Costs.RANK * wavelet.leaves();
  }

  private static double symbolCost(SymbolTable table) {
    return table.isQuaternary() ? Costs.COUNT_QUAD : Costs.COUNT_SYMBOL;
  }

  /**
   * Estimates the nanoseconds to get the counts of a window of {@code length} symbols without
   * sliding.
   */
  static double freshCost(SymbolTable table, long length) {
    return Math.min(symbolCost(table) * length, Costs.RANK * table.size());
  }

  /**
   * Returns the count of each symbol in the window that starts at {@code position}. The next call
   * overwrites the array.
   */
  public long[] at(long position) {
    double sliding =
        start < 0 || position < start ? Double.MAX_VALUE : 2 * symbolCost * (position - start);

    if (symbols.isQuaternary() && start >= 0 && position >= start && position - start < 32) {
      symbols.slideQuads(start, start + length, (int) (position - start), counts);
    } else if (sliding <= counting && sliding <= ranking) {
      symbols.count(start, position, -1, counts);
      symbols.count(start + length, position + length, 1, counts);
    } else {
      Arrays.fill(counts, 0);
      if (wavelet == null || counting <= ranking) {
        symbols.count(position, position + length, 1, counts);
      } else {
        wavelet.count(position, position + length, counts);
      }
    }
    cost +=
        (position - start > NEAR ? Costs.FAR_MOVE : 0)
            + Costs.MOVE
            + Math.min(sliding, Math.min(counting, ranking));
    start = position;
    return counts;
  }

  /**
   * Returns the estimated nanoseconds that {@link #at} has taken since the last call of this
   * method.
   */
  double takeCost() {
    double taken = cost;
    cost = 0;
    return taken;
  }
}
