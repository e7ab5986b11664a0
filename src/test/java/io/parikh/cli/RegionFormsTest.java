package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.model.Region;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of regions as tools write them, each of which must give the same regions. */
class RegionFormsTest extends CommandFixture {
  private static final String GENOME =
      ">c1\n" + "ACGT".repeat(60_000) + "\n>chrom\nACGT\n>1\n" + "GC".repeat(200) + "\n";

  private Result read(String content) throws IOException {
    Result result =
        run(
            "profile",
            path("index.pkx"),
            "--regions",
            file("r.txt", content),
            "--bed",
            "--no-header");
    return new Result(
        result.status(),
        result.out().replaceAll("(?m)^(\\S+)\t(\\d+)\t(\\d+)\t.*\n", "$1 $2 $3;"),
        result.err());
  }

  private void assertReads(String expected, int notices, String content) throws IOException {
    Result result = read(content);
    assertEquals(expected, result.out(), content + result.err());
    assertEquals(notices, result.err().lines().count(), content + result.err());
  }

  /**
   * Each has a region's record, 0-based start and end as arguments 1 to 3, and its 1-based start as
   * 4.
   */
  private static final List<List<String>> SPELLINGS =
      List.of(
          List.of("", "%s\t%d\t%d"),
          List.of("", "%s %d\t%d  x"),
          List.of("", "%s,%d,%d"),
          List.of("sep=;\n", "\"%s\";%d;%d;\"a;b\""),
          List.of("", "%s\t%d.0\t%d.0"),
          List.of("", "%s\t%,d\t%,d"),
          List.of("", "%s;%d,0;%d,0"),
          List.of("My peaks, table 1\n\n,,,\nchrom,start,end\n", "%s,%d,%d,,"),
          List.of("End\tChr\tStart\n", "%3$d\t%1$s\t%2$d"),
          List.of("0\t1\t2\n", "%s\t%d\t%d"),
          List.of(",0,1,2\n", "7,%s,%d,%d"),
          List.of("\"V1\" \"V2\" \"V3\"\n", "\"1\" \"%s\" %d %d"),
          List.of("\"chr\"\t\"start\"\t\"end\"\n", "\"1\"\t\"%s\"\t%d\t%d"),
          List.of("seqnames,start,end,strand\n", "%1$s,%4$d,%3$d,*"),
          List.of("query\trecord\tstart\tend\tstrand\n", "AC\t%1$s\t%4$d\t%3$d\t+"),
          List.of("@HD\tVN:1.6\n" + "@SQ\tSN:c1\tLN:9\n".repeat(30), "%1$s\t%4$d\t%3$d\t+\tbait"),
          List.of("##gff-version 3\n", "%1$s\t.\tgene\t%4$d\t%3$d\t.\t-\t.\tID=g"),
          List.of("", "%1$s\tsrc\texon\t%4$d\t%3$d\t.\t+\t0\tgene_id \"g\";"),
          List.of("##fileformat=VCFv4.3\n", "%1$s\t%4$d\t999999\tA\t<DEL>\t.\tPASS\tEND=%3$d"),
          List.of("", "%1$s:%4$d-%3$d"),
          List.of("#chrom\tstart\tend\tstrand\n", "%s\t%d\t%d\t-"),
          List.of("#seqnames\tstart\tend\n", "%1$s\t%4$d\t%3$d"),
          List.of("#bin\tchrom\tchromStart\tchromEnd\n", "585\t%s\t%d\t%d"),
          List.of(
              "#filter: none\n#bin\tname\tchrom\tstrand\ttxStart\ttxEnd\n",
              "585\tNM_1\t%s\t+\t%d\t%d"),
          List.of(
              "#bin\tswScore\tgenoName\tgenoStart\tgenoEnd\trepStart\trepEnd\n",
              "1\t463\t%s\t%d\t%d\t1\t5"),
          List.of("#PeakID\tchr\tstart\tend\tstrand\n", "p1\t%1$s\t%4$d\t%3$d\t+"),
          List.of("PeakID (cmd=annotatePeaks.pl a, b)\tChr\tStart\tEnd\n", "p1\t%1$s\t%4$d\t%3$d"),
          List.of("ID\tchrom\tloc.start\tloc.end\tnum.mark\n", "s\t%1$s\t%4$d\t%3$d\t9"),
          List.of(
              "Sample,Chromosome,Start,End,Num_Probes,Segment_Mean\n", "s,%1$s,%4$d,%3$d,9,0.1"),
          List.of("@HD\tVN:1.6\n@RG\tID:x\nCONTIG\tSTART\tEND\tCOUNT\n", "%1$s\t%4$d\t%3$d\t7"),
          List.of(
              "#version 2.4\nHugo_Symbol\tChromosome\tStart_Position\tEnd_Position\n",
              "G\t%1$s\t%4$d\t%3$d"),
          List.of("Chr\tStart\tEnd\tRef\tAlt\n", "%1$s\t%4$d\t%3$d\t0\t-"),
          List.of("# MACS\nchr\tstart\tend\tabs_summit\n", "%1$s\t%4$d\t%3$d\t%3$d"),
          List.of("Gene start (bp);Gene end (bp);Chromosome/scaffold name\n", "%4$d;%3$d;%1$s"),
          List.of(
              "# Program:featureCounts\nGeneid\tChr\tStart\tEnd\tStrand\n",
              "g\t%1$s;%1$s\t%4$d;%3$d\t%4$d;%3$d\t+;+"),
          List.of("#chrom1\tstart1\tend1\tchrom2\tstart2\tend2\n", "%s\t%d\t%d\t1\t5\t9"),
          List.of("", "%s\t%d\t%d\t1\t5\t9"),
          List.of("\"\",\"score\"\n", "\"%1$s:%4$d-%3$d\",3.5"),
          List.of("", "%1$s:%4$d-%3$d\t7\t9"),
          List.of("", "%1$s-%4$d-%3$d"),
          List.of("", "%1$s_%4$d_%3$d 0.5"),
          List.of("track name=x\n", "%s\t%d\t%d\tn\t0\t+"));

