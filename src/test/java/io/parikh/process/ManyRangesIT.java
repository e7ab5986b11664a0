package io.parikh.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the commands to the heap that the docs promise for long lists of ranges. */
class ManyRangesIT extends ProcessFixture {
  @Test
  void aMillionRangesOfOneRecord() throws IOException {
    check(1, 1_000_000, "-Xmx64m");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {1, 25})
  void fiveMillionRanges(int records) throws IOException {
    check(records, 5_000_000, "-Xmx256m");
  }

  /** The ranges, which come out of order, are the first 3 of every 8 bases. */
  private void check(int records, int ranges, String heap) throws IOException {
    int each = ranges / records;
    SplittableRandom random = new SplittableRandom(1);
    try (Writer fasta = Files.newBufferedWriter(folder.resolve("in.fa"));
        Writer bed = Files.newBufferedWriter(folder.resolve("many.bed"))) {
      for (int record = 0; record < records; record++) {
        fasta.write(">r" + record + "\n" + new String(bases(random, 8 * each), US_ASCII) + "\n");
        for (long range = 0; range < each; range++) {
          long start = 8 * (range * 7 % each);
          bed.write("r" + record + "\t" + start + "\t" + (start + 3) + "\n");
        }
      }
    }
    output("parikh build in.fa -o in.pkx --quiet; printf 'r0\\t3\\t8\\n' >like.bed");
    String parikh = "JAVA_OPTS=" + heap + " parikh ";
    String bases = " --no-header | awk '{print $6 + $7 + $8 + $9}'";
    String exclude = " in.pkx --exclude many.bed";
    assertEquals(
        "" + 3 * ranges, output(parikh + "profile in.pkx --total --regions many.bed" + bases));
    assertEquals("" + 5 * ranges, output(parikh + "profile --total" + exclude + bases));
    assertEquals(
        "" + ranges,
        output(parikh + "find -q 5:A=0.. --count --no-header" + exclude + " | cut -f 2"));
    assertEquals(
        "" + ranges,
        output(
            parikh
                + "spectrum --length 5 --no-header"
                + exclude
                + " | awk '{n += $3} END {print n}'"));
    assertEquals(
        "3",
        output(parikh + "sample --like like.bed --quiet" + exclude + " | awk '{print $2 % 8}'"));
  }
}
