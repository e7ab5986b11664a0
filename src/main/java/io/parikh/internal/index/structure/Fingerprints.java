package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Computes the fingerprints section ({@code FING} in format-spec.md), which only release 1.0 wrote:
 * two one-byte hash values for each symbol, packed in {@code weights}, and the running sum of each
 * over the text, modulo 256. No search reads it. A deep check of an old file uses this class to
 * compute the section again and compare.
 */
public record Fingerprints(Symbols symbols, int[] weights) implements SectionWriter {
  private static final int PLANES = 2;

  /**
   * Returns a writer that recomputes the {@code stored} section from {@code symbols}, with the hash
   * value for each symbol that {@code stored} holds. Reports damage if its size is wrong or two
   * symbols have the same value.
   */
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
