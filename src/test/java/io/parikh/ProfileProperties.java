package io.parikh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.model.Alphabet;
import io.parikh.model.Composition;
import io.parikh.model.IndexInfo;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.Verification;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds every column of a composition to a count of the letters one by one. */
class ProfileProperties {
  private static long count(String letters, String group) {
    return letters.chars().filter(letter -> group.indexOf(letter) >= 0).count();
  }

  private static void assertCounted(ParikhIndex index, Composition actual, String letters) {
    IndexInfo info = index.info();
    boolean dna = info.alphabet() == Alphabet.DNA;
    String folded =
        dna
            ? letters.toUpperCase(Locale.ROOT).replace('U', 'T')
            : info.alphabet() == Alphabet.PROTEIN
                ? letters.toUpperCase(Locale.ROOT)
                : info.ignoresCase() ? foldCase(letters) : letters;
    Map<Integer, Long> census =
        folded
            .codePoints()
            .boxed()
            .collect(Collectors.groupingBy(letter -> letter, Collectors.counting()));
    long[] counts =
        index.symbols().stream()
            .mapToLong(
                symbol ->
                    symbol.codePoints().mapToLong(letter -> census.getOrDefault(letter, 0L)).sum())
            .toArray();
    long symbols = Arrays.stream(counts).sum();
    long length = letters.codePoints().count();
    assertArrayEquals(counts, actual.counts());
    assertEquals(
        List.of(length, symbols, length - symbols),
        List.of(actual.length(), actual.symbols(), actual.barriers()));
    int last = counts.length - 1;
    assertEquals(
        counts[0] + (last > 0 ? counts[last] : 0),
        actual.count(index.symbols().get(0) + index.symbols().get(last) + index.symbols().get(0)));
    if (dna) {
      assertDna(actual, letters, folded);
    } else {
      assertThrows(UnsupportedOperationException.class, actual::gc);
    }
  }

  private static String foldCase(String letters) {
    return letters
        .codePoints()
        .mapToObj(
            letter -> Character.toString(Character.toLowerCase(Character.toUpperCase(letter))))
        .collect(Collectors.joining());
  }

  private static void assertDna(Composition actual, String letters, String upper) {
    double c = (double) count(upper, "C");
    double g = (double) count(upper, "G");
    double symbols = (double) count(upper, "ACGT");
    long cpg = (upper.length() - (long) upper.replace("CG", "").length()) / 2;
    for (char base : "ACGT".toCharArray()) {
      assertEquals(count(upper, "" + base), actual.bases(base));
    }
    assertEquals(
        List.of(cpg, count(letters, "acgtu"), count(upper, "N")),
        List.of(actual.cpg(), actual.masked(), actual.unknownBases()));
    assertEquals(
        List.of((g + c) / symbols, (g - c) / (g + c), cpg * symbols / (c * g)),
        List.of(actual.gc(), actual.gcSkew(), actual.cpgObservedOverExpected()));
  }

  private static String reverseComplement(String letters) {
    StringBuilder other = new StringBuilder();
    letters
        .chars()
        .forEach(
            letter ->
                other.append(
                    "ACGTUacgtu".indexOf(letter) < 0
                        ? (char) letter
                        : "TGCAAtgcaa".charAt("ACGTUacgtu".indexOf(letter))));
    return other.reverse().toString();
  }

  @Property(tries = 150, seed = "1")
  void everyColumnIsANaiveCount(@ForAll Trial random) throws IOException {
    Text plain = Text.random(random, random.size(150_000));
    boolean masked = plain.dna() && random.nextInt(4) > 0;
    List<String> records =
        new ArrayList<>(
            plain.records().stream()
                .map(record -> masked ? Text.softMasked(random, record) : record)
                .toList());
    if (plain.dna()) {
      records.addAll(List.of("AC", "GCNGcRgC", "", "NN", "Gcg"));
    }
    Text text = new Text(plain.letters(), plain.dna(), records);
    BuildSettings settings = text.settings();
    settings.compact = random.nextBoolean();
    if (random.nextInt(4) == 0 && text.letters().length() > 2) {
      settings.folds.add(text.letters().substring(random.nextInt(2), 3));
    }
    try (Scratch scratch = new Scratch();
        ParikhIndex index = ParikhIndex.open(scratch.build(settings), Verification.DEEP)) {
      List<Region> regions = new ArrayList<>(text.regions(random, 20));
      IntStream.range(Math.max(0, records.size() - 6), records.size())
          .forEach(i -> regions.add(Region.of("r" + i, 0, records.get(i).length())));
      List<Composition> compositions = index.compositions(regions.parallelStream()).toList();
      for (int i = 0; i < regions.size(); i++) {
        Region region = regions.get(i);
        int record = Integer.parseInt(region.recordName().substring(1));
        String letters = records.get(record).substring((int) region.start(), (int) region.end());
        assertEquals(region, compositions.get(i).region());
        assertEquals(letters, index.extract(record, region.start(), region.end()));
        assertCounted(index, compositions.get(i), letters);
        if (text.dna()) {
          assertCounted(index, compositions.get(i).reverseComplement(), reverseComplement(letters));
        }
      }
    }
  }

  /** The second reader vouches for the letters of these files. */
  @Property(tries = 3, seed = "2")
  void theGoldenFilesOfEveryReleaseGiveTheSame(@ForAll Trial random) throws IOException {
    for (Path file : Scratch.goldenIndexes()) {
      try (ParikhIndex index = ParikhIndex.open(file)) {
        for (int i = 0; i < 30; i++) {
          RecordInfo record = index.record(random.nextLong(index.info().records()));
          long start = random.nextBoolean() ? 0 : random.nextLong(record.length() + 1);
          long end =
              random.nextBoolean() ? record.length() : random.nextLong(start, record.length() + 1);
          assertCounted(
              index,
              index.composition(record.number(), start, end),
              index.extract(record.number(), start, end));
        }
      }
    }
  }
}
