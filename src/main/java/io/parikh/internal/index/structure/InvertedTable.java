package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.EliasFano;
import java.util.function.LongConsumer;

/** The inverted section: the paper's inverted prefix table, one Elias-Fano sequence a symbol. */
public final class InvertedTable {
  private final EliasFano rows;

  public InvertedTable(Slice slice, SymbolTable table) {
    EliasFano.Layout layout = layout(table);
    slice.expectWords(layout.words());
    rows = new EliasFano(slice, layout);
  }

  private static EliasFano.Layout layout(SymbolTable table) {
    long[] totals = new long[table.size()];
    for (int symbol = 0; symbol < totals.length; symbol++) {
      totals[symbol] = table.total(symbol);
    }
    return new EliasFano.Layout(totals, table.length());
  }

  /** The paper's I[symbol][count]: the length of the shortest prefix with that many of a symbol. */
  public long get(int symbol, long count) {
    return count <= 0 ? 0 : rows.get(symbol, count - 1) + 1;
  }

  public record Writer(Symbols symbols) implements SectionWriter {
    @Override
    public SectionType type() {
      return SectionType.INVERTED;
    }

    @Override
    public long words() {
      return layout(symbols.table()).words();
    }

    @Override
    public void write(Slice target, LongConsumer progress) {
      EliasFano.Writer rows = new EliasFano.Writer(target, layout(symbols.table()));
      int size = symbols.table().size();
      if (symbols.isQuaternary()) {
        symbols.forEachWord(
            progress,
            (start, quads, count) -> {
              for (int symbol = 0; symbol < size; symbol++) {
                rows.appendAll(
                    symbol,
                    start,
                    Bits.evenBits(Symbols.quadsEqual(quads, symbol)) & ((1L << count) - 1));
              }
            });
      } else {
        symbols.forEachPiece(
            progress,
            (start, piece, count) -> {
              for (int i = 0; i < count; i++) {
                rows.append(piece[i], start + i);
              }
            });
      }
      rows.finish();
    }
  }
}
