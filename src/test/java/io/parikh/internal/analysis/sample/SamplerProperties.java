package io.parikh.internal.analysis.sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.model.Background;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import io.parikh.testing.Oracle;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds every path of the sampler to a naive list of the eligible windows. */
class SamplerProperties {
  private static final double NEVER = 1e30;

  /** Each makes a draw come from one pool, which was made in one way. */
  private static final Map<String, SamplingLimits> PATHS =
      new TreeMap<>(
          Map.of(
              "the trials of release 1.0", SamplingLimits.USUAL,
              "trials of the text", new SamplingLimits(false, 1 << 20, NEVER, 4, 1000, 1),
              "the pool of a length", new SamplingLimits(false, 0, 0, 1, 1000, 1),
              "a coarse pool", new SamplingLimits(false, 0, 0, 2, 1000, NEVER),
              "a fine pool", new SamplingLimits(false, 0, 0, 3, 1000, NEVER),
              "a fine pool from the engines", new SamplingLimits(false, 0, 0, 3, 1000, 0),
              "the exact pool", new SamplingLimits(false, 0, 0, 4, 1000, NEVER),
              "the exact pool from the engines", new SamplingLimits(false, 0, 0, 4, 1000, 0),
              "a coarsened pool", new SamplingLimits(false, 0, 0, 4, 0, 1),
              "pools as they fall due", new SamplingLimits(false, 1, 0.25, 4, 1000, 1)));

  /** What is eligible, by looking at every window. */
  private static final class Naive {
    final Text text;
    final SampleOptions options;
    final List<char[]> free;
    final List<List<int[]>> counts = new ArrayList<>();
    final List<Double> tolerances = new ArrayList<>();

    Naive(Text text, SampleOptions options, List<Region> included, List<Region> sources) {
      this.text = text;
      this.options = options;
      free =
          text
              .within(
                  included, Stream.concat(sources.stream(), options.excluded().stream()).toList())
              .stream()
              .map(
                  record ->
                      (text.dna() ? record.replaceAll("[^ACGTUacgtu]", "N") : record).toCharArray())
              .toList();
      if (options.shares().isEmpty()) {
        (options.likeness() == SampleOptions.Likeness.GC
                ? Stream.of("GCgc")
                : text.dna()
                    ? Stream.of("Aa", "Cc", "Gg", "TtUu")
                    : text.letters().chars().mapToObj(Character::toString))
            .forEach(
                group ->
                    measure(options.tolerance(), record -> Oracle.prefixCounts(record, group)));
      }
      options
          .shares()
          .forEach(
              (share, points) ->
                  measure(
                      points,
                      record ->
                          switch (share) {
                            case GC -> Oracle.prefixCounts(record, "GCgc");
                            case MASKED -> Oracle.prefixCounts(record, "acgtu");
                            case CPG -> Oracle.prefixCounts(record.replaceAll("(?i)cg", "C!"), "!");
                          }));
    }

    private void measure(double points, Function<String, int[]> count) {
      counts.add(text.records().stream().map(count).toList());
      tolerances.add(points);
    }

    /** A CpG is marked at its G, so one at the very start does not count. */
    private int count(int measure, int record, long start, long end) {
      boolean cpg =
          options.shares().containsKey(SampleOptions.Share.CPG) && measure == counts.size() - 1;
      int[] before = counts.get(measure).get(record);
      return before[(int) end] - before[(int) start + (cpg ? 1 : 0)];
    }

    Set<Region> eligible(Region source, int widening) {
      int own = number(source);
      int length = (int) source.length();
      String letters = text.records().get(own).substring((int) source.start(), (int) source.end());
      long symbols = text.dna() ? letters.replaceAll("[^ACGTUacgtu]", "").length() : length;
      Set<Region> eligible = new HashSet<>();
      for (int record = 0;
          record < free.size() && symbols > 0 && length >= options.width();
          record++) {
        int run = 0;
        for (int end = 1;
            end <= free.get(record).length && (record == own || !options.sameRecord());
            end++) {
          run = free.get(record)[end - 1] == 'N' ? 0 : run + 1;
          boolean alike = run >= length;
          for (int i = 0; alike && i < counts.size(); i++) {
            alike =
                100
                        * Math.abs(
                            count(i, record, end - length, end) * symbols
                                - (long) count(i, own, source.start(), source.end()) * length)
                    <= (tolerances.get(i) + widening) * symbols * length;
          }
          if (alike) {
            eligible.add(new Region("r" + record, end - length, end, source.name()));
          }
        }
      }
      return eligible;
    }

