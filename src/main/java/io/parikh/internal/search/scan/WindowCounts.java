package io.parikh.internal.search.scan;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.WaveletTree;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The symbol counts of one window, moved by the cheapest of sliding, counting and ranking. */
public final class WindowCounts {

  private static final int NEAR = 256;

  private final Symbols symbols;
  private final @Nullable WaveletTree wavelet;
  private final long length;
  private final long[] counts;

  private final double symbolCost;
  private final double counting;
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
    return table.size() <= 4 ? Costs.COUNT_QUAD : Costs.COUNT_SYMBOL;
  }

  /** The cost of counting a window afresh. */
  static double freshCost(SymbolTable table, long length) {
    return Math.min(symbolCost(table) * length, Costs.RANK * table.size());
  }

  /** The counts of the window at a position. The array is reused. */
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

  /** The cost of the moves since the last call. */
  double takeCost() {
    double taken = cost;
    cost = 0;
    return taken;
  }
}
