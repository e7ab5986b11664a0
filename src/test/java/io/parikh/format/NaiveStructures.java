package io.parikh.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decodes each search structure by format-spec.md, and holds it to its definition there. */
final class NaiveStructures {
  private final NaiveReader index;
  private final int[] s;
  private final int n;
  private final List<Integer> starts = new ArrayList<>();

  private NaiveStructures(NaiveReader index) {
    this.index = index;
    s = index.symbols;
    n = s.length;
  }

  static void check(NaiveReader index) {
    NaiveStructures structures = new NaiveStructures(index);
    index.sections.forEach(
        (tag, words) -> {
          switch (tag) {
            case "NAME" -> structures.names(words);
            case "STRE" -> structures.stretches(words);
            case "ENVE" -> structures.envelopes(words);
            case "LANE" -> structures.lanes(words);
            case "FING" -> structures.fingerprints(words);
            case "WAVE" -> structures.wavelet(words);
            case "INVT" -> structures.inverted(words);
            case "BNDS" -> structures.bounds(words);
            case "LOOK" -> NaiveLookup.check(index, structures.starts, words);
            case "CPGS" -> structures.cpg(words);
            case "BASE" -> structures.bases(words);
            case "AMBI" -> structures.ambiguous(words);
            default -> {}
          }
          words.assertEnd();
        });
  }

  private void names(Words words) {
    long[] slots = new long[index.names.size() + index.names.size() / 2 + 1];
    for (String name : new LinkedHashSet<>(index.names)) {
      long h = 0xCBF29CE484222325L;
      for (byte b : name.getBytes(UTF_8)) {
        h = (h ^ (b & 255)) * 0x100000001B3L;
      }
      h = (h ^ (h >>> 30)) * 0xBF58476D1CE4E5B9L;
      h = (h ^ (h >>> 27)) * 0x94D049BB133111EBL;
      h ^= h >>> 31;
      int slot = (int) (Long.remainderUnsigned(h, 1L << 40) % slots.length);
      while (slots[slot] != 0) {
        slot = (slot + 1) % slots.length;
      }
      slots[slot] =
          (h & (-1L << 41))
              | (Collections.frequency(index.names, name) > 1 ? 1L << 40 : 0)
              | (index.names.indexOf(name) + 1);
    }
    Arrays.stream(slots).forEach(slot -> assertEquals(slot, words.next()));
  }

  private void stretches(Words words) {
    List<Integer> places = new ArrayList<>();
    int symbols = 0;
    for (int record = 0; record < index.records.size(); record++) {
      int[] own = Arrays.stream(index.records.get(record)).map(index.symbolOf::get).toArray();
      for (int i = 0; i < own.length; i++) {
        if (own[i] >= 0 && (i == 0 || own[i - 1] < 0)) {
          starts.add(symbols);
          places.addAll(List.of(record, i));
        }
        symbols += own[i] >= 0 ? 1 : 0;
      }
    }
    starts.add(n);
    assertEquals(starts.size() - 1, words.next());
    assertEquals(
        IntStream.range(1, starts.size())
            .map(i -> starts.get(i) - starts.get(i - 1))
            .max()
            .orElseThrow(),
        words.next());
    Stream.concat(starts.stream(), places.stream())
        .forEach(value -> assertEquals(value, words.nextInt()));
  }

  private void cpg(Words words) {
    IntUnaryOperator before =
        position ->
            (int)
                IntStream.range(0, Math.min(position, n - 1))
                    .filter(
                        i ->
                            s[i] == index.symbolOf.get((int) 'C')
                                && s[i + 1] == index.symbolOf.get((int) 'G')
                                && !starts.contains(i + 1))
                    .count();
    for (int group = 0; group <= n; group += 65_536) {
      assertEquals(group < n ? before.applyAsInt(group) : 0, words.next());
      BitSet fields = words.bits(32);
      for (int step = 0; step < 128; step++) {
        assertEquals(
            group + 512 * step < n
                ? before.applyAsInt(group + 512 * step) - before.applyAsInt(group)
                : 0,
            Words.field(fields, 16 * step, 16));
      }
    }
  }

