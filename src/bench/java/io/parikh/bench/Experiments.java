package io.parikh.bench;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.model.Engine;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reruns the experiments of Burcsi, Cicalese, Fici and Liptak on the mapped index. */
final class Experiments {
  private static final int N = 1_000_000;
  private static final int QUERIES = 50;
  private static final int[] LENGTHS = {20, 50, 100, 200, 500, 1000};
  private static final SearchOptions JUMPING =
      SearchOptions.defaults().withEngine(Engine.JUMP_WAVELET);

  private final SplittableRandom random = new SplittableRandom(5);

  void run() throws IOException {
    alphabets();
    queryKinds();
    humanText();
    times();
  }

  private static ParikhIndex indexOf(String text) throws IOException {
    Path file = Corpus.folder().resolve("experiment.pkx");
    IndexBuilder.create().addRecord("text", text).writeTo(file);
    return ParikhIndex.open(file);
  }

  private void alphabets() throws IOException {
    Table table =
        new Table(
            "Jumps on random text, for quasi-balanced queries",
            "m",
            "σ = 2",
            "predicted, 2",
            "σ = 4",
            "predicted, 4",
            "σ = 16",
            "predicted, 16");
    Map<String, ParikhIndex> indexes = new LinkedHashMap<>();
    for (String letters : List.of("ab", "abcd", "abcdefghijklmnop")) {
      indexes.put(letters, indexOf(Corpus.letters(random, letters, N)));
    }
    for (int m : LENGTHS) {
      List<Object> cells = new ArrayList<>(List.of(m));
      indexes.forEach(
          (letters, index) -> {
            cells.add(jumps(index, balanced(letters, m)));
            cells.add(N / Math.sqrt(m * letters.length() * Math.log(letters.length())));
          });
      table.row(cells.toArray());
    }
    indexes.values().forEach(ParikhIndex::close);
    table.plot("alphabets", "One million random symbols", "jumps");
  }

  private void queryKinds() throws IOException {
    Table table =
        new Table("Jumps on random DNA, by kind of query", "m", "quasi-balanced", "random");
    try (ParikhIndex index = indexOf(Corpus.letters(random, "ACGT", N))) {
      for (int m : LENGTHS) {
        table.row(m, jumps(index, balanced("ACGT", m)), jumps(index, uniform("ACGT", m)));
      }
    }
    table.plot("query-kinds", "One million random bases", "jumps");
  }

  private void humanText() throws IOException {
    Table table =
        new Table(
            "Jumps on random and on human DNA",
            "m",
            "random text",
            "human DNA",
            "human, own windows");
    HeapText chromosome = HeapText.of(Corpus.CHR_X.index());
    String human = chromosome.cut(random, N);
    try (ParikhIndex generated = indexOf(Corpus.letters(random, "ACGT", N));
        ParikhIndex real = indexOf(human)) {
      for (int m : LENGTHS) {
        List<Query> queries = balanced("ACGT", m);
        List<Query> own =
            random
                .ints(QUERIES, 0, N - m)
                .mapToObj(start -> Query.anagramOf(human.substring(start, start + m)))
                .toList();
        table.row(m, jumps(generated, queries), jumps(real, queries), jumps(real, own));
      }
    }
    table.plot("human", "One million bases, quasi-balanced queries", "jumps");
  }

  private void times() throws IOException {
    Table table =
        new Table(
            "Milliseconds for a quasi-balanced query on 9 million random bases",
            "m",
            "window",
            "jump-table",
            "jump-wavelet",
            "tuned window",
            "auto");
    HeapText heap = HeapText.of(Corpus.RANDOM_DNA.index());
    try (ParikhIndex index = ParikhIndex.open(Corpus.RANDOM_DNA.index())) {
      for (int m : new int[] {10, 20, 50, 100, 200, 500, 1000, 2000}) {
        List<Query> queries = balanced("ACGT", m).subList(0, 10);
        Function<Engine, Double> engine =
            which ->
                milliseconds(
                    queries,
                    query -> index.count(query, SearchOptions.defaults().withEngine(which)));
        table.row(
            m,
            engine.apply(Engine.WINDOW),
            engine.apply(Engine.JUMP_TABLE),
            engine.apply(Engine.JUMP_WAVELET),
            Stream.of(TunedWindow.Form.values())
                .mapToDouble(
                    form ->
                        milliseconds(queries, query -> new TunedWindow(heap, query).count(form)))
                .min()
                .orElseThrow(),
            engine.apply(Engine.AUTO));
      }
    }
    table.plot("times", "Nine million random bases", "milliseconds for one query");
  }

  /** The best of three rounds, of which the first warms up. */
  private static double milliseconds(List<Query> queries, ToLongFunction<Query> count) {
    double best = Double.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      long start = System.nanoTime();
      long matches = queries.stream().mapToLong(count).sum();
      best = matches >= 0 ? Math.min(best, (System.nanoTime() - start) / 1e6) : best;
    }
    return best / queries.size();
  }

  private static double jumps(ParikhIndex index, List<Query> queries) {
    return queries.stream()
        .mapToLong(query -> index.explain(query, JUMPING).jumps())
        .average()
        .orElseThrow();
  }

  /** Vectors of length m with every count within 10 of the mean, as in the paper. */
  private List<Query> balanced(String letters, int m) {
    int mean = m / letters.length();
    int reach = Math.min(10, mean + 1);
    return Stream.generate(
            () ->
                random
                    .ints(letters.length(), Math.max(0, mean - reach), mean + reach + 1)
                    .toArray())
        .filter(counts -> Arrays.stream(counts).sum() == m)
        .limit(QUERIES)
        .map(counts -> queryOf(letters, counts))
        .toList();
  }

  /** Vectors drawn uniformly from all of length m. */
  private List<Query> uniform(String letters, int m) {
    int bars = letters.length() - 1;
    return Stream.generate(
            () -> {
              int[] cuts =
                  IntStream.concat(
                          IntStream.of(-1, m + bars),
                          random.ints(0, m + bars).distinct().limit(bars))
                      .sorted()
                      .toArray();
              return queryOf(
                  letters,
                  IntStream.rangeClosed(0, bars).map(i -> cuts[i + 1] - cuts[i] - 1).toArray());
            })
        .limit(QUERIES)
        .toList();
  }

  private static Query queryOf(String letters, int[] counts) {
    return Query.parse(
        IntStream.range(0, counts.length)
            .mapToObj(i -> letters.charAt(i) + "=" + counts[i])
            .collect(Collectors.joining(",")));
  }
}
