package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class NearestCommandTest extends CommandFixture {
  /** The rows for index.pkx, with spaces for tabs. */
  private String nearest(String... flags) {
    return output(join(flags, "nearest", path("index.pkx"), "--no-header")).replace('\t', ' ');
  }

  @Test
  void printsRankedRowsThatDoNotOverlap() throws IOException {
    assertEquals(
        """
        query\trecord\tstart\tend\tstrand\tdistance\ttext
        GC=100%\tone\t18\t21\t+\t0.000000\tGGCC
        GC=100%\tone\t1\t4\t+\t0.500000\tACGT
        GC=100%\tone\t5\t8\t+\t0.500000\tACGT
        """,
        output("nearest", index(FASTA), "-q", "GC=100%", "--length", "4", "--top", "3", "--text"));
    assertEquals(
        "one 17 21 4:GC=100% 0 + 0.000000 GGCC\n",
        nearest("-q", "4:GC=100%", "--within", "25%", "--bed", "--text"));
  }

  @Test
  void theBestOfEachRecordComesInTheTextsOrderUnlessRanked() throws IOException {
    index(FASTA);
    String one = "TTT one 12 14 + 0.333333\n";
    String two = "TTT two 1 3 + 0.000000\n";
    assertEquals(one + two, nearest("-p", "TTT", "--per-record"));
    assertEquals(two + one, nearest("-p", "TTT", "--per-record", "--top", "5"));
    assertEquals(
        "AAA two 1 4 - 0.000000\n",
        nearest("-p", "AAA", "--both-strands", "--length", "2..", "--top", "1"));
    assertEquals(
        "TTT two 2 4 + 0.000000\n", nearest("-p", "TTT", "--region", "two:2-9", "--top", "1"));
  }

  @Test
  void aFileMayHoldPercentagesAndEachQuerysRowsStandTogether() throws IOException {
    index(FASTA);
    String targets = file("targets.txt", "rich\tGC=100%\nT=100%\nbad\tGC=1%..2%\n");
    String[] flags = {"nearest", path("index.pkx"), "-f", targets, "--length", "4", "--per-record"};
    assertFails(1, run(flags), "line 3", "no range");
    Result skipped = run(join(new String[] {"--skip-invalid", "--no-header"}, flags));
    assertEquals(
        """
        rich one 18 21 + 0.000000
        rich two 5 8 + 0.500000
        T=100% one 11 14 + 0.500000
        T=100% two 1 4 + 0.000000
        """,
        skipped.out().replace('\t', ' '));
    assertMentions(skipped.err(), "skipped 1 invalid query");
  }

  @Test
  void aTypedPatternStandsForItsBytesInAnIndexOfBytes() throws IOException {
    index("abc\u00e9d", "--alphabet", "bytes");
    assertMentions(nearest("-p", "d\u00e9", "--top", "1"), " 4 6 + 0.000000");
    assertFails(1, run("nearest", path("index.pkx"), "-q", "3:\u00e9=50%"), "single bytes");
  }

  @Test
  void aBadRequestIsRefusedBeforeAnyOutput() throws IOException {
    String index = index(FASTA);
    assertFails(2, run("nearest", index), "give a query");
    assertFails(1, run("nearest", index, "-p", "AC", "-q", "GC=60%"), "'GC=60%'", "give --length");
    assertFails(1, run("nearest", index, "-p", "AC", "--region", "three"), "three");
    assertFails(2, run("nearest", index, "-p", "AC", "--top", "200k"), "--top", "100000");
    assertFails(2, run("nearest", index, "-p", "AC", "--within", "0.1"), "such as 2%");
    assertFails(2, run("nearest", index, "-p", "AC", "--within", "0.00000001%"), "7 decimals");
    assertFails(
        1, run("nearest", index(">p\nMKEELLIKQ\n"), "-p", "MK", "--both-strands"), "only DNA");
  }

  @Test
  void aLengthThatNoWindowHasGetsAWarning() throws IOException {
    Result result = run("nearest", index(FASTA), "-q", "1k:GC=50%", "--no-header");
    assertEquals(0, result.status());
    assertEquals("", result.out());
    assertMentions(result.err(), "no window is long enough for '1k:GC=50%'");
  }

  private Document plot(String... flags) throws Exception {
    nearest(join(flags, "--plot", path("plot.svg")));
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(Path.of(path("plot.svg")).toFile());
  }

  @Test
  void thePlotMarksEachWindowAndKeepsNamesAsText() throws Exception {
    index(FASTA.replace(">two", "><b>&"));
    String named = file("named.txt", "<i>\tGGC\nTTT\n");
    // One more rectangle is the card behind the plot.
    assertEquals(7, plot("-f", named, "--top", "3").getElementsByTagName("rect").getLength());
    assertMentions(Files.readString(Path.of(path("plot.svg"))), "&lt;b&gt;&amp;", "&lt;i&gt;");
    assertMentions(
        plot("-p", "GGC", "--per-record").getDocumentElement().getTextContent(),
        "records",
        "distance");
    assertMentions(
        plot("-p", "CCCC", "--within", "0%").getDocumentElement().getTextContent(), "no values");

    index(">long\n" + "AC".repeat(3000) + "\n");
    assertEquals(1001, plot("-p", "AC", "--top", "2000").getElementsByTagName("rect").getLength());
  }
}
