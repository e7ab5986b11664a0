package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.model.Region;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Holds k-mers, totals, exclusions, blocks, wide tables and extracts to a count of the letters
 * themselves.
 */
class WordsProperties extends CommandFixture {
  private record Row(int record, List<Region> blocks, boolean reverse) {
    String bed() {
      long start = blocks.get(0).start();
      long end = blocks.get(blocks.size() - 1).end();
      return Stream.of(
              "r" + record,
              start,
              end,
              "n",
              0,
              reverse ? "-" : "+",
              start,
              end,
              0,
              blocks.size(),
              blocks.stream().map(block -> block.length() + ",").collect(Collectors.joining()),
              blocks.stream()
                  .map(block -> (block.start() - start) + ",")
                  .collect(Collectors.joining()))
          .map(String::valueOf)
          .collect(Collectors.joining("\t", "", "\n"));
    }

    /** Its letters, with a bar between blocks. */
    String in(List<String> records) {
      String letters =
          blocks.stream()
              .map(block -> records.get(record).substring((int) block.start(), (int) block.end()))
              .collect(Collectors.joining("|"));
      return reverse ? complement(letters) : letters;
    }
  }

  private static String complement(String letters) {
    return new StringBuilder(letters)
        .reverse()
        .chars()
        .mapToObj(base -> "" + "TGCAN|".charAt("ACGTN|".indexOf(base)))
        .collect(Collectors.joining());
  }

  private static List<Row> rows(Text text, Random random) {
    List<Row> rows = new ArrayList<>();
    for (Region region : text.regions(random, 12)) {
      long[] edges =
          LongStream.concat(
                  LongStream.of(region.start(), region.end()),
                  random.longs(2L * random.nextInt(3), region.start(), region.end() + 1))
              .sorted()
              .toArray();
      rows.add(
          new Row(
              Integer.parseInt(region.recordName().substring(1)),
              IntStream.range(0, edges.length / 2)
                  .mapToObj(i -> Region.of("", edges[2 * i], edges[2 * i + 1]))
                  .toList(),
              text.dna() && random.nextBoolean()));
    }
    return rows;
  }

