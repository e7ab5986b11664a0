package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SampleCommandTest extends CommandFixture {
  private static final String GOLDEN = "src/test/resources/golden/v1/";

  /** Release 1.0.0 printed these. */
  @Test
  void theDrawsOfTheFirstReleaseStay() throws IOException {
    String bed = file("r.bed", "chr1\t100\t140\ta\nchr1\t900\t1000\tb\n");
    String expected = "4909 4949 a,4228 4268 a,5244 5284 a,2071 2171 b,7972 8072 b,9719 9819 b";
    for (String index : List.of(GOLDEN + "dna.pkx", GOLDEN + "../v1.1/dna.pkx")) {
      assertEquals(
          Stream.of(expected.split(",", -1))
              .map(row -> "chr1 " + row + " 0 +\n")
              .collect(Collectors.joining()),
          output("sample", index, "--like", bed, "-n", "3", "--seed", "7", "--within", "5%")
              .replace('\t', ' '));
    }
  }

  @Test
  void aWidthIsCentredOnTheSummitAndShiftedToFit() throws IOException {
    String index = index(">r\nAAAAAAGGGGAAAAAAAAAANGCgc\n>s\nAT\n");
    String peaks =
        file(
            "p.narrowPeak",
            "r\t0\t20\tsummit\t0\t.\t1\t1\t1\t8\nr\t0\t1\tedge\t0\t.\t1\t1\t1\t-1\ns\t0\t2\tshort\t0\t.\t1\t1\t1\t-1\n");
    Result result =
        run(
            "sample",
            index,
            "--like",
            peaks,
            "--width",
            "4",
            "--fasta",
            "--region",
            "r:21-25",
            "--unmatched",
            path("left.bed"));
    assertEquals(">r:22-25 summit\nGCgc\n", result.out());
    assertEquals("r\t0\t4\tedge\ns\t0\t2\tshort\n", Files.readString(folder.resolve("left.bed")));
    assertEquals(1, result.err().lines().count());
    assertMentions(result.err(), "2 regions", "shorter than the width");
    assertFails(
        1,
        run(
            "sample",
            index,
            "--like",
            file("p.bed", "r\t10\t14\tp\t0\t.\t1\t1\t1\t12\n"),
            "--width",
            "4"),
        "line 1",
        "summit");
  }

  @Test
  void nearestSaysHowFarItWent() throws IOException {
    String index = index(">r\nggccNgcgANGCGC\n");
    String[] like = {
      "sample",
      index,
      "--like",
      file("r.bed", "r\t0\t4\tp\n"),
      "--match",
      "masked,gc",
      "--within",
      "0%,10%"
    };
    assertEquals("", run(like).out());
    assertEquals(
        new Result(
            0,
            "r\t5\t9\tp\t0\t+\n",
            "parikh: 1 of 1 draws needed a wider tolerance; the widest was 25%,35%\n"),
        run(join(new String[] {"--nearest"}, like)));
    assertFails(
        2, run("sample", index, "--like", path("r.bed"), "--within", "1%,2%"), "one for each");
  }

  @Test
  void anEmptyRegionIsCalledEmpty() throws IOException {
    assertMentions(
        run("sample", index(FASTA), "--like", file("r.bed", "one\t4\t4\n")).err(), "it is empty");
  }
}
