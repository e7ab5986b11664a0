package io.parikh.cli;

import static io.parikh.testing.Rows.assertSameLines;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileCommandTest extends CommandFixture {
  private static final String GENOME = ">c1\nACGTacgtNNRGGCGC\n>c2\nNN\n";

  private String profile(String... flags) {
    return output(join(flags, "profile", path("index.pkx"))).replace('\t', ' ');
  }

  @Test
  void eachRecordIsARowWithEveryColumn() throws IOException {
    index(GENOME);
    assertEquals(
        """
        name record start end length A C G T barriers gc gc_skew cpg cpg_oe masked
        . c1 1 16 16 2 4 5 2 3 0.692308 0.111111 3 1.950000 4
        . c2 1 2 2 0 0 0 0 2 NA NA 0 NA 0
        """,
        profile());
  }

  @Test
  void regionsComeInTheOrderOfTheCommandLine() throws IOException {
    index(GENOME);
    String bed = file("r.bed", "c1\t11\t14\tpeak\t0\t-\nc1\t4\t4\n");
    assertEquals(
        """
        #record start end name length G AT barriers gc gc_skew cpg cpg_oe masked
        c1 11 14 peak 3 1 0 0 1.000000 -0.333333 0 0.000000 0
        c1 4 4 . 0 0 0 0 NA NA 0 NA 0
        c1 0 2 . 2 0 1 0 0.500000 -1.000000 0 NA 0
        """,
        profile(
            "--regions",
            bed,
            "--region",
            "c1:1-2",
            "--bed",
            "--stranded",
            "--letters",
            "G",
            "--letters",
            "AT"));
  }

  @Test
  void tilesAndWindowsAroundTheMiddle() throws IOException {
    index(GENOME);
    assertEquals(
        "c1 0 6 0.500000\nc1 5 11 0.666667\nc1 10 16 1.000000\nc1 15 16 1.000000\n",
        run("profile", path("index.pkx"), "--tiles", "6", "--step", "5", "--bedgraph")
            .out()
            .replace('\t', ' '));
    assertEquals(
        "fixedStep chrom=c1 start=1 step=10 span=10\n0.500000\n0.000000\nfixedStep chrom=c2 start=1 step=10 span=10\n-1\n",
        profile("--tiles", "1e1", "--wig", "--value", "masked"));
    assertEquals(
        "c1 2 3 1.000000\nc1 0 4 0.500000\nc1 0 16 0.692308\n",
        profile("--region", "c1:2-3", "--around", "1,4,1kb", "--bedgraph"));
  }

  /** The rows are those of bedtools 2.30. */
  @Test
  void nucKeepsTheUsersColumnsAndSkipsWhatBedtoolsSkips() throws IOException {
    Result result =
        run(
            "profile",
            index(GENOME),
            "--nuc",
            "--stranded",
            "--regions",
            file("r.bed", "c1\t4\t4\ta\t\t+\nc9\t0\t1\tb\t\t+\nc1\t6\t13\t=c\t\t-\n"));
    assertEquals(
"""
#1_usercol 2_usercol 3_usercol 4_usercol 5_usercol 6_usercol 7_pct_at 8_pct_gc 9_num_A 10_num_C 11_num_G 12_num_T 13_num_N 14_num_oth 15_seq_len
c1 6 13 =c  - 0.142857 0.428571 1 3 0 0 2 1 7
""",
        result.out().replace('\t', ' '));
    assertMentions(result.err(), "1 invalid region", "1 empty region");
  }

  @Test
  void proteinAndTextHaveTheirOwnColumns() throws IOException {
    index(">p\nMILK*\n", "--fold", "IL");
    assertEquals(
        "name record start end length A B C D E F G H IL J K M N O P Q R S T U V W X Y Z barriers\n. p 1 5 5 0 0 0 0 0 0 0 0 2 0 1 1 0 0 0 0 0 0 0 0 0 0 0 0 0 1\n",
        profile());
    assertFails(2, run("profile", path("index.pkx"), "--bedgraph"), "--letters");
    assertFails(1, run("profile", path("index.pkx"), "--letters", "*"), "barrier");
    index("a=\nb");
    assertMentions(profile(), "length \\n \\x3d a b barriers\n");
    assertFails(
        1,
        run(
            "profile",
            index(
                IntStream.range(0, 257)
                    .mapToObj(i -> Character.toString(0x4E00 + i))
                    .collect(Collectors.joining()))),
        "--letters");
  }

  @Test
  void aBadLineStopsTheRunThereAndLeavesNoFile() throws IOException {
    String index = index(GENOME);
    String bed = file("r.bed", "c1\t0\t4\nchrc1\t0\t4\nc1\t0\t17\nc1\t0\t8\n");
    Result stopped = run("profile", index, "--regions", bed, "--bedgraph");
    assertEquals(new Result(1, "c1\t0\t4\t0.500000\n", stopped.err()), stopped);
    assertMentions(stopped.err(), "r.bed: line 2", "drop 'chr'");
    file("old.tsv", "old");
    assertFails(
        1,
        run("profile", index, "--regions", bed, "-o", path("old.tsv"), "--plot", path("p.svg")),
        "line 2");
    assertEquals(List.of("index.pkx", "input.txt", "old.tsv", "r.bed"), Scratch.names(folder));
    assertEquals("old", Files.readString(folder.resolve("old.tsv")));
    Result skipped = run("profile", index, "--regions", bed, "--bedgraph", "--skip-invalid");
    assertEquals(
        List.of(2L, 1L), List.of(skipped.out().lines().count(), skipped.err().lines().count()));
    assertMentions(skipped.err(), "2 invalid regions", "line 3");
  }

  @Test
  void rowsDoNotDependOnTheThreads() throws IOException {
    index(">r\n" + "GATTACAcgN".repeat(45_000));
    assertSameLines(
        profile("--tiles", "7", "--step", "1", "--threads", "1"),
        profile("--tiles", "7", "--step", "1", "--threads", "3"),
        "the rows depend on the threads");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "profile --tiles 3",
        "profile",
        "spectrum --length 4",
        "spectrum --length 1..900",
        "sample --like BED"
      })
  void aPlotIsWellFormedAndKeepsNamesAsText(String command) throws Exception {
    String name = "<script>&\"\u0001";
    String index = index(">" + name + "\n" + "GATTACACGGCTA".repeat(3000));
    String bed = file("r.bed", name + "\t0\t9\n");
    String[] words = command.replace("BED", bed).split(" ", -1);
    assertEquals(
        output(join(new String[] {index}, words)),
        output(join(new String[] {index, "--plot", path("p.svg")}, words)));
    org.w3c.dom.Document plot =
        javax.xml.parsers.DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("p.svg").toFile());
    assertEquals(
        List.of(0, 1),
        List.of(
            plot.getElementsByTagName("script").getLength(),
            plot.getElementsByTagName("title").getLength()));
    assertTrue(
        !command.contains("tiles")
            || plot.getDocumentElement().getTextContent().contains("position in <script>&\""));
    assertTrue(Files.size(folder.resolve("p.svg")) < 400_000);
  }

  @Test
  void spectrumPrintsBothForms() throws IOException {
    String index = index(GENOME);
    assertEquals(
        "length\tcount\twindows\n4\t2\t5\n4\t4\t2\n5\t2\t2\n5\t3\t2\n5\t5\t1\n",
        output("spectrum", index, "--length", "4..5"));
    assertEquals(
        "length\tA\tC\tG\tT\twindows\n4\t0\t1\t3\t0\t1\n4\t0\t2\t2\t0\t1\n",
        output(
            "spectrum",
            index,
            "--length",
            "4",
            "--vectors",
            "--exclude",
            file("x.bed", "c1\t3\t5\n")));
    assertEquals(
        output("spectrum", index, "--length", "1..8"),
        output("spectrum", index, "--length", "1..1M"));
  }

  @Test
  void findKeepsToRegionsAndTrims() throws IOException {
    index(">p\nAAQNQAQAAPQQ\n");
    assertEquals("4:QN=2.. p 1 12 +\n", find("-q", "4:QN=2..", "--merge"));
    assertEquals(
        "4:QN=2.. p 3 7 +\n",
        find(
            "-q", "4:QN=2..", "--merge", "--trim", "QN", "--region", "p:1-4", "--region", "p:5-9"));
    assertEquals("4:QN=2.. false\n", find("-q", "4:QN=2..", "--merge", "--trim", "W", "--exists"));
    assertFails(2, run("find", path("index.pkx"), "-p", "Q", "--trim", "Q"), "--merge");
    assertFails(
        1, run("find", path("index.pkx"), "-p", "Q", "--region", "p:1-13"), "outside record");
  }

  @Test
  void aFolderIsItsShardsAndANameNeedBeInOnlyOne() throws IOException {
    Files.createDirectory(folder.resolve("all"));
    Files.move(Path.of(index(">b\nACAC\n")), folder.resolve("all/2.pkx"));
    Files.move(Path.of(index(">a\nCA\n")), folder.resolve("all/1.pkx"));
    file("all/_SUCCESS", "");
    assertEquals(
        "AC\ta\t1\t2\t+\nAC\tb\t3\t4\t+\n",
        output(
            "find", path("all"), "-p", "AC", "--no-header", "--region", "b:3-4", "--region", "a"));
    assertEquals(
        path("all/1.pkx") + ": ok\n" + path("all/2.pkx") + ": ok\n", output("verify", path("all")));
    assertFails(
        1, run("verify", Files.createDirectory(folder.resolve("none")).toString()), "no .pkx file");
  }
}
