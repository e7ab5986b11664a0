package io.parikh.internal.search.nearest;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.nearest.NearestPlan.Method;
import io.parikh.model.Alphabet;
import io.parikh.model.NearestOptions;
import io.parikh.model.Query;
import io.parikh.model.RankedMatch;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.Target;
import io.parikh.testing.NaiveRanking;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds every method of {@code nearest} to a naive ranking with exact fractions. */
class NearestProperties {
  /** A target, and its shares out of {@code whole} as the test itself has worked them out. */
  private record Asked(Target target, Map<String, Long> weights, long whole) {}

  private static String letters(Random random, Text text, int length) {
    String all = String.join("", text.records()).replace("N", "");
    int start = random.nextInt(Math.max(1, all.length() - length + 1));
    return all.substring(start, Math.min(all.length(), start + length));
  }

  /** A pattern, counts or percentages, near a window of the text or far from all. */
  private static Asked target(Random random, Text text, int length) {
    int most = text.letters().length() > 20 ? Math.min(60, length) : length;
    StringBuilder pattern = new StringBuilder(letters(random, text, most));
    for (int i = List.of(0, 1, most / 20, most / 3).get(random.nextInt(4)); i > 0; i--) {
      pattern.append(text.letters().charAt(random.nextInt(text.letters().length())));
    }
    // A letter that no text has.
    pattern.append(!text.dna() && random.nextInt(8) == 0 ? "Z" : "");
    Map<String, Long> counts = new TreeMap<>();
    pattern.chars().forEach(letter -> counts.merge(Character.toString(letter), 1L, Long::sum));
    int kind = random.nextInt(4);
    if (kind < 2) {
      return new Asked(Target.of(Query.anagramOf(pattern.toString())), counts, pattern.length());
    }
    Map<String, Long> groups = grouped(random, counts);
    return kind == 2
        ? counted(groups, pattern.length())
        : percent(random, groups, pattern.length());
  }

  private static Map<String, Long> grouped(Random random, Map<String, Long> counts) {
    Map<String, Long> groups = new TreeMap<>();
    counts.forEach(
        (letter, count) -> {
          List<String> earlier = List.copyOf(groups.keySet());
          String joined =
              earlier.isEmpty() || random.nextBoolean()
                  ? ""
                  : earlier.get(random.nextInt(earlier.size()));
          groups.put(joined + letter, count + (joined.isEmpty() ? 0 : groups.remove(joined)));
        });
    return groups;
  }

  private static Asked counted(Map<String, Long> groups, long sum) {
    StringJoiner terms = new StringJoiner(",");
    groups.forEach((group, count) -> terms.add(group + "=" + count));
    return new Asked(Target.parse(terms.toString()), groups, sum);
  }

  /** Names some of the groups, with up to seven decimals, or gives the first 0% or 100%. */
  private static Asked percent(Random random, Map<String, Long> groups, long sum) {
    int decimals = List.of(0, 1, 7).get(random.nextInt(3));
    long whole = BigDecimal.valueOf(100).movePointRight(decimals).longValueExact();
    Map<String, Long> weights = new TreeMap<>();
    boolean extreme = random.nextInt(3) == 0;
    groups.forEach(
        (group, count) -> {
          if (weights.isEmpty() || (!extreme && random.nextBoolean())) {
            weights.put(group, extreme ? whole * random.nextInt(2) : whole * count / sum);
          }
        });
    StringJoiner terms = new StringJoiner(",");
    weights.forEach(
        (group, weight) ->
            terms.add(group + "=" + BigDecimal.valueOf(weight, decimals).toPlainString() + "%"));
    return new Asked(Target.parse(terms.toString()), weights, whole);
  }

  private static NearestOptions options(Random random) {
    NearestOptions options =
        NearestOptions.defaults()
            .withPerRecord(random.nextInt(3) == 0)
            .withThreads(1 + random.nextInt(3));
    return random.nextBoolean()
        ? options
        : options.withTop(1 + random.nextInt(1 << random.nextInt(7)));
  }

  /** Forces {@code method} wherever it can serve, and with it tasks as short as they come. */
  private static UnaryOperator<NearestPlan> forcing(Method method, List<OpenIndex> indexes) {
    return plan -> {
      boolean serves =
          switch (method) {
            case PROBES -> plan.longest() <= Probes.LONGEST_JOINED;
            case ENVELOPES ->
                indexes.stream()
                    .allMatch(
                        index -> EnvelopeBounds.serve(index.sections().table(), plan.longest()));
            default -> true;
          };
      return new NearestPlan(serves ? method : plan.method(), plan.shortest(), plan.longest(), 1e4);
    };
  }

