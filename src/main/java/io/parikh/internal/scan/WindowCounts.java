package io.parikh.internal.scan;

import io.parikh.internal.index.Sections;
import io.parikh.internal.structure.WaveletTree;
import io.parikh.internal.text.SymbolTable;
import io.parikh.internal.text.Symbols;
import java.util.Arrays;

/** The symbol counts of one window, moved by the cheapest of sliding, counting and ranking. */
public final class WindowCounts {
  private static final int PIECE = 512;
  private static final int NEAR = 256;

  private final Symbols symbols;
  private final WaveletTree wavelet;
  private final long length;
  private final long[] counts;
  private final char[] piece;
  private final double symbolCost;
  private final double counting;
  private final double ranking;
  private long[] nodes = new long[0];
  private long start = -1;
  private double cost;

  public WindowCounts(Sections sections, long length) {
    symbols = sections.symbols();
    wavelet = sections.wavelet();
    this.length = length;
    counts = new long[Math.max(4, sections.table().size())];
    piece = new char[symbols.isQuaternary() ? 0 : PIECE];
    symbolCost = symbolCost(sections.table());
    counting = symbolCost * length + counts.length / 8.0;
    ranking = Costs.RANK * wavelet.leaves();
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
      add(start, position, -1);
      add(start + length, position + length, 1);
    } else {
      Arrays.fill(counts, 0);
      if (counting <= ranking) {
        add(position, position + length, 1);
      } else {
        addRanks(position, -1);
        addRanks(position + length, 1);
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

  private void add(long from, long to, int sign) {
    if (symbols.isQuaternary()) {
      symbols.countQuads(from, to, sign, counts);
      return;
    }
    for (long at = from; at < to; at += PIECE) {
      int count = (int) Math.min(PIECE, to - at);
      symbols.read(at, piece, count);
      for (int i = 0; i < count; i++) {
        counts[piece[i]] += sign;
      }
    }
  }

  private void addRanks(long position, int sign) {
    if (nodes.length == 0) {
      nodes = new long[2 * wavelet.leaves()];
    }
    wavelet.prv(position, nodes);
    for (int symbol = 0; symbol < symbols.table().size(); symbol++) {
      counts[symbol] += sign * nodes[wavelet.leaves() + symbol];
    }
  }
}
