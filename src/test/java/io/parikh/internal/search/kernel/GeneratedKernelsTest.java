package io.parikh.internal.search.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.generator.CounterKernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class GeneratedKernelsTest {
  @Test
  void theUnrolledLoopsAreWhatTheirGeneratorWrites() throws IOException {
    Map<Path, String> files = CounterKernels.files();
    assertEquals(7, files.size());
    for (Map.Entry<Path, String> file : files.entrySet()) {
      assertEquals(file.getValue(), Files.readString(file.getKey()), file.getKey() + " is stale");
    }
  }

  /** Each lane is counted on its own, in a plain integer. */
  @Test
  void everyLoopCountsAsArithmeticDoes() {
    Random random = new Random(1);
    for (Kernels kernels : List.of(new PlainKernels(), KernelChoice.vector().orElseThrow())) {
      for (boolean zero : List.of(true, false)) {
        for (int bits = zero ? Kernels.FEWEST_ZERO_BITS : Kernels.FEWEST_SIGN_BITS;
            bits <= (zero ? Kernels.MOST_ZERO_BITS : Kernels.MOST_SIGN_BITS);
            bits++) {
          check(kernels, zero, bits, false, random);
          check(kernels, zero, bits, true, random);
        }
      }
    }
  }

  @Test
  void aTripleCountsAsThreeSingleLoopsDo() {
    Random random = new Random(2);
    for (Kernels kernels : List.of(new PlainKernels(), KernelChoice.vector().orElseThrow())) {
      for (int bits = Kernels.FEWEST_ZERO_BITS + 1; bits <= Kernels.MOST_ZERO_BITS; bits++) {
        // Few ones, so that the counters are often zero.
        long[] first = LongStream.generate(() -> sparse(random)).limit(8 * 90).toArray();
        long[] second = LongStream.generate(() -> sparse(random)).limit(8 * 90).toArray();
        long[][] rows = {first, second, PlainKernels.both(first, second, new long[first.length])};
        long[][] states = {new long[8 * bits], new long[8 * bits], new long[8 * bits - 8]};
        Slide joined = new Slide();
        Slide apart = new Slide();
        Arrays.setAll(apart.misses, unused -> sparse(random));
        joined.earlier = apart.misses.clone();
        for (Slide slide : List.of(joined, apart)) {
          slide.upAt = 8 * 3;
          slide.downAt = 8 * 20;
          slide.rows = Kernels.ROWS;
        }
        joined.up = first;
        joined.other = second;
        kernels.countTriple(bits, states, joined);
        for (int i = 0; i < 3; i++) {
          long[] state = new long[states[i].length];
          apart.up = rows[i];
          apart.down = rows[i];
          new PlainKernels().count(true, state.length / 8, state, 0, apart);
          assertArrayEquals(state, states[i]);
        }
        assertArrayEquals(apart.misses, joined.misses);
      }
    }
  }

  private static long sparse(Random random) {
    return random.longs(2).reduce(-1, (first, second) -> first & second);
  }

  private static int bit(long[] rows, int row, int lane) {
    return (int) (rows[8 * row + lane / 64] >>> lane & 1);
  }

  private static int value(long[] state, int lane) {
    return IntStream.range(0, state.length / 8)
        .map(place -> bit(state, place, lane) << place)
        .sum();
  }

  private static void check(
      Kernels kernels, boolean zero, int bits, boolean paired, Random random) {
    long[] first = random.longs(8 * 80).toArray();
    long[] other = random.longs(first.length).toArray();
    long[] rows =
        paired
            ? IntStream.range(0, first.length)
                .mapToLong(i -> zero ? first[i] & other[i] : first[i] ^ other[i])
                .toArray()
            : first;
    long[] start = random.longs(8L * bits).toArray();
    long[] state = start.clone();
    Slide slide = new Slide();
    slide.up = first;
    slide.down = first;
    slide.other = other;
    slide.upAt = 8 * 16;
    slide.rows = Kernels.ROWS;
    if (paired) {
      kernels.countPair(zero, bits, state, slide);
    } else {
      kernels.count(zero, bits, state, 0, slide);
    }
    int passes = 0;
    for (int lane = 0; lane < 512; lane++) {
      int value = value(start, lane);
      for (int row = 0; row < Kernels.ROWS; row++) {
        int miss = zero ? Integer.signum(value) : value >>> (bits - 1);
        assertEquals(miss, bit(slide.misses, row, lane));
        passes += 1 - miss;
        value = (value + bit(rows, row + 16, lane) - bit(rows, row, lane)) & ((1 << bits) - 1);
      }
      assertEquals(value, value(state, lane));
    }
    assertEquals(passes, kernels.passes(slide));
  }
}
