package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries as people and search engines write them. */
class QueryFormsTest extends CommandFixture {
  private static final String PROTEIN = ">p\nMACDKLPEPTIDEFSEQUENCEACDK\n";

  private Result count(String content, String... flags) throws IOException {
    Result result =
        run(
            join(
                flags,
                "find",
                path("index.pkx"),
                "-f",
                file("q.txt", content),
                "--count",
                "--no-header"));
    return new Result(result.status(), result.out().replace('\t', ' '), result.err());
  }

  @Test
  void theSameRangeInEverySpelling() throws IOException {
    Random random = new Random(1);
    index(
        ">r\n"
            + random
                .ints(20_000, 0, 4)
                .mapToObj(i -> "ACGT".substring(i, i + 1))
                .collect(Collectors.joining()));
    for (int round = 0; round < 10; round++) {
      int low = 40 + random.nextInt(10);
      int high = low + random.nextInt(12);
      Map<String, List<String>> spellings =
          Map.of(
              "=L%..H%",
                  List.of(
                      "=L..H%",
                      "=L%-H%", "=L-H%", "=L%\u2013H%", " = L % - H %", "=L%..H", ">=L%,GC<=H%"),
              "=L%..", List.of(">=L%", " >= L %", "\u2265L%", "=>L%", ">" + (2 * low - 1)),
              "=..H%", List.of("<=H%", "\u2264H%", "<" + (2 * high + 1)));
      for (Map.Entry<String, List<String>> same : spellings.entrySet()) {
        String file =
            Stream.concat(Stream.of(same.getKey()), same.getValue().stream())
                .map(
                    range ->
                        "q\t200:GC" + range.replace("L", "" + low).replace("H", "" + high) + "\n")
                .collect(Collectors.joining());
        Result result = count(file);
        assertEquals(
            new Result(
                0,
                result
                    .out()
                    .lines()
                    .findFirst()
                    .orElse("")
                    .concat("\n")
                    .repeat(same.getValue().size() + 1),
                ""),
            result,
            file);
      }
    }
  }

  @Test
  void whatCannotBeAPercentageOrAComparisonStaysAsItWas() throws IOException {
    assertEquals(List.of(new Query.Term("GC", 120, 140)), Query.parse("200:GC=120..70%").terms());
    assertEquals(List.of(new Query.Term("GC", 120, 140)), Query.parse("200:GC=60..70%").terms());
    assertEquals(2, Query.parse("200:GC=1." + "0".repeat(39) + "%").terms().get(0).min());
    assertThrows(
        InvalidQueryException.class, () -> Query.parse("200:GC=1." + "0".repeat(40) + "%"));
    index("aa>x[+57]");
    Result result = count("2:a>=1\nx[+57]\n");
    assertEquals("2:a>=1 1\nx[+57] 1\n", result.out());
    assertMentions(result.err(), "is a letter");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AC[+57]DK",
        "AC(Carbamidomethyl)DK",
        "AC[UNIMOD:4]DK",
        "K.ACDK.R",
        "ACDK/2",
        "-.AC[57.02]DK.-",
        "[K].ACDK.[R]",
        "_(ac)AC(Oxidation (M))DK_",
        "n[43]ACDKc[17]",
        "[Acetyl]-ACDK-[Amidated]/2[+2Na+]",
        "+42.011AC+57.021DK",
        "R.AC*DK#.L",
        ".(Acetyl)ACDK.",
        "<13C>{Hex}[Phospho]?A(CD)[+19.05]K",
        "(?CA)DK",
        "NH2-AC<cmm>DK-COOH",
        "H-ACDK-OH",
        "ACDK+2",
        "ACDK++",
        "AC[Info:a=b,c]DK"
      })
  void aPeptideLosesItsDecorations(String written) throws IOException {
    index(PROTEIN);
    Result result = count(written + "\n" + written + "\n");
    assertEquals(
        (written.replaceFirst("^\\+", "\\\\x2b").replaceFirst("^-", "\\\\x2d") + " 2\n").repeat(2),
        result.out(),
        result.err());
    assertEquals(1, result.err().lines().count());
    assertMentions(
        run("find", path("index.pkx"), "--pattern=" + written, "--count").out(), "\t2\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scan,peptide,score\ns1,ACDK,0.01\ns2,ML,1\n",
        "Results of run 3\n\n\"Peptide\";\"ID\"\n\"ACDK\";\"s1\"\n;\n\"ML\";\"s2\"\n",
        "Sequence\tModified sequence\tScan number\nACDK\t_ACDK_\ts1\nML\t_ML_\ts2\n",
        "name\tsequence\ns1\tACDK\ns2\tML\n",
        "s1,ACDK\ns2,ML\n",
        "s1\tACDK\t0.5\ns2\tML\t1\n",
        ",name,seq,note\n0,s1,ACDK,\"two\nlines, \"\"quoted\"\"\"\n1,s2,ML,x\n",
        "\"name\"\t\"seq\"\n\"1\"\t\"s1\"\t\"ACDK\"\n\"2\"\t\"s2\"\t\"ML\"\n",
        "s1,\"A=1,C=1,D=1,K=1\"\ns2,ML\n"
      })
  void aTableGivesItsQueriesAndNames(String table) throws IOException {
    index(PROTEIN);
    Result result = count(table);
    assertEquals("s1 2\ns2 0\n", result.out(), result.err());
    assertTrue(result.err().lines().count() <= 1);
  }

  @Test
  void aTitleIsSkippedOnlyWhereItCannotBeAQuery() throws IOException {
    index(PROTEIN);
    Result titled = count("Sequence\nACDK\n");
    assertEquals("ACDK 2\n", titled.out());
    assertMentions(titled.err(), "line 1 is skipped");
    assertEquals(new Result(0, "PEPTIDE 1\nACDK 2\n", ""), count("PEPTIDE\nACDK\n"));
    assertEquals(new Result(0, "peptide 2\n", ""), count("peptide\tACDK\n"));
    assertEquals(new Result(0, "ACDK 2\n", ""), count("ACDK,,\n,,\n"));
    index("a Sequence, or two");
    assertEquals(new Result(0, "Sequence 1\n, or 1\n", ""), count("Sequence\n, or\n"));
  }

  @Test
  void anAmbiguousTableListsItsColumns() throws IOException {
    index(PROTEIN);
    String table = "peptide,sequence,run\nACDK,ML,r1\n";
    assertFails(1, count(table), "1 'peptide', 2 'sequence', 3 'run'");
    assertFails(1, count("ACDK,ML\n"), "--column");
    assertEquals("r1 2\n", count(table, "--column", "peptide", "--name-column", "3").out());
    assertEquals("ML 0\n", count(table, "--column", "2").out());
    assertFails(1, count(table, "--column", "nothing"), "no column 'nothing'");
    assertFails(1, count("name,query\nq,A=1,C=1\n"), "quotes");
  }
}