  private long[] baseCounts(int position) {
    long[] counts = new long[5];
    for (int i = 0; i < position; i++) {
      for (int base = 1; base < 4; base++) {
        counts[base - 1] += s[i] == base ? 1 : 0;
      }
      counts[3] += s[i] == 2 && i > 0 && s[i - 1] == 1 && !starts.contains(i) ? 1 : 0;
      counts[4] += index.lower.get(i) ? 1 : 0;
    }
    return counts;
  }

  private void bases(Words words) {
    for (int block = 0; block <= n; block += 256) {
      int first = block;
      BitSet sample = words.bits(2);
      for (int i = 0; i < 5; i++) {
        assertEquals(
            baseCounts(first)[i] - baseCounts(first / 65_536 * 65_536)[i],
            Words.field(sample, 16 * i, 16));
      }
      assertEquals(!starts.contains(first) && s[first - 1] == 1, sample.get(80));
      assertEquals(
          starts.stream()
              .anyMatch(
                  at ->
                      at > first && at < Math.min(n, first + 256) && s[at - 1] == 1 && s[at] == 2),
          sample.get(81));
      BitSet lower = index.lower.get(first, first + 256);
      int[] edges =
          IntStream.rangeClosed(0, 256)
              .filter(i -> lower.get(i) != (i > 0 && lower.get(i - 1)))
              .toArray();
      assertEquals(edges.length > 4 ? 1 : 0, Words.field(sample, 82, 10));
      for (int i = 0; i < 4; i++) {
        assertEquals(
            edges.length <= 4 && i < edges.length ? edges[i] : 0,
            Words.field(sample, 92 + 9 * i, 9));
      }
    }
    for (int group = 0; group <= n; group += 65_536) {
      Arrays.stream(baseCounts(group)).forEach(count -> assertEquals(count, words.next()));
    }
  }

  private void ambiguous(Words words) {
    int[] letters = index.records.stream().flatMapToInt(Arrays::stream).toArray();
    BitSet marks = words.marks(letters.length);
    for (int i = 0; i < letters.length; i++) {
      assertEquals(
          index.symbolOf.get(letters[i]) < 0 && Character.toUpperCase(letters[i]) != 'N',
          marks.get(i));
    }
  }

  private long[] prefixSums(IntUnaryOperator weight) {
    long[] sums = new long[n + 1];
    IntStream.range(0, n).forEach(i -> sums[i + 1] = sums[i] + weight.applyAsInt(s[i]));
    return sums;
  }

  private void envelopes(Words words) {
    int bands = words.nextInt();
    byte[] columns = words.bytes(index.sigma);
    int top = 6;
    while ((n >> top) + 2 > 64) {
      top += 2;
    }
    for (int shift = top; shift >= 6; shift -= 2) {
      for (int band = 0; band < bands; band++) {
        for (int sign : List.of(1, -1)) {
          for (int block = 0; block < (n >> shift) + 2; block++) {
            long word = 0;
            for (int field = 0; field < 4; field++) {
              word +=
                  extreme(columns, 4 * band + field, Math.min(block, n >> shift), shift, sign)
                      << (16 * field);
            }
            assertEquals(word, words.next());
          }
        }
      }
    }
  }

  /** The minimum of a block for sign 1, and its maximum for sign -1. */
  private long extreme(byte[] columns, int column, int block, int shift, int sign) {
    long[] count = prefixSums(symbol -> (columns[symbol] >> column) & 1);
    long slope = 65536 * count[n] / n;
    long least =
        IntStream.rangeClosed(block << shift, Math.min(n, ((block + 1) << shift) - 1))
            .mapToLong(i -> sign * (65536 * count[i] - slope * i))
            .min()
            .orElseThrow();
    return sign * Math.floorDiv(least, 1L << Math.max(14, shift + 4));
  }

