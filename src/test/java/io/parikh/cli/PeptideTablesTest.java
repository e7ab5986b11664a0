package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The tables that search engines write. In the cases a space stands for a tab, a tilde for a space,
 * and an exclamation mark for a line end. A result is each query's name and its number of matches.
 */
class PeptideTablesTest extends CommandFixture {
  private static final String MZTAB = "MTD mzTab-version 1.0.0!";

  @BeforeEach
  void buildProteins() throws IOException {
    index(">a\nMKNANGTMDPSMSPGGYWHNKR\n>b\nMKSAMPLECTIDEKRGGSYWHNK\n");
  }

  private Result count(String content, String... flags) throws IOException {
    String file = file("q.txt", content.replace(' ', '\t').replace('~', ' ').replace('!', '\n'));
    Result result =
        run(join(flags, "find", path("index.pkx"), "-f", file, "--count", "--no-header"));
    return new Result(
        result.status(), result.out().strip().replace('\t', ' ').replace('\n', '!'), result.err());
  }

  private static void assertReads(String rows, String notice, Result result) {
    assertEquals(rows, result.out(), result.err());
    assertEquals(notice.isEmpty() ? 0 : 1, result.err().lines().count(), result.err());
    assertMentions(result.err(), notice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      MTD mzTab-version 1.0.0!PSH sequence PSM_ID!PSM GGSYWHNK 1 | | 1 1 | PSM rows of mzTab
      PSH sequence PSM_ID!PSM GGSYWHNK 1!COM a~remark!PSM null 2 | | 1 1 | line 4: null
      MTD mzTab-version 1.0.0!PEH sequence!PEP GGSYWHNK!PSH sequence PSM_ID | | GGSYWHNK 1 | PEP rows
      MTD,mzTab-version,1.0.0!PSH,sequence,run!PSM,GGSYWHNK,r | --name-column run | r 1 | name=3 ('run')
      PSH sequence PSM_ID!psm NG 1!PSM GGSYWHNK 2 | | 2 1 | without a tag of mzTab (line 2: psm)
      MTD GGSYWHNK!PSM NA | | MTD 1!PSM 2 | ``
      `#SpecFile SpecID Peptide!a.mgf index=1 K.GGSYWHNK.-` | | index=1 1 | query=3 ('Peptide')
      `#SpecFile SpecID Peptide!a.mgf index=1 GGSYWHNK` | --column Peptide | index=1 1 | name=2 ('SpecID')
      `#SpecFile SpecID Peptide!a.mgf index=1 GGSYWHNK` | --column 3 | GGSYWHNK 1 | query=3
      `#~scan,peptide!s,GGSYWHNK` | | s 1 | query=2
      `#Peptide!GGSYWHNK!NA` | --column Peptide | GGSYWHNK 1 | line 3: NA
      `#run query!s GGSYWHNK!NA` | | s 1!NA 2 | ``
      `#scan peptide!s GGSYWHNK!t NA` | | s 1 | line 3: NA
      `#~peptide!GGSYWHNK!NA` | | GGSYWHNK 1!NA 2 | ``
      `#query remark!s GGSYWHNK` | | s 1 | ``
      GGSYWHNK!NA | | GGSYWHNK 1!NA 2 | ``
      s GGSYWHNK!t NA | | s 1!t 2 | ``
      Sequence!GGSYWHNK!NA!NAN!Sequence | | GGSYWHNK 1!NAN 1 | skipped 2 rows
      run,hit!s,GGSYWHNK!t,NA | --column 2 | GGSYWHNK 1 | line 3: NA
      scan,peptide,a!1,GGSYWHNK,5!scan,peptide,b!2,NG,5 | | 1 1!2 1 | line 3: the header again
      SpecId Label ScanNr Peptide!t_1 1 7 GGSYWHNK!d_1 -1 8 KNHWYSGG | | t_1 1!d_1 1 | name=1 ('SpecId')
      SpecId Label ScanNr Peptide!DefaultDirection - -!t_1 1 7 GGSYWHNK P1 P2 | | t_1 1 | line 2: empty
      psm_id peptide scannr label!4 GGSYWHNK 7 -1 | | 4 1 | name=1
      label,scan,peptide!first,7,GGSYWHNK | | first 1 | name=1 ('label')
      _GGpSYWHNK_!_(ac)GGpSpYWHNK_2 | | _GGpSYWHNK_ 1!_(ac)GGpSpYWHNK_2 1 | as GGSYWHNK
      ;name;seq!0;AAA;GGSYWHNK | | AAA 1 | query=3 ('seq')
      ;GGSYWHNK!t;NG | | GGSYWHNK 1!t 1 | ``
      ;~a~remark!GGSYWHNK | | GGSYWHNK 1 | ``
      ;remark!;another!GGSYWHNK | | GGSYWHNK 1 | ``
      ;remark;peptide!>s!GGSYWHNK | | s 1 | ``
      _ggsywhnk_ | | _ggsywhnk_ 1 | as ggsywhnk
      ggsywhnk | | ggsywhnk 1 | ``
      sequence!SAoxMPLEcCTIDEK!sAmPLEcTIDEK | | SAoxMPLEcCTIDEK 0!sAmPLEcTIDEK 2 | stripped sequences would be safer
      sequence,sequence_naked!SAMPLECTIDEK,SAMPLECTIDEK | | SAMPLECTIDEK 2 | query=2
      peptide,stripped_sequence!SAoxMPLEcCTIDEK,SAMPLECTIDEK | | SAMPLECTIDEK 2 | query=2
      sequence,sequence_naked!SAoxMPLEcCTIDEK,SAMPLECTIDEK | --column sequence | SAoxMPLEcCTIDEK 0 | safer
      `"seq" "score"!"r1" "GGSYWHNK" 5` | | GGSYWHNK 1 | query=2
      `scan "a!note" peptide!s "two!!#~lines" GGSYWHNK!t x NG` | | s 1!t 1 | query=3
      `scan peptide note!s GGSYWHNK "5!t NG 7"` | | s 1!t 1 | query=2
      """)
  void aTableGivesItsPeptidesAndSaysWhatWasAssumed(
      String content, String flags, String rows, String notice) throws IOException {
    assertReads(rows, notice, count(content, flags == null ? new String[0] : flags.split(" ", -1)));
  }

  @Test
  void aSemicolonStartsAPatternOfTextUnlessFastaFollows() throws IOException {
    String index = path("text.pkx");
    run("build", file("text.txt", "x;ab y abc"), "-o", index);
    String list = file("list.txt", ";ab\nabc\n");
    assertEquals(
        ";ab\t1\nabc\t1\n", run("find", index, "-f", list, "--count", "--no-header").out());
    String fasta = file("list.fa", ";ab\n".repeat(30) + ">s\nabc\n");
    assertEquals("s\t1\n", run("find", index, "-f", fasta, "--count", "--no-header").out());
  }

  @Test
  void aWholeMzTabFileGivesItsSpectrumMatchesAlone() throws IOException {
    String above =
        "COM a~remark!".repeat(25)
            + MZTAB
            + "MTD ms_run[1]-location file.mzML!".repeat(1200)
            + "!PRH accession description!"
            + "PRT P1 KINASE!".repeat(300)
            + "!PEH sequence accession!PEP SAMPLECTIDEK P1!";
    assertReads("SAMPLECTIDEK 2", "PEP rows", count(above));
    assertReads(
        "7 1!8 2",
        "PSM rows",
        count(above + "!PSH sequence PSM_ID!PSM GGSYWHNK 7!PSM AN 8!SMH identifier!SML CID"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tolerance=10!", "#~tolerance:~10!", "Enzyme Trypsin!Fragmentation HCD!", "a,1!!"})
  void aHeaderIsFoundUnderManyLinesOfSettings(String setting) throws IOException {
    String table = setting.repeat(30) + "Scan Peptide Score!s GGSYWHNK 5!";
    assertReads("s 1", "query=2 ('Peptide')", count(table));
    assertReads("s 1", "query=2 ('Peptide')", count(table, "--column", "Peptide"));
  }

  @Test
  void aWordFarDownAListIsNoHeader() throws IOException {
    assertReads("n 1!".repeat(30) + "query 1", "", count("n ng!".repeat(30) + "query ng!"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "nan", "NaN", "null", "NULL", "None", "#N/A", "<NA>", "", "\"\""})
  void aMissingValueUnderAHeaderIsSkipped(String value) throws IOException {
    String notice = "skipped 1 row without a query (line 3";
    assertReads("1 1", notice, count("scan,peptide!1,GGSYWHNK!2," + value));
    assertReads("1 1", notice, count("peptide scan!GGSYWHNK 1!" + value + " 2"));
  }

  @Test
  void amongWordsOnlyAnEmptyCellIsMissingAndAQuoteIsALetter() throws IOException {
    index("null \"a b\"");
    assertReads("1 1", "line 3: empty", count("id query n!1 null 5!2  5"));
    assertReads("\\x22a 1!b\" 1", "", count("\"a!b\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      SAMPLEC(UniMod:4)TIDEK2 | the trailing 2 looks like a charge
      SAMPLECTIDEK3 | the trailing 3 looks like a charge
      CHARGE=2+!BEGIN~IONS!TITLE=a!100.1~5!END~IONS | an MGF file
      Name:~GGSYWHNK/2!MW:~900!Num~peaks:~1!100.1 5 | an MSP spectral library
      <?xml~version="1.0"?>!<MzIdentML> | mzIdentML
      MTD mzTab-version 2.0.0-M!SMH SML_ID!SML 1 | no PSM or PEP rows
      MTD mzTab-version 1.0.0!PSM GGSYWHNK 1 | no PSH line
      `scan,peptide!1,"GGSY` | a quote is never closed
      """)
  void whatIsNoListOfPeptidesIsNamed(String content, String cause) throws IOException {
    assertFails(1, count(content), "q.txt: line", cause);
  }

  @Test
  void aBinaryTableIsNamedButAGeneCalledPar1IsNot() throws IOException {
    String parquet = file("q.parquet", HexFormat.of().parseHex("504152311504150000"));
    assertFails(1, run("find", path("index.pkx"), "-f", parquet), "a Parquet file");
    assertReads("PAR1 1", "", count("PAR1 GGSYWHNK"));
  }

  @Test
  void aTypedPeptideIsReadAsOneInAFile() {
    String index = path("index.pkx");
    assertMentions(run("find", index, "-p", "_GGpSYWHNK_", "--text").out(), "\tGGSYWHNK\n");
    assertMentions(run("find", index, "-p", "SAoxMPLE").err(), "would be safer");
    assertMentions(run("find", index, "-p", "SAMPLEC(UniMod:4)TIDEK2").err(), "trailing 2");
  }
}
