package io.parikh.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.parikh.internal.spans.Spans;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionSetTest {
  private static final int LENGTH = 200;

  /** Returns random ranges from {@code origin} on, some empty, and marks them in {@code marks}. */
  private static List<Region> ranges(Random random, long origin, BitSet marks) {
    List<Region> ranges = new ArrayList<>();
    for (int left = random.nextInt(30); left > 0; left--) {
      int start = random.nextInt(LENGTH - 12);
      int end = start + random.nextInt(12);
      marks.set(start, end);
      ranges.add(Region.of("r", origin + start, origin + end));
    }
    return ranges;
  }

  private static Spans.Builder builderOf(List<Region> ranges) {
    Spans.Builder builder = new Spans.Builder();
    ranges.forEach(range -> builder.add(range.start(), range.end()));
    return builder;
  }

  /** The origins put the ranges across 2^31 and 2^32, where their storage changes. */
  @ParameterizedTest
  @ValueSource(longs = {0, (1L << 31) - 100, (1L << 32) - 100, 1L << 40})
  void setsAndSpansAgreeWithBits(long origin) {
    Random random = new Random(origin);
    for (int trial = 0; trial < 300; trial++) {
      BitSet left = new BitSet();
      BitSet gaps = new BitSet();
      List<Region> included = ranges(random, origin, left);
      List<Region> excluded = ranges(random, origin, gaps);
      left.andNot(gaps);
      List<Region> runs = new ArrayList<>();
      for (int at = left.nextSetBit(0); at >= 0; at = left.nextSetBit(left.nextClearBit(at))) {
        runs.add(new Region("r", origin + at, origin + left.nextClearBit(at), "all"));
      }
      Region all = new Region("r", origin, origin + LENGTH, "all");
      assertEquals(runs, RegionSet.of(included).without(excluded).partsOf(all));
      Spans spans = builderOf(included).build().without(builderOf(excluded));
      assertEquals(runs.size(), spans.count());
      for (int at = 0; at <= LENGTH; at++) {
        int before = left.get(0, at).cardinality();
        assertEquals(before, spans.sizeBefore(origin + at));
        if (left.get(at)) {
          assertEquals(origin + at, spans.select(before));
        }
      }
    }
  }

  @Test
  void aSetForSomeRecordsHasOnlyTheirRegions() {
    Region a = Region.of("a", 1, 2);
    Region b = Region.of("b", 3, 4);
    RegionSet set = RegionSet.of(List.of(a, b, Region.of("c", 5, 6))).without(List.of(a, b));
    for (Set<String> names : List.of(Set.of("b"), Set.of("b", "x", "y", "z"))) {
      assertEquals(List.of(3L), set.forRecords(names).excluded().map(Region::start).toList());
      assertEquals(
          List.of(3L), set.forRecords(names).included().orElseThrow().map(Region::start).toList());
    }
    assertSame(set, set.forRecords(Set.of("a", "b", "c")));
  }

  @Test
  void exclusionsOfASampleFromAStreamAreUnited() {
    Stream<Region> given =
        Stream.of(Region.of("a", 5, 9), Region.of("b", 0, 1), Region.of("a", 1, 5));
    assertEquals(
        List.of(new Region("a", 1, 9, "a"), new Region("b", 0, 1, "b")),
        SampleOptions.defaults().withExcluded(given).excluded());
  }
}
