package io.parikh.cli;

import static io.parikh.testing.Rows.assertSameLines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** A sequence file in place of an index gives what its index gives. */
class SequenceFileProperties extends CommandFixture {
  private static String sequences(Text text, Random random) {
    boolean fastq = random.nextInt(4) == 0;
    String end = random.nextInt(5) == 0 ? "\r\n" : "\n";
    int width = 1 + random.nextInt(200);
    StringBuilder file = new StringBuilder();
    for (int i = 0; i < text.records().size(); i++) {
      String letters =
          text.dna() && random.nextBoolean()
              ? Text.softMasked(random, text.records().get(i))
              : text.records().get(i);
      file.append(fastq ? "@r" : ">r").append(i).append(end);
      file.append(
              fastq
                  ? letters + end + "+" + end + "I".repeat(letters.length())
                  : letters.replaceAll("(.{" + width + "})(?=.)", "$1" + end))
          .append(end);
    }
    return file.toString();
  }

  @Property(tries = 25, seed = "1")
  void everyCommandPrintsWhatItPrintsForTheIndex(@ForAll Trial random) throws IOException {
    boolean dna = random.nextInt(3) > 0;
    Text text =
        Text.of(
            random,
            dna ? "ACGT" : "ACDEFGHIKLMPQRSTVWY",
            dna,
            50 + random.nextInt(random.size(1 << random.nextInt(10, 19))));
    try (Scratch scratch = new Scratch()) {
      folder = scratch.folder();
      byte[] content = sequences(text, random).getBytes(UTF_8);
      String source = file("input.fa", content);
      assertEquals(0, run("build", source, "-o", path("index.pkx")).status());
      String bed =
          file(
              "some.bed",
              text.regions(random, 30).stream()
                  .map(
                      region ->
                          region.recordName()
                              + "\t"
                              + region.start()
                              + "\t"
                              + Math.min(region.end(), region.start() + 3000)
                              + "\n")
                  .collect(Collectors.joining()));
      String patterns =
          file(
              "patterns.txt",
              Stream.generate(() -> text.vector(random).toQuery() + "\n")
                  .limit(60)
                  .collect(Collectors.joining()));
      String query = text.vector(random).toQuery().toString();
      List<List<String>> calls =
          List.of(
              List.of("find", "-f", patterns, "--limit", "200", "--text"),
              List.of(
                  "find",
                  "-q",
                  text.question(random).toQuery().toString(),
                  "--merge",
                  "--regions",
                  bed),
              List.of("find", "-q", query, "--count", "--engine", "jump-table"),
              List.of("find", "-q", query, "--exists", "--engine", "jump-wavelet"),
              List.of("nearest", "-q", "A=30%,C=20%", "--length", "30..60", "--text"),
              List.of(
                  "nearest",
                  "-q",
                  "A=30%,C=20%",
                  "--length",
                  "9",
                  "--per-record",
                  "--regions",
                  bed),
              List.of("profile"),
              List.of("profile", "--regions", bed, "--bed"),
              List.of("spectrum", "--length", "5..9", "--letters", "GC", "--exclude", bed),
              List.of(
                  "sample", "--like", bed, "--match", dna ? "gc,cpg" : "composition", "--fasta"),
              List.of("extract", "r0"));
      for (List<String> call : calls) {
        String[] flags = call.stream().skip(1).toArray(String[]::new);
        Result expected = run(join(flags, call.get(0), path("index.pkx")));
        stdin = new ByteArrayInputStream(content);
        Result actual = run(join(flags, call.get(0), random.nextBoolean() ? source : "-"));
        assertEquals(expected.status(), actual.status(), actual.err());
        assertSameLines(expected.out(), actual.out(), call.toString());
        Statistics.collect(actual.status());
      }
      assertEquals(
          List.of("index.pkx", "input.fa", "patterns.txt", "some.bed"), Scratch.names(folder));
    }
    Statistics.coverage(coverage -> coverage.check(0).percentage(share -> share > 90));
  }
}
