package io.parikh.internal.search.run;

import static io.parikh.testing.Rows.assertSameRows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.model.Alphabet;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import io.parikh.testing.Question;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Holds the lookup tables to the oracle, and to the same index without them. */
class LookupProperties {
  private static final Alphabet[] TEXTS = {Alphabet.TEXT, Alphabet.PROTEIN, Alphabet.BYTES};

  private static Text text(Trial random) {
    return random.nextInt(3) == 0
        ? Text.of(random, "ACDEFGHIKLMPQRSTVWY", false, 1 + random.nextInt(random.size(60_000)))
        : Text.random(random, random.size(60_000));
  }

  private static List<Question> questions(Text text, BitSet lengths, Random random, int count) {
    String symbols = String.join("", text.records()).replace("N", "");
    int[] listed = lengths.stream().toArray();
    List<Question> questions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int length =
          Math.min(
              symbols.length(),
              listed[random.nextInt(listed.length)] + (random.nextInt(10) == 0 ? 1 : 0));
      int last = symbols.length() - length;
      int start = random.nextInt(8) == 0 ? last * random.nextInt(2) : random.nextInt(last + 1);
      questions.add(
          random.nextInt(15) == 0
              ? text.question(random)
              : Text.vectorOf(
                  symbols.substring(start, start + length), text.dna() && random.nextBoolean()));
    }
    return questions;
  }

  private static BitSet lengths(Random random) {
    BitSet lengths = new BitSet();
    for (int i = random.nextInt(2); i >= 0; i--) {
      int shortest = 1 + random.nextInt(random.nextInt(4) == 0 ? 400 : 20);
      lengths.set(shortest, shortest + 1 + random.nextInt(6));
    }
    return lengths;
  }

  private static OpenIndex open(Scratch scratch, Text text, BitSet lengths, int kind)
      throws IOException {
    BuildSettings settings = text.settings();
    settings.alphabet = text.letters().length() == 19 ? TEXTS[kind] : settings.alphabet;
    settings.lookupLengths.or(lengths);
    return scratch.open(settings);
  }

  @Property(tries = 120, seed = "1")
  void aQueryFindsWhatTheOracleFinds(@ForAll Trial random) throws IOException {
    Text text = text(random);
    BitSet lengths = lengths(random);
    try (Scratch scratch = new Scratch()) {
      List<OpenIndex> index = List.of(open(scratch, text, lengths, random.nextInt(TEXTS.length)));
      for (Question question : questions(text, lengths, random, 10)) {
        Search search =
            new Search(
                index,
                List.of(question.toQuery()),
                SearchOptions.defaults().withThreads(1 + random.nextInt(2)));
        List<Match> expected = text.matches(question);
        assertSameRows(expected, search.find().toList(), question.toQuery().toString());
        assertEquals(expected.size(), search.count()[0]);
        assertEquals(!expected.isEmpty(), search.contains()[0]);
        Statistics.collect(search.explain().plan().contains("lookup tables"));
      }
    }
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 40));
  }

  @Property(tries = 60, seed = "2")
  void batchesShardsAndRegionsGiveTheRowsOfAnIndexWithoutTables(@ForAll Trial random)
      throws IOException {
    Text first = text(random);
    List<Text> texts = random.nextInt(3) == 0 ? List.of(first, first) : List.of(first);
    BitSet lengths = lengths(random);
    int kind = random.nextInt(TEXTS.length);
    try (Scratch scratch = new Scratch()) {
      List<OpenIndex> plain = new ArrayList<>();
      List<OpenIndex> tabled = new ArrayList<>();
      for (Text text : texts) {
        plain.add(open(scratch, text, new BitSet(), kind));
        tabled.add(open(scratch, text, lengths, kind));
      }
      for (int size : List.of(1, 3, 150)) {
        List<Query> queries =
            questions(first, lengths, random, size).stream().map(Question::toQuery).toList();
        RegionSet regions =
            random.nextInt(3) > 0 ? RegionSet.whole() : RegionSet.of(first.regions(random, 20));
        SearchOptions options =
            SearchOptions.defaults()
                .withMerge(random.nextInt(3) == 0)
                .withLimit(random.nextBoolean() ? 2000 : random.nextInt(5))
                .withRegions(regions.without(first.regions(random, random.nextInt(2) * 3)));
        Search without = new Search(plain, queries, options);
        Search with = new Search(tabled, queries, options.withThreads(1 + random.nextInt(2)));
        assertSameRows(without.find().toList(), with.find().toList(), size + " queries");
        assertArrayEquals(without.count(), with.count());
        assertArrayEquals(without.contains(), with.contains());
      }
    }
  }
}
