package io.parikh.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.ListReader;
import io.parikh.ParikhIndex;
import io.parikh.model.RegionRow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that are easily misread. In the cases a space stands for a tab, and a slash for a line end.
 */
class RegionLayoutsTest extends CommandFixture {
  private static final String VCF = "##fileformat=VCFv4.4/";
  private static final String GFF = "##gff-version\\3/";

  @BeforeEach
  void buildGenome() throws IOException {
    index(">chr1\n" + "AACGT".repeat(200) + "\n>chrM\n" + "GGGC".repeat(50) + "\n");
  }

  private String list(String name, String content) throws IOException {
    return file(
        name,
        content
                .replace("VCF:", VCF)
                .replace("GFF:", GFF)
                .replace(' ', '\t')
                .replace('\\', ' ')
                .replace('/', '\n')
            + "\n");
  }

  /** Each row as its record, start, end, name, length and count of A. */
  private Result read(String file, String flags) {
    Result result =
        run(
            join(
                flags == null ? new String[0] : flags.split(" "),
                "profile",
                path("index.pkx"),
                "--regions",
                file,
                "--bed",
                "--no-header",
                "--stranded"));
    return new Result(
        result.status(),
        result
            .out()
            .lines()
            .map(row -> String.join(" ", List.of(row.split("\t")).subList(0, 6)))
            .collect(Collectors.joining("/")),
        result.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      `#chrom start end strand/chr1 10 20 -` | | chr1 10 20 . 10 2 | strand=4
      `#chrom start end/chr1 10 20` | | chr1 10 20 . 10 4 |
      `#\\the\\start\\and\\end\\by\\chr\\position/chr1 10 20` | | chr1 10 20 . 10 4 |
      `#\\Chr\\position\\list/chr1 10 20` | | chr1 10 20 . 10 4 |
      `#chr1 1 5/chr1 10 20 n` | | chr1 10 20 n 10 4 |
      V1 V2 V3/chr1 10 20 | | chr1 10 20 . 10 4 |
      chr peak_start peak_end/chr1 10 20 | | chr1 10 20 . 10 4 | count from 0
      `#seqnames start end width/chr1 11 20 10` | | chr1 10 20 . 10 4 | count from 1
      chr pos depth/chr1 10 35 | | chr1 9 10 . 1 0 | position=2 ('pos')
      `#CHROM POS a.bam/chr1 10 35` | | chr1 9 10 . 1 0 | count from 1
      `"#CHROM","POS","n"/"chr1",10,35` | | chr1 9 10 . 1 0 | count from 1
      SNP\\CHR\\BP\\P/rs1\\chr1\\95\\0.1 | | chr1 94 95 rs1 1 0 | name=1
      chromosome base_pair_location effect_allele rsid/chr1 95 A rs1 | | chr1 94 95 rs1 1 0 | position=2
      ` Chr Position/rs1 chr1 95` | | chr1 94 95 rs1 1 0 | position=3
      `"Chr" "Position"/"rs1" "chr1" 95` | | chr1 94 95 rs1 1 0 | position=3
      Hugo_Symbol Chromosome Start_Position End_Position/G chr1 95 95 | | chr1 94 95 G 1 0 | MAF
      chromosome start end/chr1 1 100/chr1 101 200 | | chr1 1 100 . 99 39/chr1 101 200 . 99 39 | --one-based
      chromosome start end/chr1 1 100/chr1 101 200 | --one-based | chr1 0 100 . 100 40/chr1 100 200 . 100 40 | count from 1
      chr1 95 95 A G | | chr1 95 95 A 0 0 | --one-based
      chr1 11 20 | --one-based | chr1 10 20 . 10 4 |
      seqnames start end/chr1 10 20 | --zero-based | chr1 10 20 . 10 4 | count from 0
      chr1:95/chr1:96 | | chr1 94 95 . 1 0/chr1 95 96 . 1 1 | NAME:POSITION
      chr1:11-20/chr1:996 | | chr1 10 20 . 10 4/chr1 995 1000 . 5 2 | chr1:996-996
      region,n/chr1:11-20,350 | | chr1 10 20 . 10 4 | NAME
      chr1:11-20,350/chr1:11-20,2 | | chr1 10 20 . 10 4/chr1 10 20 . 10 4 | NAME
      chr1:996-1,000 | | chr1 995 1000 . 5 2 | NAME
      `My\\table/#bin chrom chromStart chromEnd/#REF! chr1 10 20` | | chr1 10 20 . 10 4 | UCSC
      chr1:10-20 | --zero-based | chr1 10 20 . 10 4 | count from 0
      chrM/chr1 | | chrM 0 200 . 200 0/chr1 0 1000 . 1000 400 | NAME
      chr1 1000/chrM 200 | | chr1 0 1000 . 1000 400/chrM 0 200 . 200 0 | whole records
      chr1 1000 6 60 61/chrM 200 1030 60 61 | | chr1 0 1000 . 1000 400/chrM 0 200 . 200 0 | whole records
      chr1 1000/chrM 7 | | chr1 999 1000 . 1 0/chrM 6 7 . 1 0 | positions
      VCF:chr1 10 . T <DEL> . . SVLEN=-20/chr1 10 . T <DUP:TANDEM> . . SVLEN=20 | | chr1 9 30 . 21 8/chr1 9 30 . 21 8 |
      VCF:chr1 10 . T <INS> . . SVLEN=20;END=30/chr1 10 . T TAA . . SVLEN=2 | | chr1 9 10 . 1 0/chr1 9 10 . 1 0 |
      VCF:chr1 10 . T <TRA> . . CHR2=chrM;END=150/chr1 10 . T T]chrM:150] . . END=150 | | chr1 9 10 . 1 0/chr1 9 10 . 1 0 |
      VCF:chr1 0 . N .[chr1:1[ . . ./chr1 10 . T A . . ./chr1 1001 . N N. . . . | | chr1 9 10 . 1 0 | 2 variants at telomeres
      chr1 10 20 chr1 500 520 pair 0 - + | | chr1 10 20 pair 10 2 | BEDPE
      Geneid Chr Start End Strand/g chr1;chr1 11;41 20;60 +;+ | | chr1 10 60 g 50 20 | featureCounts
      Geneid Chr Start End Strand/g chr1;chr1;chr1 41;11;51 55;20;60 -;-;- | --split | chr1 10 60 g 30 6 | featureCounts
      Geneid Chr Start End/g chr1;chrM 11;1 20;9 | | chr1 10 20 g 10 4 | only the parts on chr1
      chr1 10 60 g 0 + 10 60 0 2 10,20, 0,30, | --split | chr1 10 60 g 30 12 |
      `#name chrom txStart txEnd exonStarts exonEnds/g chr1 10 60 10,40, 20,60,` | --split | chr1 10 60 g 30 12 | UCSC
      GFF:chrM . gene 190 210 . + . ID=g | | chrM 189 210 g 21 0 |
      GFF:chr1 . region 1 1000 . + . Is_circular=true/chr1 . gene 996 1002 . + . ID=g | --feature gene | chr1 995 1002 g 7 4 |
      GFF:chr1 . gene 11 20 . + . ID=g/>chr1/AACGT | | chr1 10 20 g 10 4 |
      GFF:chr1 . gene 11 20 . + . ID=g | --feature CDS | `` | (gene)
      GFF:chr%31 . region 1 1000 . + . Is_circular=true/chr%31 . gene 996 1002 . + . ID=g | --feature gene | chr1 995 1002 g 7 4 |
      GFF:chr1 . gene 1 50 . + . ID=g/chr1 . CDS 11 20 . + . ID=c/##FASTA/>chr1/AACGT | --feature CDS --region-columns record=1,start=4,end=5,name=3 | chr1 10 20 CDS 10 4 | count from 1
      `"chr1"\\10\\20\\""\\0\\"-"` | | chr1 10 20 . 10 2 |
      `\\"chr1"\\\\10\\20\\\\"a\\""\\\\b"\\\\0\\"-"\\\\` | | `chr1 10 20 a "  b 10 2` |
      MT 0 4/1 10 20 | --alias chr | chrM 0 4 . 4 0/chr1 10 20 . 10 4 |
      a;b;c;d/20;-;chr1;10 | --region-columns record=c,start=4,end=a,strand=b | chr1 10 20 . 10 2 | record=3 ('c')
      x 95 chr1 | --region-columns record=3,position=2,name=1 --zero-based | chr1 95 96 x 1 1 |
      `#c p/chr1 95` | --region-columns record=c,position=p | chr1 94 95 . 1 0 | count from 1
      chr1 11 11 100 3 0/chr1 13 13 50 1 1 | | chr1 11 11 100 0 0/chr1 13 13 50 0 0 | 1-based positions, use --one-based
      chr1 11 11 100 3 0 | --one-based | chr1 10 11 100 1 1 |
      chr1 11 11 100 3 0 | --zero-based | chr1 11 11 100 0 0 |
      chr1 11 11/chr1 12 15 | | chr1 11 11 . 0 0/chr1 12 15 . 3 0 |
      `"chr" "start" "end" "strand" "pvalue"/"1" "chr1" 11 11 "+" 0.1` | | chr1 10 11 . 1 1 | count from 1
      `#chrom start end/chr1 11 11` | | chr1 10 11 . 1 1 | count from 1
      chr start end/chr1 11 11 | --zero-based | chr1 11 11 . 0 0 | count from 0
      c s e/chr1 11 11 | --region-columns record=c,start=s,end=e | chr1 10 11 . 1 1 | count from 1
      `#chrom chromStart chromEnd/chr1 11 11` | | chr1 11 11 . 0 0 | --one-based
      V1 V2 V3/chr1 11 11 | | chr1 11 11 . 0 0 | --one-based
      chrBase chr base strand coverage/chr1.15 chr1 15 R 9/chr1.11 chr1 11 F 9 | | chr1 14 15 . 1 1/chr1 10 11 . 1 1 | methylKit
      `#rname startpos endpos numreads/chr1 11 20 7` | | chr1 10 20 . 10 4 | samtools coverage
      `#contig begin stop/chr1 10 20` | | chr1 10 20 . 10 4 | count from 0
      `#chr peak_start peak_end/chr1 10 20` | | chr1 10 20 . 10 4 | start=2 ('peak_start')
      `#target lo hi/chr1 10 20` | | chr1 10 20 . 10 4 | start=2 ('lo')
      chr1 1 501/chr1 2 498/chr1 3 502 | | chr1 1 501 . 500 200/chr1 2 498 . 496 198/chr1 3 502 . 499 200 | look like positions
      chr1 1 9/chr1 2 9/chr1 3 9 | | chr1 1 9 . 8 3/chr1 2 9 . 7 2/chr1 3 9 . 6 2 | record=1,position=2 to --region-columns
      chr1 1 501/chr1 2 498/chr1 3 502 | --region-columns record=1,position=2 --one-based | chr1 0 1 . 1 1/chr1 1 2 . 1 1/chr1 2 3 . 1 0 |
      chr1 1 2/chr1 2 3/chr1 3 4 | | chr1 1 2 . 1 1/chr1 2 3 . 1 0/chr1 3 4 . 1 0 |
      chr1 1 6/chr1 2 7/chr1 3 8 | | chr1 1 6 . 5 2/chr1 2 7 . 5 2/chr1 3 8 . 5 2 |
      chrM 196 200/chrM 197 200/chrM 198 200 | | chrM 196 200 . 4 0/chrM 197 200 . 3 0/chrM 198 200 . 2 0 |
      chr1 1 2 5/chr1 2 3 6/chr1 3 7 8 | | chr1 1 2 5 1 1/chr1 2 3 6 1 0/chr1 3 7 8 4 2 |
      `#PeakID chr start end strand/p chr1 11 20 0/q chr1 11 20 1` | | chr1 10 20 p 10 4/chr1 10 20 q 10 2 | HOMER
      `#name\\(cmd\\=\\mergePeaks\\a\\b) chr start end strand/m chr1 11 20 +` | | chr1 10 20 m 10 4 | HOMER
      PeakID chr start end strand/q chr1 11 20 1 | --region-columns record=2,start=3,end=4,strand=5 | chr1 10 20 . 10 2 | count from 1
      chr start end strand/chr1 10 20 0/chr1 10 20 1 | | chr1 10 20 . 10 4/chr1 10 20 . 10 4 | 1 may mean -
      chromosome_name start end strand/chr1 11 20 1/chr1 11 20 -1 | | chr1 10 20 . 10 4/chr1 10 20 . 10 2 | BioMart
      VCF:chr1 11 . A <*> . . . GT:LEN 0:14 | | chr1 10 24 . 14 6 |
      VCF:chr1 11 . A C,<NON_REF> . . DP=3 GT:DP:LEN 0:1:5 0:1:. 0 0:1:14 | | chr1 10 24 . 14 6 |
      VCF:chr1 11 . A <*> . . END=15 GT:LEN 0:5/chr1 11 . A C . . . GT:LEN 1:14 | | chr1 10 15 . 5 2/chr1 10 11 . 1 1 |
      `#strand qName tName tStart tEnd blockSizes qStarts tStarts/+ q chr1 10 60 10,20, 0,10, 10,40,` | --split | chr1 10 60 q 30 12 | UCSC
      chrom start end name exonStarts exonEnds/chr1 10 60 g 10,40, 20,60, | --split | chr1 10 60 g 30 12 | count from 0
      chr1 10 60 g 0 + 10 60 255,0,0 | --split | chr1 10 60 g 50 20 |
      gene chr pos rsid/BRCA chr1 95 rs1 | | chr1 94 95 rs1 1 0 | name=4 ('rsid')
      gene chr start end SNP/BRCA chr1 94 95 rs1 | | chr1 94 95 rs1 1 0 | name=5
      gene chr start end SNP/BRCA chr1 10 20 rs1 | | chr1 10 20 BRCA 10 4 | name=1
      `chr1 10 20 "a/chr1 0 5 b"` | | `chr1 10 20 \\x22a 10 4/chr1 0 5 b" 5 2` |
      `chr1,10,20,"abc` | | chr1 10 20 abc 10 4 |
      `#\\nothing` | | `` | r.txt: the file holds no region
      """)
  void aLayoutGivesItsRegionsAndSaysWhatWasAssumed(
      String content, String flags, String rows, String notice) throws IOException {
    Result result = read(list("r.txt", content), flags);
    assertEquals(rows, result.out(), result.err());
    assertEquals(notice == null, result.err().isEmpty(), result.err());
    assertMentions(result.err(), notice == null ? "" : notice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      chr locus depth/chr1 10 35 | | 2 'locus', 3 'depth'; choose with --region-columns, and with --one-based or --zero-based
      `#chr site n/chr1 10 35` | | 2 'site'
      585 chr1 10 20 | | 1 '585', 2 'chr1'
      chr1 95 A G | | the layout is unclear
      MT 0 4 | | it has 'chrM', so use --alias chr
      GFF:chr1 . gene 996 1002 . + . ID=g | | lies outside
      chr1 10 60 g 0 + 10 60 0 2 10,20, 0,45, | --split | block 2
      a b c/chr1 1 5 | --region-columns record=a,position=z | 1 'a', 2 'b', 3 'c'
      chr start end sizes offsets/chr1 10 60 10,20 0,30 | --split | 'sizes', tells of blocks
      chr start end cigar/chr1 10 60 10M20N20M | --split | 'cigar', tells of blocks
      q chr1 10 60 2 10,20, 0,10, 10,40, | --split --region-columns record=2,start=3,end=4 --zero-based | column 6
      chr1 10 60 2 10,20 0,30 | --split | column 5
      `chrom,start,end,name,strand/chr1,10,20,"abc,-` | | a quote is never closed
      """)
  void whatIsUnclearIsRefused(String content, String flags, String cause) throws IOException {
    assertFails(1, read(list("r.txt", content), flags), "r.txt: line", cause);
  }

  @Test
  void gatksListsHavePositionsAndBinaryTracksAreNamed() throws IOException {
    assertEquals(
        "chr1 94 95 . 1 0/chr1 10 20 . 10 4",
        read(list("r.intervals", "chr1:95/chr1:11-20"), null).out());
    assertFails(
        1, read(file("r.bb", HexFormat.of().parseHex("ebf2898704000000")), null), "bigBedToBed");
    assertFails(
        1,
        read(file("r.bw", HexFormat.of().parseHex("26fc8f8804000000")), null),
        "bigWigToBedGraph");
    assertFails(
        2,
        read(list("r.txt", "chr1 1 5"), "--region-columns record=1,start=2"),
        "either a position");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      chr1 100 200 p 0 . 5.1 9 -1 30 | 130
      chr1 100 200 p 0 + chr1 150 300 50 |
      chr1 100 101 m 9 + 100 101 255,0,0 9 80 |
      chr1 100 200 g 0 + 100 200 0 1 100, 0, |
      chr start end length abs_summit/chr1 101 200 100 131 | 130
      chr start end length summit tags fold_enrichment/chr1 101 200 100 31 9 2.5 | 130
      chrom start end summit/chr1 100 200 130 | 130
      chrom start end summit/chr1 100 200 30 | 130
      """)
  void onlyNarrowPeakAndTitledColumnsHaveSummits(String content, Long summit) throws IOException {
    try (ParikhIndex index = ParikhIndex.open(Path.of(path("index.pkx")));
        Stream<RegionRow> rows =
            ListReader.create().regionRows(Path.of(list("r.txt", content)), index)) {
      assertEquals(
          summit == null ? OptionalLong.empty() : OptionalLong.of(summit),
          rows.findFirst().orElseThrow().summit());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# ucsc refseq/chr1 NC_1/chrM NC_2",
        "GCF_9 chr1 NC_1 primary/GCF_9 chrM NC_2 primary/GCF_9 chrM NC_2 primary",
        "NC_1 chr1/one chr1/NC_2 chrM",
        "#alias chrom source/NC_1 one custom/chr1 one other/NC_2 chrM custom",
        "chr1,NC_1,\"two/lines\"/chrM,NC_2,",
        "NC_1 one refseq/chr1 one ucsc/NC_2 chrM refseq",
        "# Sequence-Name/1 assembled-molecule 1 Chromosome CM_1 = NC_1 Primary 1000 chr1/MT assembled-molecule MT Mitochondrion na <> NC_2 other 200 chrM"
      })
  void filesOfAliasesServeEveryCommand(String content) throws IOException {
    String aliases = list("aliases.txt", content);
    String bed = list("r.bed", "NC_1 10 20/NC_2 0 4");
    String index = path("index.pkx");
    assertEquals("chr1 10 20 . 10 4/chrM 0 4 . 4 0", read(bed, "--alias " + aliases).out());
    assertEquals(
        "CG 198\n",
        find("-p", "CG", "--count", "--exclude", bed, "--alias", aliases, "--region", "NC_1"));
    assertEquals(
        ">chr1:11-20\nAACGTAACGT\n>chrM:1-4\nGGGC\n",
        output("extract", index, "--regions", bed, "--alias", aliases));
    assertEquals(2, output("sample", index, "--like", bed, "--alias", aliases).lines().count());
    assertMentions(
        output("spectrum", index, "--length", "10", "--regions", bed, "--alias", aliases),
        "10\t4\t1\n");
    assertMentions(
        output("profile", index, "--nuc", "--regions", bed, "--alias", aliases),
        "\nNC_1\t10\t20\t");
  }

  @ParameterizedTest
  @ValueSource(strings = {"n/a", "GCF_000001405.40", "unplaced scaffold", "chr1"})
  void aCellThatLinesOfAliasesShareJoinsNoRecords(String cell) throws IOException {
    String aliases = file("aliases.txt", "chr1\tNC_1\t" + cell + "\nchr2\tNC_2\t" + cell + "\n");
    assertFails(1, read(list("r.bed", "NC_2 10 20"), "--alias " + aliases), "the name 'NC_2'");
  }

  @Test
  void aSharedCellIsNoAliasAndTheMessageSaysWhy() throws IOException {
    String aliases = list("aliases.txt", "chr1 NC_1 1/chr1_random NT_1 1");
    assertFails(1, read(list("r.bed", "1 10 20"), "--alias " + aliases), "several lines");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", ",", ";", " "})
  void aQuotedCellMayHoldLineBreaks(String separator) throws IOException {
    String rows =
        "chr1|10|20|\"two\n\n# \"\"odd\"\" lines\"|0|-|\"and\nmore\"\nchr1|0|5|b\n".repeat(15);
    for (String header : List.of("", "chrom|start|end|name|score|strand|\"a\nnote\"\n")) {
      Result result = read(file("r.txt", (header + rows).replace("|", separator)), null);
      assertEquals(
          "chr1 10 20 two # \"odd\" lines 10 2/chr1 0 5 b 5 2/".repeat(15),
          result.out() + "/",
          result.err());
    }
  }

  @Test
  void aStrayQuoteInEveryRowSwallowsNone() throws IOException {
    Result result =
        read(list("r.bed", "chr1 10 20 n 0 + \"x/chr1 0 5 m 0 + \"/".repeat(2500)), null);
    assertEquals(
        "chr1 10 20 n 10 4/chr1 0 5 m 5 2/".repeat(2500), result.out() + "/", result.err());
  }

  @Test
  void aHeaderIsFoundUnderManyLinesOfSettings() throws IOException {
    String file =
        list("r.txt", "window 5/mode:\\fast/".repeat(20) + "seqnames start end/chr1 11 20");
    for (String flags :
        new String[] {null, "--region-columns record=seqnames,start=start,end=end"}) {
      Result result = read(file, flags);
      assertEquals("chr1 10 20 . 10 4", result.out(), result.err());
      assertMentions(result.err(), "lines 1 to 41 are skipped as a header");
    }
  }

  @Test
  void theBlocksOfATranslatedAlignmentAreRefused() throws IOException {
    String psl = "#strand tName tStart tEnd blockSizes tStarts/+- chr1 0 1000 10,20, 0,980,";
    assertFails(1, read(list("r.psl", psl), "--split"), "pslToBed");
  }

  @Test
  void everyCommandWarnsOnceOfAnEmptyFile() throws IOException {
    String index = path("index.pkx");
    String empty = file("r.bed", "");
    for (Result result :
        List.of(
            run("profile", index, "--regions", empty),
            run("find", index, "-p", "CG", "--regions", empty),
            run("sample", index, "--like", empty),
            run("extract", index, "--regions", empty))) {
      assertEquals("parikh: warning: r.bed: the file holds no region\n", result.err());
    }
  }

  /** A comment keeps a file from the shortcut for plain BED, and changes nothing else. */
  @Test
  void theShortcutForPlainBedAgreesWithTheWholeGuess() throws IOException {
    Random random = new Random(1);
    List<String> cells =
        List.of(
            "chr1", "chrM", "0", "1", "2", "7", "200", "1000", "A", "G", ".", "+", "-1", "PASS");
    try (ParikhIndex index = ParikhIndex.open(Path.of(path("index.pkx")))) {
      for (int round = 0; round < 1500; round++) {
        StringBuilder rows = new StringBuilder();
        for (int row = random.nextInt(2); row >= 0; row--) {
          for (int cell = 0, width = 3 + random.nextInt(7); cell < width; cell++) {
            int pick =
                cell == 0
                    ? random.nextInt(2)
                    : cell < 3 ? 2 + random.nextInt(6) : random.nextInt(cells.size());
            rows.append(cells.get(pick)).append(cell + 1 < width ? "\t" : "\n");
          }
        }
        assertEquals(outcome("# x\n" + rows, index), outcome("\n" + rows, index), rows.toString());
      }
    }
  }

  /** Returns the warnings, the rows and any error that reading {@code content} gives. */
  private static List<String> outcome(String content, ParikhIndex index) {
    List<String> outcome = new ArrayList<>();
    try (Stream<RegionRow> rows =
        ListReader.create()
            .warnings(outcome::add)
            .regionRows(new ByteArrayInputStream(content.getBytes(UTF_8)), "r", index)) {
      rows.forEach(row -> outcome.add(row.region() + " " + row.strand()));
    } catch (IOException | UncheckedIOException e) {
      outcome.add(String.valueOf(e.getMessage()));
    }
    return outcome;
  }

  @Test
  void nucGivesAVariantItsReferenceAlleleAsBedtoolsDoes() throws IOException {
    assertTrue(
        output(
                "profile",
                path("index.pkx"),
                "--nuc",
                "--regions",
                list("v.vcf", "VCF:chr1 10 . TA <DEL> . . END=50"))
            .endsWith("\t2\n"));
  }

  @Test
  void exclusionsThatLeaveNothingInOrOutAreReported() throws IOException {
    String gff =
        list(
            "n.gff",
            "GFF:chr1 . region 1 1000 . + . ID=a/chr1 . gene 11 20 . + . ID=g/chrM . region 1 200 . + . ID=m");
    String[] count = {"find", path("index.pkx"), "-p", "CG", "--count", "--exclude"};
    assertMentions(run(join(new String[] {gff}, count)).err(), "--feature", "leaves nothing in");
    assertMentions(output(join(new String[] {gff, "--feature", "gene"}, count)), "CG\t297");
    assertMentions(
        run(join(new String[] {list("x.bed", "chrUn 0 9")}, count)).err(), "leaves nothing out");
    assertMentions(
        run(join(
                new String[] {list("x.txt", "#bin chrom chromStart chromEnd/0 chr1 10 20")}, count))
            .out(),
        "CG\t297");
  }
}
