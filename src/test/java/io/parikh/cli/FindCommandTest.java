package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.parikh.IndexBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindCommandTest extends CommandFixture {
  @Test
  void rowsAreOneBasedAndBedIsZeroBased() throws IOException {
    String index = index(FASTA);
    assertEquals(
        "query\trecord\tstart\tend\tstrand\ttext\nGATTACA\tone\t11\t17\t+\tGATTACA\nGATTACA\tone\t12\t18\t+\tATTACAG\nGATTACA\ttwo\t3\t9\t+\tTTACAGA\nGATTACA\ttwo\t4\t10\t+\tTACAGAT\n",
        output("find", index, "-p", "GATTACA", "--text"));
    assertEquals(
        "one\t10\t17\tGATTACA\t0\t+\n",
        output("find", index, "-p", "GATTACA", "--bed", "--limit", "1"));
  }

  @Test
  void countsAndDecisionsFollowTheOrderOfTheCommandLine() throws IOException {
    String index = index(FASTA);
    String list = file("queries.txt", "mine\tT=4\n");
    assertEquals(
        "query\tcount\nG=2\t1\nTT\t4\nmine\t1\nA=9\t0\n",
        output("find", index, "-q", "G=2", "-p", "TT", "-f", list, "-q", "A=9", "--count"));
    assertEquals(
        "query\texists\nA=9\tfalse\nuu\ttrue\n",
        output("find", index, "-q", "A=9", "-p", "uu", "--exists"));
  }

  @Test
  void strandsMismatchesAndMerging() throws IOException {
    index(">r\nAAACGTTT\n");
    assertEquals("CG r 4 5 +\nCG r 4 5 -\n", find("-p", "CG", "--both-strands"));
    assertEquals("AA r 1 3 +\nAA r 6 8 -\n", find("-p", "AA", "--both-strands", "--merge"));
    assertEquals("AAA 2\n", find("-p", "AAA", "--mismatches", "1", "--count"));
    assertEquals("1:A=1 1\n", find("-q", "1:A=1", "--merge", "--count"));
  }

  @Test
  void foldedLettersMatchEachOtherAndPrintAsTheyWere() throws IOException {
    index(">p\nMILKleIW*KL\n", "--fold", "IL");
    assertEquals("KI p 3 4 + LK\nKI p 4 5 + Kl\nKI p 10 11 + KL\n", find("-p", "KI", "--text"));
    assertEquals("I=1,L=1 p 2 3 +\n", find("-q", "I=1,L=1"));
    index("Listen, SILENT", "--ignore-case");
    assertEquals("ENLIST 2\nxyz 0\n", find("-p", "ENLIST", "-p", "xyz", "--count"));
  }

  @Test
  void shardsAnswerInTheirOrderUnderOneLimit() throws IOException {
    Files.move(Path.of(index(">a\nACAC\n")), folder.resolve("first.pkx"));
    String second = index(">b\nCAGCA\n");
    assertEquals(
        "AC\ta\t1\t2\t+\nAC\ta\t2\t3\t+\nAC\ta\t3\t4\t+\nAC\tb\t1\t2\t+\n",
        output("find", path("first.pkx"), second, "-p", "AC", "--limit", "4", "--no-header"));
  }

  @Test
  void anIndexOfBytesTakesTypedLettersAsUtf8() throws IOException {
    index("café\r\n", "--alphabet", "bytes");
    assertEquals("é input.txt 4 5 + \\xc3\\xa9\n", find("-p", "é", "--text"));
    assertEquals("\\\\x0d=1,\\\\n=1 1\n", find("-q", "\\x0d=1,\\n=1", "--count"));
  }

  @Test
  void explainReportsJumpsOnTheErrorStream() throws IOException {
    Result result =
        run(
            "find",
            index("cabcccaaabccbaacca"),
            "-q",
            "a=3,b=1,c=2",
            "--engine",
            "jump-table",
            "--explain",
            "--count");
    assertMentions(result.err(), "jump-table", "matches: 4", "jumps: 6");
    assertMentions(
        run("find", index("abba"), "-p", "ab", "--exists", "--explain").err(), "pmin/pmax");
  }

  @Test
  void explainPrintsWhatRanForTheWholeBatch() throws IOException {
    String fasta = file("text.fa", ">r\n" + "GATTACACCGT".repeat(1000) + "\n");
    String queries = file("queries.txt", "GATTACA\n".repeat(60) + "GATTACACCGT".repeat(5) + "\n");
    List<String> lines =
        run("find", fasta, "-f", queries, "--count", "--explain").err().lines().toList();
    assertEquals(
        List.of(
            "text.fa: built the sections: envelopes, lanes",
            "text.fa: shared pass #1: 60 queries of length 7"),
        lines.subList(0, 2));
    assertEquals(63, lines.size());
    assertMentions(lines.get(2), "GATTACA in text.fa", "plan: shared pass #1;", "matches: 1000;");
    assertMentions(lines.get(62), "lanes ", "matches: 10946;");
  }

  @Test
  void aQueryThatCannotBeServedSaysWhy() throws IOException {
    String index = index(FASTA, "--compact");
    assertFails(1, run("find", index, "-p", "ACN"), "'N'", "barrier");
    assertFails(1, run("find", index, "-q", "A=3,C"), "column 6");
    assertFails(1, run("find", index, "-q", "GC=3,g=1"), "shares a letter");
    assertFails(1, run("find", index, "-q", "5:A=1..", "--mismatches", "1"), "exact queries only");
    assertFails(
        1,
        run("find", index, "-p", "AC", "--engine", "jump-table"),
        "rebuild it without the --compact of 'parikh build'");
    assertFails(1, run("find", index, "-q", "GC=2", "--engine", "jump-wavelet"), "no groups");
    // Without any A, the group is one symbol on the forward strand, but two on the reverse one.
    String noA = file("no-a.fa", ">one\nCCGTGGTTCGTGCCTG\n");
    assertFails(
        1,
        run("find", noA, "-q", "AC=2", "--both-strands", "--engine", "jump-wavelet"),
        "no groups");
    assertFails(
        1, run("find", index(FASTA, "--fold", "AG"), "-p", "AC", "--both-strands"), "complements");
    assertFails(1, run("find", index("some text"), "-p", "so", "--both-strands"), "only DNA");
  }

  @Test
  void badFilesGiveStatusOneAndWrongUsageTwo() throws IOException {
    String index = index(FASTA);
    assertFails(1, run("find", path("missing.pkx"), "-p", "A"), "missing.pkx", "no such file");
    assertFails(
        1, run("find", file("words.txt", "words"), "-p", "A"), "words.txt", "not a Parikh index");
    assertFails(2, run("find", index), "-p PATTERN");
    assertFails(2, run("find", index, "-p", "A", "--count", "--exists"), "exclude each other");
    assertFails(2, run("find", index, "-p", "A", "--engine", "fast"), "jump-wavelet");
    assertFails(2, run("find", index, "-p", "A", "--threads", "0"), "--threads");
    assertFails(2, run("search"), "search");
  }

  @Test
  void noOutputOverwritesAnInputAndAFailedSearchKeepsOldResults() throws IOException {
    String index = index(FASTA);
    String list = file("queries.txt", "AC\n");
    assertFails(1, run("find", index, "-p", "A", "-o", index), "also an input");
    assertFails(1, run("find", index, "-f", list, "-o", list), "also an input");
    assertEquals("", output("find", index, "-p", "TTTT", "--count", "-o", path("out.tsv")));
    assertFails(1, run("find", index, "-p", "N", "-o", path("out.tsv")), "barrier");
    assertEquals("query\tcount\nTTTT\t1\n", Files.readString(folder.resolve("out.tsv")));
  }

  @Test
  void hostileNamesAndLettersStayInsideTheirFields() throws IOException {
    String name = "a\tb\n\"c\"\\\033[2J";
    IndexBuilder.create().addRecord(name, "x\t\033\r\ny").writeTo(folder.resolve("index.pkx"));
    String escaped = "a\\tb\\n\"c\"\\\\\\x1b[2J";
    assertEquals(
        "y\\tx\\x1b\\r\\n " + escaped + " 1 6 + x\\t\\x1b\\r\\ny\n",
        find("-p", "y\tx\033\r\n", "--text"));
    assertEquals(escaped + " 1 2 \\t 0 +\n", find("-p", "\t", "--bed"));
    assertMentions(
        output("info", path("index.pkx"), "--json", "--records"),
        "\"name\": \"a\\u0009b\\u000a\\\"c\\\"\\\\\\u001b[2J\"",
        "\"\\u001b\": 1");
    assertFalse(run("extract", path("index.pkx"), "\033[2J").err().contains("\033"));
  }
}
