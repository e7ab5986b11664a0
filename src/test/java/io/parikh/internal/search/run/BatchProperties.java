package io.parikh.internal.search.run;

import static io.parikh.testing.Rows.assertSameRows;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import io.parikh.testing.Oracle;
import io.parikh.testing.Question;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds batches, shards, merging and limits to the oracle, at several thread counts. */
class BatchProperties {
  @Property(tries = 60, seed = "4")
  void eachQueryOfABatchGetsItsOwnResultsInOrder(@ForAll Trial random) throws IOException {
    Text first = Text.random(random, random.size(70_000));
    List<Text> texts =
        List.of(first, Text.of(random, first.letters(), first.dna(), 1 + random.nextInt(3000)))
            .subList(0, 1 + random.nextInt(2));
    List<Question> questions = questions(first, random);
    SearchOptions options =
        SearchOptions.defaults()
            .withMerge(random.nextInt(3) == 0)
            .withLimit(random.nextBoolean() ? 5000 : random.nextInt(20));
    List<Query> queries = questions.stream().map(Question::toQuery).toList();
    try (Scratch scratch = new Scratch()) {
      List<OpenIndex> shards = new ArrayList<>();
      for (Text text : texts) {
        shards.add(scratch.open(text.settings()));
      }
      Search search = new Search(shards, queries, options.withThreads(3));
      List<Match> found = search.find().toList();
      assertSameRows(
          found,
          new Search(shards, queries, options).find().toList(),
          "the order depends on the threads");
      Map<Integer, List<Match>> byQuery =
          found.stream().collect(Collectors.groupingBy(Match::query));
      long[] counts = search.count();
      long[] allCounts =
          new Search(
                  shards,
                  queries,
                  options.withLimit(Long.MAX_VALUE).withThreads(1 + random.nextInt(3)))
              .count();
      boolean[] exists = search.contains();
      for (int query = 0; query < queries.size(); query++) {
        List<Match> all = new ArrayList<>();
        for (int shard = 0; shard < texts.size(); shard++) {
          all.addAll(
              Oracle.find(
                  texts.get(shard).records(), first.dna(), questions.get(query), shard, query));
        }
        all = options.merge() ? Oracle.merge(all) : all;
        List<Match> expected = all.stream().limit(options.limit()).toList();
        assertSameRows(
            expected, byQuery.getOrDefault(query, List.of()), queries.get(query).toString());
        assertEquals(expected.size(), counts[query]);
        assertEquals(all.size(), allCounts[query]);
        assertEquals(!all.isEmpty(), exists[query]);
      }
    }
  }

  /** Patterns with mismatches, or ranges of one group, in numbers that make them share. */
  @Property(tries = 90, seed = "5")
  void mismatchesAndRangesThatShareAPassGetTheirOwnResults(@ForAll Trial random)
      throws IOException {
    boolean ranges = random.nextBoolean();
    boolean dna = random.nextBoolean();
    Text text =
        Text.of(
            random,
            dna ? "ACGT" : "abcdefghijklmnopqrst".substring(random.nextInt(15)),
            dna,
            200 + random.nextInt(1 << random.nextInt(8, 17)));
    String symbols = String.join("", text.records()).replace("N", "");
    int length = ranges ? 1 + random.nextInt(150) : 6 + random.nextInt(20);
    List<Question> questions =
        Stream.generate(
                () -> {
                  int start = random.nextInt(symbols.length() - length);
                  int low = random.nextInt(length + 1);
                  return ranges
                      ? new Question(
                          length,
                          List.of(
                              new Question.Part(
                                  text.letters().substring(1, 3), low, low + random.nextInt(4))),
                          false,
                          0,
                          dna && random.nextBoolean())
                      : new Question(
                          length,
                          Text.vectorOf(symbols.substring(start, start + length), false).parts(),
                          true,
                          dna ? random.nextInt(4) : 1,
                          dna && random.nextBoolean());
                })
            .limit(25)
            .toList();
    List<Region> excluded = text.regions(random, random.nextInt(2) * 3);
    SearchOptions options =
        SearchOptions.defaults()
            .withMerge(random.nextBoolean())
            .withLimit(random.nextBoolean() ? Long.MAX_VALUE : 7)
            .withRegions(RegionSet.whole().without(excluded));
    List<int[]> gaps =
        text.within(null, excluded).stream()
            .map(record -> Oracle.prefixCounts(record, "N"))
            .toList();
    try (Scratch scratch = new Scratch()) {
      List<OpenIndex> index = List.of(scratch.open(text.settings()));
      List<Query> queries = questions.stream().map(Question::toQuery).toList();
      List<Match> found = new Search(index, queries, options).find().toList();
      assertSameRows(
          found,
          new Search(index, queries, options.withThreads(2)).find().toList(),
          "the rows depend on the threads");
      Map<Integer, List<Match>> byQuery =
          found.stream().collect(Collectors.groupingBy(Match::query));
      long[] counts =
          new Search(index, queries, options.withThreads(1 + random.nextInt(2))).count();
      for (int query = 0; query < queries.size(); query++) {
        List<Match> all =
            Oracle.find(text.records(), dna, questions.get(query), 0, query).stream()
                .filter(
                    match ->
                        gaps.get((int) match.record())[(int) match.start()]
                            == gaps.get((int) match.record())[(int) match.end()])
                .toList();
        List<Match> expected =
            (options.merge() ? Oracle.merge(all) : all).stream().limit(options.limit()).toList();
        assertSameRows(
            expected, byQuery.getOrDefault(query, List.of()), queries.get(query).toString());
        assertEquals(expected.size(), counts[query]);
      }
    }
  }

  /** Enough patterns of two lengths to share a pass, among queries of every other kind. */
  private static List<Question> questions(Text text, Random random) {
    String symbols = String.join("", text.records()).replace("N", "");
    List<Question> questions = new ArrayList<>();
    for (int length :
        random
            .ints(2, 1, Math.min(symbols.length(), random.nextBoolean() ? 12 : 70) + 1)
            .toArray()) {
      boolean bothStrands = text.dna() && random.nextInt(3) == 0;
      random
          .ints(20, 0, symbols.length() - length + 1)
          .forEach(
              start ->
                  questions.add(
                      Text.vectorOf(symbols.substring(start, start + length), bothStrands)));
    }
    Stream.generate(() -> text.question(random)).limit(4).forEach(questions::add);
    Collections.shuffle(questions, random);
    return questions;
  }
}