  /** Checks one random request, by the planner's choice and by every method, on some shards. */
  private static void check(
      Random random, List<Text> texts, List<OpenIndex> indexes, int shortest, int longest) {
    Text first = texts.get(0);
    boolean regions = texts.size() == 1 && random.nextInt(4) == 0;
    List<Region> included = regions && random.nextBoolean() ? first.regions(random, 30) : null;
    List<Region> excluded = regions ? first.regions(random, random.nextInt(6)) : List.of();
    List<List<String>> records =
        regions
            ? List.of(first.within(included, excluded))
            : texts.stream().map(Text::records).toList();
    int within = random.nextInt(4) == 0 ? random.nextInt(1 << random.nextInt(10)) : 1000;
    NearestOptions options =
        options(random)
            .withLengths(shortest, longest)
            .withDistanceWithin(within / 10.0)
            .withRegions(
                (included == null ? RegionSet.whole() : RegionSet.of(included)).without(excluded));
    List<Target> targets = new ArrayList<>();
    List<RankedMatch> expected = new ArrayList<>();
    for (int query = 0; query == 0 || random.nextInt(5) == 0; query++) {
      Asked asked = target(random, first, shortest);
      boolean both = first.dna() && random.nextBoolean();
      targets.add(asked.target.withBothStrands(both));
      expected.addAll(
          new NaiveRanking(asked.weights, asked.whole, both, shortest, longest, within)
              .rows(records, options, query));
    }
    String what = targets + " at " + shortest + ".." + longest;
    assertEquals(expected, Nearest.find(indexes, targets, options).toList(), what);
    for (Method method : Method.values()) {
      assertEquals(
          expected,
          Nearest.find(indexes, targets, options, forcing(method, indexes)).toList(),
          method + " on " + what);
    }
  }

  /** Checks two requests of about {@code windows} windows each. */
  private static void check(Random random, List<Text> texts, int longestLength, int windows)
      throws IOException {
    try (Scratch scratch = new Scratch()) {
      List<OpenIndex> indexes = new ArrayList<>();
      int size = 1;
      for (Text text : texts) {
        BuildSettings settings = text.settings();
        settings.alphabet =
            text.letters().startsWith("ACDE") ? Alphabet.PROTEIN : settings.alphabet;
        settings.alphabet = text.letters().startsWith("abc") ? Alphabet.BYTES : settings.alphabet;
        indexes.add(scratch.open(settings));
        size += String.join("", text.records()).length();
      }
      for (int round = 0; round < 2; round++) {
        int shortest = 1 + random.nextInt(Math.max(1, longestLength >> random.nextInt(5)));
        int further = random.nextInt(4) == 0 ? 0 : random.nextInt(1 + windows / size);
        check(random, texts, indexes, shortest, shortest + Math.min(further, 3000));
      }
    }
  }

  @Property(tries = 100, seed = "1")
  void anyAlphabetInAnyNumberOfShards(@ForAll Trial random) throws IOException {
    List<Text> texts = new ArrayList<>(List.of(Text.random(random, random.size(2500))));
    while (random.nextInt(3) == 0) {
      Text first = texts.get(0);
      // A copy of the first shard ties with it everywhere.
      texts.add(
          random.nextBoolean()
              ? first
              : Text.of(random, first.letters(), first.dna(), 1 + random.nextInt(1000)));
    }
    check(random, texts, 150, 25_000);
  }

  @Property(tries = 20, seed = "2")
  void proteinsAndBytesOverWideRangesOfLengths(@ForAll Trial random) throws IOException {
    // N is left out, as the naive ranking takes it for a barrier.
    String letters = random.nextInt(4) == 0 ? "abcdefg" : "ACDEFGHIKLMPQRSTVWYXUBO";
    Text text = Text.of(random, letters, false, random.size(200 + random.nextInt(1500)));
    check(random, List.of(text), 200, 100_000);
  }

  /** These reach the upper levels of the envelopes, and windows too long for joined prefixes. */
  @Property(tries = 14, seed = "3")
  void longWindows(@ForAll Trial random) throws IOException {
    boolean dna = random.nextInt(4) > 0;
    int size = random.size(5000 << random.nextInt(6));
    Text text = Text.of(random, dna ? "ACGT" : "abcdefg", dna, size);
    check(random, List.of(text), size / (random.nextBoolean() ? 17 : 2), 200_000);
  }

  @Property(tries = 2, seed = "4")
  void windowsLongEnoughForARoughFirstPass(@ForAll Trial random) throws IOException {
    String bases = String.join("", Text.of(random, "ACGT", true, random.size(280_000)).records());
    Text text = new Text("ACGT", true, List.of(bases.replace("N", "")));
    try (Scratch scratch = new Scratch()) {
      int length = random.size(17_000);
      check(random, List.of(text), List.of(scratch.open(text.settings())), length, length);
    }
  }
}
