package io.parikh.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.cli.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class OtherCommandsTest extends CommandFixture {
  @Test
  void aBuildEndsWithASummary() throws IOException {
    Result built = build(FASTA);
    assertEquals("", built.out());
    assertMentions(
        built.err(),
        "dna (100% of the letters",
        "records    2",
        "symbols    31",
        "N=2",
        String.format(Locale.ROOT, "%,d bytes", Files.size(folder.resolve("index.pkx"))));
  }

  @Test
  void aBuildReplacesOnlyWithForceAndNeverItsInput() throws IOException {
    String index = index(FASTA);
    byte[] before = Files.readAllBytes(Path.of(index));
    assertFails(1, run("build", file("other.fa", ">x\nAC\n"), "-o", index), "--force");
    assertFails(1, build(">x\nAC!\n"), "input.txt: line 2, column 3");
    assertFails(
        1, run("build", path("other.fa"), "-o", path("other.fa"), "--force"), "also an input");
    assertFails(
        1, run("build", path("missing.fa"), "-o", index, "--force"), "missing.fa", "no such file");
    assertFails(1, build(FASTA, "--binary", "N"), "barrier");
    assertArrayEquals(before, Files.readAllBytes(Path.of(index)));
  }

  @Test
  void onATerminalTheProgressIsDrawnAndCleared() throws IOException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Main.run(
        new Terminal(
            stdin, OutputStream.nullOutputStream(), new PrintStream(err, true, UTF_8), true),
        "build",
        file("in.fa", FASTA),
        "-o",
        path("out.pkx"));
    assertMentions(err.toString(UTF_8), "\rreading   [", "\rindexing  [", " \rbuilt ");
  }

  @Test
  void extractTakesRegionsAsSamtoolsDoes() throws IOException {
    String index = index(">a:1 x\n" + "acgtn".repeat(13) + "\n>empty\n");
    assertEquals(
        ">a:1\n" + "acgtn".repeat(12) + "\nacgtn\n>empty\n",
        output("extract", index, "a:1", "empty"));
    assertEquals(
        ">a:1:2-4\ncgt\n>{a:1}:6,4\ntn\n", output("extract", index, "a:1:2-4", "{a:1}:6,4"));
    assertMentions(run("extract", index, "a:1:60-99").err(), "cut off");
    assertFails(1, run("extract", index, "a:1", "b"), "'b'");
    assertFails(1, run("extract", index, "a:1:9-2"), "the start must");
  }

  @Test
  void boundsPrintsTheTableOrSaysHowToGetOne() throws IOException {
    assertEquals(
        "length\tpmin\tpmax\n1\t0\t1\n2\t0\t1\n3\t1\t1\n4\t2\t2\n",
        output("bounds", index("abba")));
    assertEquals(
        "2\t0\t2\n3\t0\t3\n",
        output("bounds", index(FASTA, "--binary", "GC"), "--length", "2..3", "--no-header"));
    assertMentions(output("info", path("index.pkx")), "count CG; lengths 1 to 13 are stored");
    assertFails(2, run("bounds", path("index.pkx"), "--length", "3..2"), "--length");
    assertFails(1, run("bounds", index(FASTA)), "--binary");
  }

  @Test
  void sampleWritesBedAndReportsARegionThatGetsNothing() throws IOException {
    String index = index(">r\nGGCCNATATNCGCG\n");
    Result result =
        run(
            "sample",
            index,
            "--like",
            file("peaks.bed", "r\t0\t4\trich\nr\t5\t9\tpoor\n"),
            "--within",
            "0%");
    assertEquals("r\t10\t14\trich\t0\t+\n", result.out());
    assertMentions(result.err(), "poor", "0 of 1");
    assertEquals(
        "",
        run(
                "sample",
                index,
                "--like",
                path("peaks.bed"),
                "--exclude",
                file("out.bed", "r\t13\t14\n"))
            .out());
    assertFails(
        1,
        run("sample", index, "--like", file("bad.bed", "r\t0\t4\nr\t5\t99\n")),
        "bad.bed: line 2",
        "outside record");
    assertFails(
        2, run("sample", index, "--like", path("peaks.bed"), "--within", "0.02"), "such as 2%");
  }

  @Test
  void verifyGoesThroughEveryFileAndNamesTheDamagedSection() throws IOException {
    String index = index(FASTA);
    byte[] bytes = Files.readAllBytes(Path.of(index));
    bytes[bytes.length - 9] ^= 1;
    Result result = run("verify", "--deep", file("bad.pkx", bytes), index);
    assertEquals(new Result(1, index + ": ok\n", result.err()), result);
    assertMentions(result.err(), "bad.pkx", "section 'text'");
    assertFails(1, run("find", path("bad.pkx"), "-p", "A", "--verify"), "section 'text'");
  }

  @Test
  void infoDescribesTheIndex() throws IOException {
    String index = index(FASTA);
    assertMentions(
        output("info", index, "--json"),
        "\"alphabet\": \"dna\"",
        "\"letters\": 33",
        "\"barrierCounts\": {\"N\": 2}",
        "\"binaryGroup\": null");
    assertEquals(
        "record\tlength\tdescription\none\t23\tfirst record\ntwo\t10\t\n",
        output("info", index, "--records"));
  }

  @Test
  void theDemoShowsEachCommandWithItsResults() {
    assertMentions(
        output("demo"),
        "$ parikh build demo.fa -o demo.pkx",
        "$ parikh find demo.pkx -q '200:GC=65%..'",
        "$ parikh profile demo.pkx",
        "\tpeak1\t");
  }

  @Test
  void eachCommandsHelpHasAnExample() {
    assertEquals(11, Main.commandLine().getSubcommands().size());
    Main.commandLine()
        .getSubcommands()
        .keySet()
        .forEach(name -> assertMentions(output(name, "--help"), "Example:\n  parikh " + name));
  }
}