    void take(Region draw) {
      Arrays.fill(free.get(number(draw)), (int) draw.start(), (int) draw.end(), 'N');
    }
  }

  private static int number(Region region) {
    return Integer.parseInt(region.recordName().substring(1));
  }

  private static SampleOptions randomOptions(Random random, Text text) {
    List<Double> points = List.of(0.0, 0.5, 2.0, 5.0, 20.0);
    SampleOptions options =
        SampleOptions.defaults()
            .withDraws(1 + random.nextInt(6))
            .withTolerance(points.get(random.nextInt(5)))
            .withSeed(random.nextLong())
            .withSameRecord(random.nextInt(4) == 0)
            .withNearest(random.nextInt(4) == 0)
            .withWidth(random.nextInt(4) == 0 ? 1 + random.nextInt(200) : 0)
            .withExcluded(text.regions(random, random.nextInt(2)));
    if (!text.dna() || random.nextInt(5) == 0) {
      return options.withLikeness(SampleOptions.Likeness.COMPOSITION);
    }
    for (SampleOptions.Share share : SampleOptions.Share.values()) {
      options =
          random.nextInt(3) == 0
              ? options.withShare(share, points.get(random.nextInt(5)))
              : options;
    }
    return options;
  }

  @Property(tries = 250, seed = "1")
  void eachDrawIsEligibleAndARegionGoesWithoutOnlyIfNoneIsLeft(@ForAll Trial random)
      throws IOException {
    boolean dna = random.nextInt(4) > 0;
    Text plain =
        Text.of(
            random,
            dna ? "ACGT" : "abcdefg",
            dna,
            200 + random.size(random.nextInt(12) == 0 ? 70_000 : random.nextInt(4000)));
    Text text =
        dna
            ? new Text(
                "ACGT",
                true,
                plain.records().stream().map(record -> Text.softMasked(random, record)).toList())
            : plain;
    int typical = 2 << random.nextInt(8);
    List<Region> regions =
        text.regions(random, 1 + random.nextInt(12)).stream()
            .map(
                region ->
                    Region.of(
                        region.recordName(),
                        region.start(),
                        Math.min(
                            text.records().get(number(region)).length(),
                            region.start() + typical + random.nextInt(typical / 2) - 2)))
            .toList();
    List<Region> included = random.nextInt(3) == 0 ? text.regions(random, 10) : null;
    SampleOptions options =
        randomOptions(random, text)
            .withRegions(included == null ? RegionSet.whole() : RegionSet.of(included));
    List<SamplingLimits> efforts =
        PATHS.values().stream()
            .filter(effort -> effort.deepest() == 4 && effort.patience() < NEVER)
            .toList();
    SamplingLimits effort = efforts.get(random.nextInt(efforts.size()));
    try (Scratch scratch = new Scratch()) {
      OpenIndex index = scratch.open(text.settings());
      Background background =
          Sampler.sample(
              index, regions, options, effort, new CounterRandom(options.seed()), draw -> {});
      assertEquals(
          background,
          Sampler.sample(
              index,
              regions,
              options.withThreads(3),
              effort,
              new CounterRandom(options.seed()),
              draw -> {}));
      check(
          background,
          regions,
          new Naive(
              text, options, included, background.samples().stream().map(Sample::source).toList()));
    }
  }

  private static void check(Background background, List<Region> regions, Naive naive) {
    SampleOptions options = naive.options;
    long widened = 0;
    int widest = 0;
    for (int i = 0; i < regions.size(); i++) {
      Sample sample = background.samples().get(i);
      assertEquals(resized(regions.get(i), options.width(), naive.text), sample.source());
      int widening = 0;
      for (Region draw : sample.draws()) {
        while (options.nearest()
            && widening < 100
            && naive.eligible(sample.source(), widening).isEmpty()) {
          widening++;
        }
        assertTrue(naive.eligible(sample.source(), widening).contains(draw), draw.toString());
        naive.take(draw);
        widened += widening > 0 ? 1 : 0;
        widest = Math.max(widest, widening);
      }
      if (sample.draws().size() != options.draws()) {
        assertEquals(Set.of(), naive.eligible(sample.source(), options.nearest() ? 100 : 0));
      }
    }
    assertEquals(new Background(background.samples(), widened, widest), background);
  }

