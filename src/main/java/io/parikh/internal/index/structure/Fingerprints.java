package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * The fingerprints section of release 1.0: a weight for each symbol, and two planes of prefix sums
 * of those weights, modulo 256. No search reads it and no build writes it, but the deep check works
 * it out again to compare.
 */
public record Fingerprints(Symbols symbols, int[] weights) implements SectionWriter {
  private static final int PLANES = 2;

  /** Takes the weights from a stored section, and checks them and its size. */
  public static Fingerprints like(Slice stored, Symbols symbols) {
    int[] weights = new int[symbols.table().size()];
    Arrays.setAll(weights, symbol -> (int) stored.get(symbol) & 0xFFFF);
    Fingerprints fingerprints = new Fingerprints(symbols, weights);
    stored.expectWords(fingerprints.words());
    if (Arrays.stream(weights).distinct().count() < weights.length) {
      throw stored.damaged("two symbols have the same weights");
    }
    return fingerprints;
  }

  private long planeWords() {
    return symbols.length() / 8 + 1;
  }

  @Override
  public SectionType type() {
    return SectionType.FINGERPRINTS;
  }

  @Override
  public long words() {
    return weights.length + PLANES * planeWords();
  }

  @Override
  public void write(Slice target, LongConsumer progress) {
    for (int symbol = 0; symbol < weights.length; symbol++) {
      target.set(symbol, weights[symbol]);
    }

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
            target.setBytes(
                8 * (weights.length + plane * planeWords()) + start + 1, bytes, 0, count);
          }
        });
  }
}