  @Test
  void theSameRegionsInEverySpelling() throws IOException {
    index(GENOME);
    Random random = new Random(1);
    for (int round = 0; round < 8; round++) {
      List<Region> regions =
          Stream.generate(
                  () -> {
                    boolean first = random.nextBoolean();
                    int start = random.nextInt(first ? 200_000 : 300);
                    return Region.of(first ? "c1" : "1", start, start + 1L + random.nextInt(99));
                  })
              .limit(1L + random.nextInt(30))
              .toList();
      String expected =
          regions.stream()
              .map(region -> region.recordName() + " " + region.start() + " " + region.end() + ";")
              .collect(Collectors.joining());
      for (List<String> spelling : SPELLINGS) {
        String rows =
            regions.stream()
                .map(
                    region ->
                        String.format(
                            Locale.ROOT,
                            spelling.get(1) + "\n",
                            region.recordName(),
                            region.start(),
                            region.end(),
                            region.start() + 1))
                .collect(Collectors.joining());
        Result result =
            read((spelling.get(0) + rows).replace("\n", random.nextBoolean() ? "\r\n" : "\n"));
        assertEquals(expected, result.out(), spelling + result.err());
        assertTrue(result.err().lines().count() <= 1);
      }
    }
  }

  @Test
  void numbersAsRWritesThemAndVariantsWithNumbersForIds() throws IOException {
    index(GENOME);
    assertReads("c1 100000 200000;", 0, "c1\t1e+05\t2e+05\n");
    assertReads("c1 9 11;", 1, "c1\t10\t500\tAC\tA\t30\tPASS\tDP=3\n");
    assertReads("c1 0 4;", 1, "chr\tstart\tend\tlength\nc1\t1\t4\t4\n");
    assertReads(
        "c1 0 4;", 0, "##gff-version 3\nc1\t.\tgene\t1\t4\t.\t+\t.\tID=g\n##FASTA\n>c1\nACGT\n");
  }

  @Test
  void honestBedIsLeftAlone() throws IOException {
    index(GENOME);
    assertReads("chrom 1 3;", 0, "chrom\t1\t3\n");
    assertReads("chrom 1 3;", 1, "chrom\tstart\tend\nchrom\t1\t3\n");
    assertReads("c1 9 10;", 0, "c1\t9\t10\tA\tG\t50\tPASS\tDP=3\n");
    assertReads("c1 9 50;", 0, "c1\t9\t50\tA\t.\t+\t9\t50\n");
    assertReads("c1 9 10;", 0, "##fileformat=VCFv4.3\nc1\t9\t10\trs1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "c1\\t-1\\t4|is negative",
        "c1\\t1.5\\t4|not a whole number",
        "c1\\t1.000\\t2.000|thousands",
        "c1\\t1\\t2 000|thousands",
        "c1\\tone\\tfour\\nc1\\t1\\t4|'one' is not a number",
        "c1\\t5\\t4|after the end",
        "chr1\\t0\\t4|drop 'chr'",
        "@HD\\tVN:1.6\\nr\\t0\\tc1\\t1\\t9\\t4M\\t*\\t0\\t0\\tACGT\\t*|SAM file"
      })
  void aRowThatCannotBeReadGivesItsCause(String content, String cause) throws IOException {
    assertFails(
        1,
        run(
            "sample",
            index(GENOME),
            "--like",
            file("r.bed", content.replace("\\t", "\t").replace("\\n", "\n"))),
        "r.bed: line",
        cause);
  }

  @Test
  void anExclusionListMayBeForAWholeAssembly() throws IOException {
    String index = index(GENOME);
    Result result =
        run(
            "find",
            index,
            "-p",
            "GC",
            "--count",
            "--no-header",
            "--exclude",
            file("x.bed", "chrUn\t0\t9\nc1\t0\t999999\nchrY\t0\t9\n1\t3\t400\n"));
    assertEquals("GC\t3\n", result.out());
    assertEquals(1, result.err().lines().count());
    assertMentions(result.err(), "2 regions with unknown names", "clipped 1");
    assertFails(
        1,
        run("find", index, "-p", "GC", "--exclude", file("x.bed", "chrY\t0\t9\nchr1\t0\t9\n")),
        "line 2",
        "drop 'chr'");
    assertEquals(
        0,
        run(
                "sample",
                index,
                "--like",
                file("r.bed", "1\t0\t4\n"),
                "--exclude",
                file("x.bed", "chrY\t0\t9\n"))
            .status());
  }

  @Test
  void typedRegions() throws IOException {
    String index = index(GENOME + ">c1:1-10\nTT\n");
    assertEquals(">c1:1..4\nACGT\n", output("extract", index, "c1:1..4"));
    for (String region : List.of("c1:1k-2k", "c1:1e3-2e3", "c1:1kb\u20132,000")) {
      assertMentions(output("profile", index, "--region", region), "\t1000\t2000\t1001\t");
    }
    Result both = run("extract", index, "c1:1-10");
    assertEquals(">c1:1-10\nTT\n", both.out());
    assertMentions(both.err(), "{c1}:1-10");
    assertEquals(">{c1:1-10}\nTT\n", output("extract", index, "{c1:1-10}"));
  }
}
