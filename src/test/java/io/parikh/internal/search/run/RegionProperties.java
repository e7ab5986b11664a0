package io.parikh.internal.search.run;

import static io.parikh.testing.Rows.assertSameRows;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.model.Engine;
import io.parikh.model.Match;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import io.parikh.testing.Oracle;
import io.parikh.testing.Question;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A search within regions is the whole search, less the windows that do not lie in them. */
class RegionProperties {
  private static List<Match> expected(
      List<Text> shards,
      List<Region> included,
      List<Region> excluded,
      Question question,
      int query,
      SearchOptions options) {
    List<Match> matches = new ArrayList<>();
    for (int shard = 0; shard < shards.size(); shard++) {
      Text text = shards.get(shard);
      List<int[]> gaps =
          text
              .within(included == null ? null : clipped(included, text), clipped(excluded, text))
              .stream()
              .map(record -> Oracle.prefixCounts(record, "N"))
              .toList();
      Oracle.find(text.records(), text.dna(), question, shard, query).stream()
          .filter(
              match ->
                  gaps.get((int) match.record())[(int) match.start()]
                      == gaps.get((int) match.record())[(int) match.end()])
          .forEach(matches::add);
    }
    Stream<Match> joined = (options.merge() ? Oracle.merge(matches) : matches).stream();
    return options.trim().isEmpty()
        ? joined.toList()
        : joined
            .flatMap(match -> trimmed(match, shards.get(match.shard()), options.trim().get()))
            .sorted(
                Comparator.comparing(Match::shard)
                    .thenComparing(Match::record)
                    .thenComparing(Match::start)
                    .thenComparing(Match::strand))
            .toList();
  }

  private static List<Region> clipped(List<Region> regions, Text text) {
    return regions.stream()
        .filter(
            region -> Integer.parseInt(region.recordName().substring(1)) < text.records().size())
        .map(
            region -> {
              int length =
                  text.records().get(Integer.parseInt(region.recordName().substring(1))).length();
              return Region.of(
                  region.recordName(),
                  Math.min(length, region.start()),
                  Math.min(length, region.end()));
            })
        .toList();
  }

  private static Stream<Match> trimmed(Match match, Text text, String letter) {
    String wanted =
        match.strand() == Strand.FORWARD ? letter : "" + "TGCA".charAt("ACGT".indexOf(letter));
    String letters =
        text.records().get((int) match.record()).substring((int) match.start(), (int) match.end());
    return letters.contains(wanted)
        ? Stream.of(
            new Match(
                match.shard(),
                match.query(),
                match.record(),
                match.recordName(),
                match.start() + letters.indexOf(wanted),
                match.start() + letters.lastIndexOf(wanted) + 1,
                match.strand()))
        : Stream.of();
  }

  @Property(tries = 200, seed = "1")
  void everyEngineBatchAndShardKeepsToTheRegions(@ForAll Trial random) throws IOException {
    Text text = Text.random(random, random.size(120_000));
    List<Text> shards =
        random.nextInt(4) == 0
            ? List.of(text, Text.of(random, text.letters(), text.dna(), 3000))
            : List.of(text);
    List<Region> included =
        random.nextInt(4) == 0 ? null : text.regions(random, 1 << random.nextInt(8));
    List<Region> excluded =
        text.regions(random, included == null ? 1 + random.nextInt(20) : random.nextInt(4));
    RegionSet set =
        (included == null ? RegionSet.whole() : RegionSet.of(included)).without(excluded);
    try (Scratch scratch = new Scratch()) {
      List<OpenIndex> indexes = new ArrayList<>();
      for (Text shard : shards) {
        indexes.add(scratch.open(shard.settings()));
      }
      for (int round = 0; round < 4; round++) {
        Engine engine =
            round < 2
                ? Engine.AUTO
                : List.of(Engine.values()).get(random.nextInt(Engine.values().length));
        Question first =
            engine == Engine.AUTO || engine == Engine.WINDOW
                ? text.question(random)
                : text.vector(random);
        List<Question> questions =
            round == 0 && first.length() < 100 ? Collections.nCopies(40, first) : List.of(first);
        SearchOptions options =
            SearchOptions.defaults()
                .withEngine(engine)
                .withThreads(1 + random.nextInt(2))
                .withRegions(set)
                .withMerge(random.nextBoolean());
        options =
            options.merge() && random.nextBoolean()
                ? options.withTrim(text.letters().substring(0, 1))
                : options;
        Search search =
            new Search(indexes, questions.stream().map(Question::toQuery).toList(), options);
        int last = questions.size() - 1;
        List<Match> expected = expected(shards, included, excluded, first, last, options);
        String what = engine + " on " + first.toQuery();
        assertEquals(expected.size(), search.count()[last], what);
        assertSameRows(
            expected, search.find().filter(match -> match.query() == last).toList(), what);
        SearchOptions whole = options;
        if (shards.size() == 1) {
          assertSameRows(
              expected,
              IntStream.range(0, 3)
                  .mapToObj(part -> new Search(indexes, search.queries(), whole.withPart(part, 3)))
                  .flatMap(Search::find)
                  .filter(match -> match.query() == last)
                  .toList(),
              what);
        }
        if (options.trim().isEmpty()) {
          assertEquals(!expected.isEmpty(), search.contains()[last], what);
        }
      }
    }
  }
}
