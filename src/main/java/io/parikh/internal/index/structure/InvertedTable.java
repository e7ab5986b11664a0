package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.EliasFano;
import java.util.function.LongConsumer;

/**
 * Reads the inverted table ({@code INVT} in format-spec.md), which lists the positions of each
 * symbol in increasing order, in Elias-Fano coding. The Jumping Algorithm uses it to find the k-th
 * occurrence of a symbol.
 */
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

  /**
   * Returns the length of the shortest prefix of the text that holds {@code symbol} {@code count}
   * times: the position of that occurrence plus one, or 0 if {@code count} is not positive.
   */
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
              long lows = Bits.evenBits(quads);
              long highs = Bits.evenBits(quads >>> 1);
              for (int symbol = 0; symbol < size; symbol++) {
                long equal = (lows ^ ((symbol & 1) - 1)) & (highs ^ ((symbol >> 1) - 1));
                rows.appendAll(symbol, start, equal & ((1L << count) - 1));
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
