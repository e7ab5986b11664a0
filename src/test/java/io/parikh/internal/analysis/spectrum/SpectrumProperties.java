package io.parikh.internal.analysis.spectrum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.ParikhIndex;
import io.parikh.internal.analysis.profile.Columns;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.model.Alphabet;
import io.parikh.model.Bounds;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.SpectrumRow;
import io.parikh.model.VectorRow;
import io.parikh.testing.Oracle;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds both forms of the spectrum to a count of every window. */
class SpectrumProperties {
  /** Takes records in which N stands for all that no window may hold. */
  private static List<SpectrumRow> counted(
      List<String> records, String letters, int shortest, int longest) {
    List<int[]> members =
        records.stream().map(record -> Oracle.prefixCounts(record, letters)).toList();
    List<int[]> barriers =
        records.stream().map(record -> Oracle.prefixCounts(record, "N")).toList();
    List<SpectrumRow> rows = new ArrayList<>();
    for (int length = shortest; length <= longest; length++) {
      long[] windows = new long[length + 1];
      for (int record = 0; record < records.size(); record++) {
        int[] before = members.get(record);
        int[] gaps = barriers.get(record);
        for (int end = length; end < before.length; end++) {
          windows[before[end] - before[end - length]] += gaps[end] == gaps[end - length] ? 1 : 0;
        }
      }
      for (int count = 0; count <= length; count++) {
        if (windows[count] > 0) {
          rows.add(new SpectrumRow(length, count, windows[count]));
        }
      }
    }
    return rows;
  }

  private static List<VectorRow> vectors(List<String> records, List<String> symbols, int length) {
    Map<long[], Long> windows = new TreeMap<>(Arrays::compare);
    for (String record : records) {
      List<int[]> counts =
          symbols.stream().map(symbol -> Oracle.prefixCounts(record, symbol)).toList();
      for (int start = 0; start + length <= record.length(); start++) {
        int from = start;
        long[] vector =
            counts.stream().mapToLong(before -> before[from + length] - before[from]).toArray();
        if (Arrays.stream(vector).sum() == length) {
          windows.merge(vector, 1L, Long::sum);
        }
      }
    }
    return windows.entrySet().stream()
        .map(
            row ->
                new VectorRow(length, Arrays.stream(row.getKey()).boxed().toList(), row.getValue()))
        .toList();
  }

  @Property(tries = 200, seed = "1")
  void theCountsOfAGroupAreThoseOfEveryWindow(@ForAll Trial random) throws IOException {
    Text text =
        random.nextInt(20) == 0
            ? Text.of(random, "ACGT", true, random.size(300_000))
            : Text.random(random, random.size(70_000));
    List<Region> included =
        random.nextBoolean() ? null : text.regions(random, 1 << random.nextInt(8));
    List<Region> excluded = text.regions(random, random.nextInt(3));
    String letters =
        text.letters()
            .substring(
                random.nextInt(Math.min(3, text.letters().length())),
                Math.min(3, text.letters().length()));
    SpectrumOptions options =
        SpectrumOptions.defaults()
            .withLetters(letters)
            .withThreads(1 + random.nextInt(3))
            .withRegions(
                (included == null ? RegionSet.whole() : RegionSet.of(included)).without(excluded));
    int shortest = 1 + random.nextInt(1 << random.nextInt(15));
    int longest = shortest + random.nextInt(1 << random.nextInt(shortest > 1000 ? 4 : 8));
    Spectrum.Limits limits =
        new Spectrum.Limits(
            List.of(16L * (1 + shortest / 4), 1_200_000L, 1L << 25).get(random.nextInt(3)),
            1L << random.nextInt(7, 21),
            1L << random.nextInt(20));
    try (Scratch scratch = new Scratch()) {
      assertEquals(
          counted(text.within(included, excluded), letters, shortest, longest),
          Spectrum.stream(
                  new ShardSet(List.of(scratch.open(text.settings())), true),
                  shortest,
                  longest,
                  options,
                  limits)
              .toList());
    }
  }