  private void lanes(Words words) {
    int length = words.nextInt();
    assertEquals(new BitSet(), words.bits(7));
    for (int tile = 0; tile * 512 * length < n; tile++) {
      for (int plane = 0; plane < Math.max(1, Words.width(index.sigma - 1)); plane++) {
        for (int row = 0; row < length; row++) {
          BitSet bits = words.bits(8);
          for (int lane = 0; lane < 512; lane++) {
            int at = (512 * tile + lane) * length + row;
            assertEquals(at < n && ((s[at] >> plane) & 1) == 1, bits.get(lane));
          }
        }
      }
    }
  }

  private void fingerprints(Words words) {
    int[] weights = IntStream.generate(words::nextInt).limit(index.sigma).toArray();
    assertEquals(index.sigma, Arrays.stream(weights).distinct().count());
    for (int shift : List.of(0, 8)) {
      long[] sums = prefixSums(symbol -> (weights[symbol] >> shift) & 255);
      byte[] plane = words.bytes(n + 1);
      IntStream.rangeClosed(0, n).forEach(i -> assertEquals((byte) sums[i], plane[i]));
    }
  }

  private void wavelet(Words words) {
    for (int below = Words.width(index.sigma - 1); below > 0; below--) {
      int shift = below;
      List<Integer> sorted =
          Arrays.stream(s).boxed().sorted(Comparator.comparing(symbol -> symbol >> shift)).toList();
      BitSet bits = words.bitVector(n);
      IntStream.range(0, n)
          .forEach(i -> assertEquals(((sorted.get(i) >> (shift - 1)) & 1) == 1, bits.get(i)));
    }
  }

  private void inverted(Words words) {
    int[][] positions =
        IntStream.range(0, index.sigma)
            .mapToObj(symbol -> IntStream.range(0, n).filter(i -> s[i] == symbol).toArray())
            .toArray(int[][]::new);
    ToIntFunction<int[]> width = row -> Words.width(n / row.length) - 1;
    BitSet upper =
        words.bitVector(
            Stream.of(positions).mapToInt(row -> row.length + (n >> width.applyAsInt(row))).sum());
    BitSet lower =
        words.bits(
            Stream.of(positions).mapToInt(row -> row.length * width.applyAsInt(row)).sum() / 64
                + 2);
    int upperStart = 0;
    int lowerStart = 0;
    for (int[] row : positions) {
      int w = width.applyAsInt(row);
      int bit = upperStart - 1;
      for (int k = 0; k < row.length; k++) {
        bit = upper.nextSetBit(bit + 1);
        assertEquals(
            row[k], ((bit - upperStart - k) << w) + Words.field(lower, lowerStart + k * w, w));
      }
      upperStart += row.length + (n >> w);
      lowerStart += row.length * w;
    }
  }

  private void bounds(Words words) {
    BitSet group = words.bits((index.sigma + 63) / 64);
    for (boolean side : List.of(true, false)) {
      long[] count = prefixSums(symbol -> group.get(symbol) == side ? 1 : 0);
      int common = words.nextInt();
      int[] reaches = IntStream.generate(words::nextInt).limit(starts.size() - 1).toArray();
      BitSet steps = words.bitVector(n);
      for (int stretch = 0; stretch < reaches.length; stretch++) {
        int start = starts.get(stretch);
        int end = starts.get(stretch + 1);
        assertTrue(reaches[stretch] >= Math.min(common, end - start));
        for (int m = 1; m <= reaches[stretch]; m++) {
          long max = 0;
          for (int i = start; i + m <= end; i++) {
            max = Math.max(max, count[i + m] - count[i]);
          }
          assertEquals(max, steps.get(start, start + m).cardinality());
        }
      }
    }
  }
}