  private static Map<String, String> words(String letters, int k, String pairing) {
    Map<String, Long> counts = new TreeMap<>();
    for (int at = 0; at + k <= letters.length(); at++) {
      String word = letters.substring(at, at + k);
      if (word.indexOf('N') < 0 && word.indexOf('|') < 0) {
        boolean other =
            pairing.equals("--canonical")
                ? complement(word).compareTo(word) < 0
                : pairing.equals("--pyrimidine") && "AG".indexOf(word.charAt(k / 2)) >= 0;
        counts.merge(other ? complement(word) : word, 1L, Long::sum);
      }
    }
    return counts.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().toString()));
  }

  /** The cells of each row after its place, by their titles, without those that are 0. */
  private List<Map<String, String>> table(String flags) {
    Result result = run(join(flags.split(" "), "profile", path("index.pkx")));
    assertEquals(0, result.status(), result.err());
    List<String[]> lines = result.out().lines().map(line -> line.split("\t")).toList();
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(4, cells.length)
                    .filter(i -> !cells[i].equals("0"))
                    .boxed()
                    .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
        .toList();
  }

  private static void assertWords(
      Map<String, String> row, String letters, long length, int k, String pairing) {
    assertEquals(length, Long.parseLong(Objects.requireNonNullElse(row.remove("length"), "0")));
    assertEquals(words(letters, k, pairing), row);
  }

  private static void assertLetters(
      Map<String, String> row, String letters, long length, boolean dna) {
    Map<String, String> expected = words(letters, 1, "");
    expected.forEach((letter, count) -> assertEquals(count, row.get(letter)));
    assertEquals(
        length - expected.values().stream().mapToLong(Long::parseLong).sum(),
        Long.parseLong(row.getOrDefault("barriers", "0")));
    assertEquals(dna ? words(letters, 2, "").get("CG") : null, row.get("cpg"));
  }

  @Property(tries = 50, seed = "1")
  void everyCountIsThatOfTheLetters(@ForAll Trial random) throws IOException {
    boolean dna = random.nextInt(3) > 0;
    Text text =
        Text.of(
            random,
            dna ? "ACGT".substring(random.nextInt(8) / 7) : "ACDEFGHIKLMPQRSTVWY",
            dna,
            20 + random.nextInt(random.size(1 << random.nextInt(6, 18))));
    int k = 1 + random.nextInt(dna ? 7 : 3);
    String pairing =
        List.of("--quiet", "--canonical", "--pyrimidine").get(dna ? random.nextInt(2 + k % 2) : 0);
    List<Row> rows = rows(text, random);
    List<Region> excluded = text.regions(random, 3 * random.nextInt(3));
    List<String> kept = text.within(null, excluded);
    try (Scratch scratch = new Scratch()) {
      folder = scratch.folder();
      index(
          IntStream.range(0, text.records().size())
              .mapToObj(i -> ">r" + i + "\n" + text.records().get(i) + "\n")
              .collect(Collectors.joining()),
          "--alphabet",
          dna ? "dna" : "protein");
      String exclude =
          excluded.isEmpty()
              ? ""
              : " --exclude "
                  + file(
                      "x.bed",
                      excluded.stream()
                          .map(
                              region ->
                                  region.recordName()
                                      + "\t"
                                      + region.start()
                                      + "\t"
                                      + region.end()
                                      + "\n")
                          .collect(Collectors.joining()));
      String regions =
          "--split --regions "
              + file("r.bed", rows.stream().map(Row::bed).collect(Collectors.joining()));
      String stranded = regions + (dna ? " --stranded" : "");
      String kmers = " --kmers " + k + " " + pairing;

      List<Map<String, String>> words = table(stranded + exclude + kmers);
      List<Map<String, String>> letters = table(stranded + exclude);
      String[] entries =
          output(join(stranded.split(" "), "extract", path("index.pkx"))).split(">.* n\n", -1);
      for (int i = 0; i < rows.size(); i++) {
        long length = rows.get(i).blocks().stream().mapToLong(Region::length).sum();
        assertWords(words.get(i), rows.get(i).in(kept), length, k, pairing);
        assertLetters(letters.get(i), rows.get(i).in(kept), length, dna);
        assertEquals(
            rows.get(i).in(text.records()).replace("|", "").replaceAll(".{1,60}", "$0\n"),
            entries[i + 1]);
      }

      List<Region> blocks =
          rows.stream()
              .flatMap(
                  row ->
                      row.blocks().stream()
                          .map(block -> Region.of("r" + row.record(), block.start(), block.end())))
              .toList();
      Text covered =
          new Text(
              "",
              false,
              text.records().stream().map(record -> "x".repeat(record.length())).toList());
      long length = String.join("", covered.within(blocks, List.of())).replace("N", "").length();
      String union = String.join("|", text.within(blocks, excluded));
      assertWords(table("--total " + regions + exclude + kmers).get(0), union, length, k, pairing);
      assertLetters(table("--total " + regions + exclude).get(0), union, length, dna);
      assertWords(
          table("--total" + exclude + kmers).get(0),
          String.join("|", kept),
          String.join("", kept).length(),
          k,
          pairing);

      List<Map<String, String>> wide =
          table("--around 5,1k --wide --value A --regions " + path("r.bed") + exclude);
      for (int i = 0; i < rows.size(); i++) {
        List<Region> own = rows.get(i).blocks();
        int middle = (int) (own.get(0).start() + own.get(own.size() - 1).end()) / 2;
        for (int width : List.of(5, 1000)) {
          String record = kept.get(rows.get(i).record());
          String window =
              record
                  .substring(
                      Math.max(0, middle - width / 2),
                      Math.min(record.length(), middle - width / 2 + width))
                  .replace("N", "");
          assertEquals(
              window.chars().filter(letter -> letter == 'A').count() / (double) window.length(),
              Double.parseDouble(wide.get(i).get("" + width).replace("NA", "NaN")),
              6e-7);
        }
      }
    }
  }
}