  @Property(tries = 80, seed = "2")
  void theVectorsAreThoseOfEveryWindow(@ForAll Trial random) throws IOException {
    Text text = Text.random(random, random.size(3000));
    List<Region> included = random.nextBoolean() ? null : text.regions(random, 8);
    int length = 1 + random.nextInt(1 << random.nextInt(9));
    try (Scratch scratch = new Scratch();
        ParikhIndex index = ParikhIndex.open(scratch.build(text.settings()))) {
      SpectrumOptions options =
          SpectrumOptions.defaults()
              .withRegions(included == null ? RegionSet.whole() : RegionSet.of(included));
      List<String> records = text.within(included, List.of());
      if (index.symbols().size() > 256) {
        assertThrows(
            IllegalArgumentException.class, () -> index.parikhSet(length, length, options));
        return;
      }
      assertEquals(
          Stream.of(length, length + 1)
              .flatMap(each -> vectors(records, index.symbols(), each).stream())
              .toList(),
          index.parikhSet(length, length + 1, options).toList());
    }
  }

  @Example
  void theGoldenFilesAgreeWithTheirLettersAndTheirBounds() throws IOException {
    int bounded = 0;
    for (Path file : Scratch.goldenIndexes()) {
      try (ParikhIndex index = ParikhIndex.open(file)) {
        if (index.info().alphabet() == Alphabet.DNA
            || index.info().alphabet() == Alphabet.PROTEIN) {
          List<String> records =
              LongStream.range(0, index.info().records())
                  .mapToObj(
                      i ->
                          index
                              .extract(i, 0, index.record(i).length())
                              .toUpperCase(Locale.ROOT)
                              .replace(index.symbols().size() == 4 ? 'U' : 'T', 'T'))
                  .toList();
          assertEquals(
              vectors(records, index.symbols(), 7),
              index.parikhSet(7, 7, SpectrumOptions.defaults()).toList());
        }
        for (int length = 1; length < 40; length += 3) {
          List<SpectrumRow> rows =
              index
                  .spectrum(1, 40, SpectrumOptions.defaults())
                  .collect(Collectors.groupingBy(SpectrumRow::length))
                  .getOrDefault((long) length, List.of());
          assertEquals(
              index.count(Query.parse(length + ":A=0..")),
              rows.stream().mapToLong(SpectrumRow::windows).sum());
          if (index.info().binaryGroup().isPresent() && !rows.isEmpty()) {
            assertEquals(
                index.bounds(length).orElseThrow(),
                new Bounds(length, rows.get(0).count(), rows.get(rows.size() - 1).count()));
            bounded++;
          }
        }
      }
    }
    assertTrue(bounded > 30);
  }

  /** Coven and Hedlund (1973); Richomme, Saari and Zamboni (2011). */
  @Example
  void theFibonacciAndThueMorseWordsHaveTheirPublishedAbelianComplexity() throws IOException {
    String fibonacci =
        Stream.iterate("a", word -> word.replace("a", "aB").replace('b', 'a').replace('B', 'b'))
            .skip(20)
            .findFirst()
            .orElseThrow();
    String thueMorse =
        IntStream.range(0, 1 << 14)
            .mapToObj(i -> Integer.bitCount(i) % 2 == 0 ? "a" : "b")
            .collect(Collectors.joining());
    for (String word : List.of(fibonacci, thueMorse)) {
      try (Scratch scratch = new Scratch();
          ParikhIndex index =
              ParikhIndex.open(scratch.build(new Text("ab", false, List.of(word)).settings()))) {
        Map<Long, Long> expected =
            LongStream.rangeClosed(1, 300)
                .boxed()
                .collect(
                    Collectors.toMap(
                        length -> length,
                        length -> word.equals(thueMorse) && length % 2 == 0 ? 3L : 2L));
        assertEquals(
            expected,
            index
                .parikhSet(1, 300, SpectrumOptions.defaults())
                .collect(Collectors.groupingBy(VectorRow::length, Collectors.counting())));
        assertEquals(
            expected,
            index
                .spectrum(1, 300, SpectrumOptions.defaults())
                .collect(Collectors.groupingBy(SpectrumRow::length, Collectors.counting())));
      }
    }
  }

  @Example
  void vectorsThatOutgrowTheHeapAreRefusedBeforeTheFirstRow() throws IOException {
    try (Scratch scratch = new Scratch()) {
      OpenIndex index =
          scratch.open(Text.of(new Random(5), "abcdefghijkl", false, 50_000).settings());
      assertTrue(
          assertThrows(
                  IllegalArgumentException.class,
                  () ->
                      ParikhSet.stream(
                          new ShardSet(List.of(index), true),
                          new Columns(index.sections().table(), "index"),
                          1,
                          30,
                          SpectrumOptions.defaults(),
                          20_000))
              .getMessage()
              .contains("-Xmx"));
    }
  }
}
