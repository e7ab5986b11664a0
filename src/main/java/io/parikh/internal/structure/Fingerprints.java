package io.parikh.internal.structure;

import io.parikh.internal.mapping.Slice;
import io.parikh.internal.store.SectionType;
import io.parikh.internal.text.SectionWriter;
import io.parikh.internal.text.SymbolTable;
import io.parikh.internal.text.Symbols;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * The fingerprints section, which only release 1.0 wrote: two planes of prefix sums of symbol
 * weights, modulo 256. A window can match only where both planes differ between its ends by the
 * query's weighted sums. No two symbols have the same pair of weights.
 */
public final class Fingerprints {
  public static final int PLANES = 2;

  private final Slice weights;
  private final Slice[] planes = new Slice[PLANES];

  public Fingerprints(Slice slice, SymbolTable table) {
    long words = planeWords(table);
    slice.expectWords(table.size() + PLANES * words);
    weights = slice.slice(0, table.size());
    for (int plane = 0; plane < PLANES; plane++) {
      planes[plane] = slice.slice(table.size() + plane * words, words);
    }
  }

  private static long planeWords(SymbolTable table) {
    return table.length() / 8 + 1;
  }

  public int weight(int plane, int symbol) {
    return (int) (weights.get(symbol) >>> (8 * plane)) & 0xFF;
  }

  /** Copies the sums of the prefixes from a length on. */
  public void read(int plane, long from, byte[] target, int at, int count) {
    planes[plane].getBytes(from, target, at, count);
  }

  public Writer writer(Symbols symbols) {
    return new Writer(
        symbols,
        IntStream.range(0, symbols.table().size())
            .map(symbol -> (int) weights.get(symbol) & 0xFFFF)
            .toArray());
  }

  public record Writer(Symbols symbols, int[] weights) implements SectionWriter {

    @Override
    public SectionType type() {
      return SectionType.FINGERPRINTS;
    }

    @Override
    public long words() {
      return weights.length + PLANES * planeWords(symbols.table());
    }

    @Override
    public void write(Slice target, LongConsumer progress) {
      for (int symbol = 0; symbol < weights.length; symbol++) {
        target.set(symbol, weights[symbol]);
      }
      Slice[] planes = new Fingerprints(target, symbols.table()).planes;
      int[] sums = new int[PLANES];
      symbols.forEachPiece(
          progress,
          (start, piece, count) -> {
            byte[] bytes = new byte[count];
            for (int plane = 0; plane < PLANES; plane++) {
              int sum = sums[plane];
              for (int i = 0; i < count; i++) {
                sum += weights[piece[i]] >>> (8 * plane);
                bytes[i] = (byte) sum;
              }
              sums[plane] = sum;
              planes[plane].setBytes(start + 1, bytes, 0, count);
            }
          });
    }
  }
}
