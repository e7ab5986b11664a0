package io.parikh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.model.Region;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import io.parikh.testing.Oracle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleTest {
  @TempDir Path folder;

  private ParikhIndex open(String text) throws IOException {
    IndexBuilder.create().addRecord("r", text).writeTo(folder.resolve("index.pkx"));
    return ParikhIndex.open(folder.resolve("index.pkx"));
  }

  private static String bases(Random random, String alphabet, int count) {
    return random
        .ints(count, 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  /** Every start whose window is eligible, by looking at each. */
  private static List<Long> eligible(
      String text, Region region, List<Region> blocked, List<String> groups, int leeway) {
    int length = (int) (region.end() - region.start());
    List<int[]> counts = groups.stream().map(group -> Oracle.prefixCounts(text, group)).toList();
    return IntStream.rangeClosed(0, text.length() - length)
        .filter(
            start ->
                counts.stream()
                    .allMatch(
                        before ->
                            Math.abs(
                                    before[start + length]
                                        - before[start]
                                        - before[(int) region.end()]
                                        + before[(int) region.start()])
                                <= leeway))
        .filter(
            start ->
                !text.substring(start, start + length).contains("N")
                    && blocked.stream()
                        .noneMatch(other -> other.start() < start + length && start < other.end()))
        .mapToObj(start -> (long) start)
        .toList();
  }

  /** Trials find the common windows, and counting finds the rare ones. */
  @ParameterizedTest
  @ValueSource(ints = {0, 20_000})
  void drawsAreUniform(int padding) throws IOException {
    Random random = new Random(1);
    String text =
        "GCGCGATATA"
            + bases(random, "ACGT", 150)
            + "N"
            + "A".repeat(padding)
            + bases(random, "ACGT", 150);
    Region region = Region.of("r", 0, 10);
    List<Long> eligible = eligible(text, region, List.of(region), List.of("GC"), 0);
    int draws = 60 * eligible.size();
    try (ParikhIndex index = open(text)) {
      Map<Long, Long> seen =
          LongStream.range(0, draws)
              .mapToObj(
                  seed ->
                      index
                          .sample(List.of(region), SampleOptions.defaults().withSeed(seed))
                          .get(0)
                          .draws()
                          .get(0)
                          .start())
              .collect(Collectors.groupingBy(start -> start, Collectors.counting()));
      assertEquals(Set.copyOf(eligible), seen.keySet());
      double chiSquared =
          seen.values().stream().mapToDouble(count -> (count - 60.0) * (count - 60.0) / 60).sum();
      int freedom = eligible.size() - 1;
      assertTrue(
          freedom > 30 && Math.abs(chiSquared - freedom) < 3.5 * Math.sqrt(2.0 * freedom),
          chiSquared + " on " + freedom);
    }
  }

  @ParameterizedTest
  @EnumSource
  void drawsAreEligibleRepeatableAndStopOnlyWhenNoneIsLeft(SampleOptions.Likeness likeness)
      throws IOException {
    Random random = new Random(2);
    String text = bases(random, "ACGT", 3000) + bases(random, "ACGT".repeat(30) + "N", 3000);
    List<Region> regions =
        List.of(Region.of("r", 100, 140), Region.of("r", 120, 220), Region.of("r", 900, 920));
    SampleOptions options =
        SampleOptions.defaults()
            .withLikeness(likeness)
            .withTolerance(5)
            .withDraws(40)
            .withSeed(3)
            .withExcluded(List.of(Region.of("r", 2000, 3500)));
    List<String> groups =
        likeness == SampleOptions.Likeness.GC ? List.of("GC") : List.of("A", "C", "G", "T");
    try (ParikhIndex index = open(text)) {
      List<Sample> samples = index.sample(regions, options);
      assertEquals(samples, index.sample(regions, options));
      assertNotEquals(samples, index.sample(regions, options.withSeed(4)));
      List<Region> blocked = new ArrayList<>(regions);
      blocked.addAll(options.excluded());
      for (Sample sample : samples) {
        long length = sample.source().end() - sample.source().start();
        for (Region draw : sample.draws()) {
          assertEquals(
              new Region("r", draw.start(), draw.start() + length, sample.source().name()), draw);
          assertTrue(
              eligible(text, sample.source(), blocked, groups, (int) length / 20)
                  .contains(draw.start()),
              draw.toString());
          blocked.add(draw);
        }
        if (sample.draws().size() != 40) {
          assertEquals(
              List.of(), eligible(text, sample.source(), blocked, groups, (int) length / 20));
        }
      }
      assertTrue(samples.get(1).draws().size() < 40);
    }
  }
}
