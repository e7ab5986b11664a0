package io.parikh.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes the lookup tables anew by format-spec.md, and compares them bit by bit. */
final class NaiveLookup {
  private NaiveLookup() {}

  static void check(NaiveReader index, List<Integer> stretchStarts, Words words) {
    int lengths = words.nextInt();
    int tierCount = words.nextInt();
    int[] entries = IntStream.generate(words::nextInt).limit(4L * lengths).toArray();
    int[] tiers = IntStream.generate(words::nextInt).limit(5L * tierCount).toArray();
    for (int i = 0; i < lengths; i++) {
      int tier = 5 * entries[4 * i + 1];
      int spare = entries[4 * i] - tiers[tier];
      assertTrue(spare >= tiers[tier + 1] - 1 && spare <= (tiers[tier + 2] == 0 ? 0 : 3));
    }
    for (int tier = 0; tier < tierCount; tier++) {
      checkTier(index, stretchStarts, Arrays.copyOfRange(tiers, 5 * tier, 5 * tier + 5), words);
    }
  }

  private static void checkTier(
      NaiveReader index, List<Integer> stretchStarts, int[] fields, Words words) {
    int length = fields[0];
    int stride = fields[1];
    int keyBits = fields[2];
    long tags = 1L << fields[3];
    int cores = fields[4];
    long keys = keyBits == 0 ? choose(length + index.sigma - 1L, index.sigma - 1) : 1L << keyBits;
    long universe = (index.symbols.length - 1L) / stride + 1;
    List<TreeSet<Long>> buckets =
        Stream.generate(TreeSet<Long>::new).limit((keys - 1) / tags + 1).toList();
    for (int start = 0; start < index.symbols.length; start += stride) {
      if (IntStream.range(start + 1, start + length).noneMatch(stretchStarts::contains)) {
        int[] core = Arrays.copyOfRange(index.symbols, start, start + length);
        long key = keyBits == 0 ? rank(core, index.sigma) : hash(core) >>> (64 - keyBits);
        buckets.get((int) (key / tags)).add(key % tags * universe + start / stride);
      }
    }
    long largest = universe * tags - 1;
    int lowBits =
        Math.min(
            Words.width(largest),
            Words.width(keys) + Words.width(universe / Math.max(1, cores)) - 2);
    StringBuilder directory = new StringBuilder(field(0, Words.width(cores)));
    StringBuilder data = new StringBuilder();
    long before = 0;
    for (TreeSet<Long> bucket : buckets) {
      before += bucket.size();
      directory.append(field(before, Words.width(cores)));
      for (long high = 0; high <= largest >> lowBits; high++) {
        data.append("1".repeat(bucket.subSet(high << lowBits, (high + 1) << lowBits).size()))
            .append('0');
      }
      bucket.forEach(value -> data.append(field(value, lowBits)));
    }
    assertEquals(before, cores);
    for (StringBuilder part : List.of(directory, data)) {
      assertArrayEquals(
          IntStream.range(0, part.length()).filter(i -> part.charAt(i) == '1').toArray(),
          words.bits(part.length() / 64 + 2).stream().toArray());
    }
  }

  private static String field(long value, int width) {
    return IntStream.range(0, width)
        .mapToObj(i -> Long.toString(value >> i & 1))
        .collect(Collectors.joining());
  }

  /** The JDK's generator is SplitMix64. */
  private static long hash(int[] core) {
    return Arrays.stream(core)
        .mapToLong(
            symbol -> {
              SplittableRandom random = new SplittableRandom(0);
              return LongStream.generate(random::nextLong).skip(symbol).findFirst().orElseThrow();
            })
        .sum();
  }

  private static long rank(int[] core, int sigma) {
    return IntStream.range(0, sigma - 1)
        .mapToLong(
            j -> choose(Arrays.stream(core).filter(symbol -> symbol <= j).count() + j, j + 1))
        .sum();
  }

  private static long choose(long n, int k) {
    return k == 0 ? 1 : choose(n - 1, k - 1) * n / k;
  }
}