  private static Region resized(Region region, long width, Text text) {
    int length = text.records().get(number(region)).length();
    long start = (region.start() + region.end()) / 2 - width / 2;
    start -= Math.max(0, start + width - length);
    return width == 0
        ? region
        : new Region(
            region.recordName(),
            Math.max(0, start),
            Math.min(length, Math.max(0, start) + width),
            region.name());
  }

  /** How far, in standard deviations, chi-squared lies from its mean over many first draws. */
  private static double deviation(
      SamplingLimits effort, SampleOptions options, UnaryOperator<LongUnaryOperator> tamper)
      throws IOException {
    Random random = new Random(3);
    Supplier<String> bases =
        () ->
            random
                .ints(140, 0, 4)
                .mapToObj(i -> "ACGT".substring(i, i + 1))
                .collect(Collectors.joining());
    Text text =
        new Text(
            "ACGT",
            true,
            List.of(
                "GCGCGCATATATGCATGA" + "GC".repeat(20) + bases.get() + "N" + "A".repeat(300),
                bases.get() + "GGGA".repeat(15)));
    // Two lengths of one class make its pools wider than the box.
    List<Region> regions =
        options.nearest()
            ? List.of(Region.of("r0", 18, 58))
            : List.of(Region.of("r0", 0, 17), Region.of("r0", 0, 16));
    Naive naive = new Naive(text, options, null, regions);
    Set<Region> eligible =
        IntStream.range(0, 100)
            .mapToObj(widening -> naive.eligible(regions.get(0), widening))
            .filter(set -> !set.isEmpty())
            .findFirst()
            .orElseThrow();
    Map<Region, Integer> seen = new HashMap<>();
    int each = 2000 / eligible.size() + 20;
    try (Scratch scratch = new Scratch()) {
      OpenIndex index = scratch.open(text.settings());
      for (int seed = 0; seed < each * eligible.size(); seed++) {

        seen.merge(
            firstDraw(index, regions, options, effort, tamper.apply(new CounterRandom(seed))),
            1,
            Integer::sum);
      }
    }
    assertTrue(eligible.size() > 1, eligible.toString());
    seen.keySet().forEach(draw -> assertTrue(eligible.contains(draw), draw + " is not eligible"));
    double chiSquared =
        eligible.stream()
            .mapToDouble(window -> Math.pow(seen.getOrDefault(window, 0) - each, 2) / each)
            .sum();
    return (chiSquared - eligible.size() + 1) / Math.sqrt(2.0 * (eligible.size() - 1));
  }

  private static Region firstDraw(
      OpenIndex index,
      List<Region> regions,
      SampleOptions options,
      SamplingLimits effort,
      LongUnaryOperator dice) {
    return Sampler.sample(index, regions, options, effort, dice, draw -> {})
        .samples()
        .get(0)
        .draws()
        .get(0);
  }

  @Example
  void everyPathIsUniformAndALoadedDieIsCaught() throws IOException {
    UnaryOperator<LongUnaryOperator> loaded =
        fair -> bound -> Math.min(fair.applyAsLong(bound), fair.applyAsLong(bound));
    SampleOptions options = SampleOptions.defaults().withTolerance(3);
    for (Map.Entry<String, SamplingLimits> path : PATHS.entrySet()) {
      assertTrue(Math.abs(deviation(path.getValue(), options, fair -> fair)) < 3.5, path.getKey());
      assertTrue(deviation(path.getValue(), options, loaded) > 10, path.getKey());
    }
    assertTrue(
        Math.abs(deviation(SamplingLimits.USUAL, options.withNearest(true), fair -> fair)) < 3.5);
    assertTrue(deviation(SamplingLimits.USUAL, options.withNearest(true), loaded) > 10);
  }
}
