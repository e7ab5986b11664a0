package io.parikh.cli;

import static io.parikh.testing.Rows.assertSameLines;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.cli.output.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every command: numbers, traces, closed pipes and plots. */
class TerminalHabitsTest extends CommandFixture {
  @ParameterizedTest
  @ValueSource(strings = {"1000", "1k", "1kb", "1K", "0.001M", "1e3", "1,000"})
  void everyLengthAndCountIsSpelledAlike(String thousand) throws IOException {
    String index = index(">r\n" + "A".repeat(2500) + "C\n");
    assertEquals(
        "AA 1000\n", find("-p", "AA", "--count", "--limit", thousand, "--threads", thousand));
    assertEquals("C 2501\n", find("-p", "C", "--count", "--mismatches", thousand));
    assertTrue(find("-q", thousand + ":C=1", "--count").endsWith(" 1\n"));
    assertEquals(
        "1000\t0\t1501\n1000\t1\t1\n",
        output("spectrum", index, "--length", thousand + ".." + thousand, "--no-header"));
    assertEquals(3, output("profile", index, "--tiles", thousand, "--no-header").lines().count());
    assertEquals(
        1000,
        output("sample", index, "--like", file("like.bed", "r\t0\t1\n"), "-n", thousand)
            .lines()
            .count());
    if (!thousand.contains(",")) {
      assertTrue(find("-q", "A=" + thousand + ",C=1", "--count").endsWith(" 1\n"));
      assertTrue(find("-q", "2k:A=" + thousand + "..", "--count").endsWith(" 502\n"));
    }
  }

  @Test
  void aCommaThatMarksNoThousandsIsRefused() throws IOException {
    String index = index(FASTA);
    assertFails(2, run("profile", index, "--tiles", "1,5k"), "'1,5k' is not a number");
    assertFails(2, run("spectrum", index, "--length", "10,20"), "--length");
    assertFails(1, run("find", index, "-q", "A=1,000"), "column");
    assertFails(1, run("find", index, "-q", "A=1.0005k"), "not a whole number");
  }

  @Test
  void debugAddsTheTraceOfAFailure() {
    for (String command : List.of("info", "verify", "profile")) {
      assertFails(1, run(command, path("none.pkx")), "no such file");
      assertMentions(
          run(command, path("none.pkx"), "--debug").err(),
          "no such file",
          "NoSuchFileException",
          "at io.parikh.");
    }
  }

  @Test
  void explainNamesTheKernels() throws IOException {
    assertMentions(run("find", index(FASTA), "-p", "ACG", "--explain").err(), "; kernels: plain");
  }

  @Test
  void drawsMayLieInRecordsThatShareAName() throws IOException {
    String index = index(">own\nGGCC\n>twin\nATAT\n>twin\nCGcg\n");
    String like = file("like.bed", "own\t0\t4\tp\n");
    assertEquals(
        ">twin:1-4 p\nCGcg\n",
        output("sample", index, "--like", like, "--fasta", "--plot", path("s.svg")));
    assertMentions(Files.readString(folder.resolve("s.svg")), "draws (1)");
  }

  @Test
  void aPlotIsFinishedAfterThePipeHasClosed() throws IOException {
    String index = index(">r\n" + "ACGGT".repeat(20_000));
    output("profile", index, "--tiles", "10", "--plot", path("whole.svg"));
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    assertEquals(
        0,
        Main.run(
            new Terminal(stdin, closed, System.err, false),
            "profile",
            index,
            "--tiles",
            "10",
            "--plot",
            path("cut.svg")));
    assertSameLines(
        Files.readString(folder.resolve("whole.svg")),
        Files.readString(folder.resolve("cut.svg")),
        "the plot");
  }

  /** In DejaVu Sans at 13 pixels, "contig_10" is 64 pixels wide, and "WWWW10" 68. */
  @ParameterizedTest
  @CsvSource({"contig_,8,8", "contig_,10,0", "WWWW,9,9", "WWWW,12,0"})
  void labelsThatWouldRunTogetherAreLeftOut(String stem, int records, int labels)
      throws IOException {
    String index =
        index(
            IntStream.range(10, 10 + records)
                .mapToObj(i -> ">" + stem + i + "\n" + "ACGT".repeat(50) + "\n")
                .collect(Collectors.joining()));
    output("profile", index, "--tiles", "20", "--plot", path("t.svg"));
    assertEquals(
        labels,
        Files.readAllLines(folder.resolve("t.svg")).stream()
            .filter(line -> line.contains(">" + stem.substring(0, 3)))
            .count());
  }
}
