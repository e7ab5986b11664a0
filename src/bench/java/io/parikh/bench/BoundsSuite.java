package io.parikh.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.parikh.IndexBuilder;
import io.parikh.model.IndexInfo;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;

/** Times complete pmin/pmax tables of random bits beside an estimate for the quadratic method. */
final class BoundsSuite {
  private static final int SAMPLED_LENGTHS = 50;

  private BoundsSuite() {}

  static void run() throws IOException {
    Table table =
        new Table(
            "Complete pmin/pmax tables of random bits, one thread",
            "Bits",
            "Whole build, s",
            "Quadratic method (estimated), s",
            "Times as fast");
    seconds(Corpus.letters(new SplittableRandom(0), "01", 2_000_000));
    for (int length : List.of(1_000_000, 10_000_000)) {
      double seconds = 0;
      for (int seed = 1; seed <= 3; seed++) {
        seconds += seconds(Corpus.letters(new SplittableRandom(seed), "01", length)) / 3;
      }
      double quadratic =
          quadraticSeconds(
              Corpus.letters(new SplittableRandom(1), "01", length).getBytes(US_ASCII));
      table.row(length, seconds, quadratic, quadratic / seconds);
    }
  }

  private static double seconds(String bits) throws IOException {
    long start = System.nanoTime();
    IndexInfo info =
        IndexBuilder.create()
            .addRecord("bits", bits)
            .compact(true)
            .threads(1)
            .writeTo(Corpus.folder().resolve("bits.pkx"))
            .index();
    if (info.storedBoundsLength() != bits.length()) {
      throw new IllegalStateException("only " + info.storedBoundsLength() + " lengths were stored");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** One sliding pass for each of some evenly spread lengths, scaled up to all lengths. */
  private static double quadraticSeconds(byte[] bits) {
    double best = Double.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      long start = System.nanoTime();
      long spreads = 0;
      for (int i = 0; i < SAMPLED_LENGTHS; i++) {
        spreads += spread(bits, (int) ((i + 0.5) * bits.length / SAMPLED_LENGTHS));
      }
      best = spreads > 0 ? Math.min(best, (System.nanoTime() - start) / 1e9) : best;
    }
    return best / SAMPLED_LENGTHS * bits.length;
  }

  private static int spread(byte[] bits, int length) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += bits[i] & 1;
    }
    int min = count;
    int max = count;
    for (int i = length; i < bits.length; i++) {
      count += bits[i] - bits[i - length];
      min = Math.min(min, count);
      max = Math.max(max, count);
    }
    return max - min;
  }
}
