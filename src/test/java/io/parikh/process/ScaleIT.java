package io.parikh.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Inputs and outputs far larger than the heap. */
@Tag("slow")
class ScaleIT extends ProcessFixture {
  private static final String BUILD =
      "JAVA_OPTS=-Xmx256m parikh build in.fa -o in.pkx --force --quiet";

  private void timedBuild(String what) throws IOException {
    long start = System.nanoTime();
    output(BUILD);
    System.out.printf(Locale.ROOT, "%s: %.1f s%n", what, (System.nanoTime() - start) / 1e9);
  }

  @Test
  void tenMillionRecords() throws IOException {
    for (int records : List.of(1_000_000, 10_000_000)) {
      SplittableRandom random = new SplittableRandom(1);
      String last = "";
      try (Writer out = Files.newBufferedWriter(folder.resolve("in.fa"))) {
        for (int i = 1; i <= records; i++) {
          last = new String(bases(random, 30), US_ASCII);
          out.write(">read" + i + "\n" + last + "\n");
        }
      }
      timedBuild(records + " records");
      assertTrue(output("JAVA_OPTS=-Xmx64m parikh extract in.pkx read" + records).endsWith(last));
      assertEquals(
          "30:A=0..\t" + records,
          output("JAVA_OPTS=-Xmx64m parikh find in.pkx -q 30:A=0.. --count --no-header"));
    }
  }

  @Test
  void aBillionLettersOnOneLine() throws IOException {
    for (int letters : List.of(100_000_000, 1_000_000_000)) {
      writeGenome("in.fa", letters, 2);
      timedBuild(letters + " letters");
      assertTrue(
          output("JAVA_OPTS=-Xmx64m parikh extract in.pkx r:" + (letters - 49))
              .endsWith(output("tail -c 50 in.fa")));
    }
  }

  @Test
  void fiftyMillionMatchesStream() throws IOException {
    writeGenome("in.fa", 50_000_009, 3);
    output(BUILD);
    for (int threads : List.of(1, 16)) {
      assertEquals(
          "50000000",
          output(
              "JAVA_OPTS=-Xmx64m parikh find in.pkx -q 10:A=0.. --no-header --threads "
                  + threads
                  + " | wc -l"));
    }
  }

  @Test
  void aMillionQueries() throws IOException {
    Random random = new Random(4);
    String protein =
        random
            .ints(2_000_000, 0, 20)
            .mapToObj(i -> "ACDEFGHIKLMNPQRSTVWY".substring(i, i + 1))
            .collect(Collectors.joining());
    Files.writeString(folder.resolve("in.fa"), ">p\n" + protein);
    Files.write(
        folder.resolve("queries.txt"),
        IntStream.range(0, 1_000_000)
            .mapToObj(i -> "peptide" + i + "\t" + protein.substring(i, i + 15 + i % 16))
            .toList());
    output(BUILD);
    assertEquals(
        "1000000",
        output(
            "JAVA_OPTS=-Xmx512m parikh find in.pkx -f queries.txt --no-header | awk '$1 == \"peptide\" ($3 - 1)' | wc -l"));
  }
}
