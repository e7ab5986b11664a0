package io.parikh.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders and lists of sequence files, their prefixes, and a row for each. */
class ManyFilesTest extends CommandFixture {
  private String nested(String name, String content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return file(name, content);
  }

  /**
   * Returns the name and the length in each row of a profile, without the temporary folder's path.
   */
  private List<String> lengths(String rows) {
    return rows.replace(folder + "/", "")
        .lines()
        .skip(1)
        .map(row -> row.split("\t", -1))
        .map(cells -> cells[0] + " " + cells[4])
        .toList();
  }

  private List<String> byFile(String... words) {
    return lengths(output(join(words, "profile", "--sum-by", "file", "--quiet")));
  }

  @Test
  void aFolderStandsForItsFilesInOrder() throws IOException {
    nested("g/b.fa", ">b\nACG\n>b2\nTT\n");
    nested("g/a.fa", ">a\nAC\n");
    nested("g/deeper/c.fa", ">c\nA\n");
    for (String skipped : List.of("a.fa.fai", ".DS_Store", "_SUCCESS")) {
      nested("g/" + skipped, "no sequence");
    }
    assertEquals(List.of("g/a.fa 2", "g/b.fa 5", "g/deeper/c.fa 1"), byFile(path("g")));
    assertMentions(run("profile", path("g")).err(), "skipped 3 ", "_SUCCESS");
    assertEquals(">b2\nTT\n", output("extract", path("g"), "b2", "--quiet"));
    assertMentions(output("info", path("g"), "--quiet"), "files      3\n", "records    4\n");
    assertFails(1, run("profile", path("g"), "-o", path("g/a.fa"), "--quiet"), "is also an input");
    assertFails(
        1, run("build", path("g"), "-o", path("g/a.fa"), "--force", "--quiet"), "is also an input");
    // The second build must not read the index of the first.
    for (int build = 0; build < 2; build++) {
      output("build", path("g"), "-o", path("g/all.pkx"), "--force", "--quiet");
    }
    assertEquals(List.of("g/all.pkx 8"), byFile(path("g")));
  }

  @Test
  void aFolderWithAnythingElseIsRefused() throws IOException {
    Files.createDirectory(folder.resolve("g"));
    assertFails(1, run("profile", path("g")), "no .pkx file, and no sequence file");
    assertFails(1, run("build", path("g"), "-o", path("g.pkx")), "without any file");
    assertFails(1, run("build", "", "-o", path("g.pkx")), "no such file");
    nested("g/a.fa", FASTA);
    nested("g/notes.txt", "some words\n");
    assertFails(1, run("profile", path("g")), "g/notes.txt: not a Parikh index");
    nested("g/old/shard-0.pkx", "");
    assertFails(1, run("profile", path("g")), "shard-0.pkx: is an index");
  }

  @Test
  void aListAddsItsFilesAfterTheOperands() throws IOException {
    String a = file("a.fa", ">a\nAC\n");
    String b = file("b c.fa", ">b\nACG\n");
    String c = Path.of("").toAbsolutePath().relativize(Path.of(file("c.fa", ">c\nA\n"))).toString();
    String list =
        file("list.txt", ("# genomes\r\n\"" + b + "\",,\r\n\r\n " + c + " ").getBytes(UTF_16));
    assertEquals(List.of("a 2", "b c 3", "c 1"), byFile("--inputs", list, a, "--prefix-names"));
    stdin = new ByteArrayInputStream((b + "\n" + a + "\n").getBytes(UTF_8));
    output("build", "--inputs", "-", "-o", path("all.pkx"), "--prefix-names", "--quiet");
    assertEquals(List.of("b c 3", "a 2"), byFile(path("all.pkx")));
    assertEquals("A\t2\n", output("find", "--inputs=" + list, "-p", "A", "--count", "--no-header"));

    assertFails(1, run("profile", "--inputs", list, "-o", list), "is also an input");
    assertFails(
        1,
        run("profile", "--inputs", file("bad.txt", a + "\nmissing.fa\n")),
        "bad.txt: line 2: no such file or folder: 'missing.fa'");
    assertFails(1, run("profile", a, "--inputs", file("none.txt", "\n")), "names no file");
    assertFails(2, run("profile"), "INDEX");
  }

  @Test
  void prefixesGetAsManyFoldersAsTellThemApart() throws IOException {
    for (String name :
        List.of("s1/asm/contigs.fa", "s2/asm/contigs.fa", "s3/contigs.fna", "s3/other.fa")) {
      nested("g/" + name, ">c\nACGT\n");
    }
    List<String> expected =
        List.of("s1/asm/contigs 4", "s2/asm/contigs 4", "s3/contigs 4", "other 4");
    assertEquals(expected, byFile(path("g"), "--prefix-names"));
    output("build", path("g"), "-o", path("g.pkx"), "--prefix-names", "--quiet");
    assertEquals(expected, byFile(path("g.pkx")));
    assertEquals(
        List.of("other 2"), byFile(path("g"), "--prefix-names", "--region", "other#c:1-2"));
    assertEquals(
        List.of("s3/contigs 4", "index.pkx 33", "asm/contigs 4"),
        byFile(
            path("g/s3/contigs.fna"), index(FASTA), path("g/s1/asm/contigs.fa"), "--prefix-names"));
    nested("g/s3/other.fna", ">c\nACGT\n");
    assertFails(1, run("profile", path("g"), "--prefix-names"), "both get the prefix 'other#'");
  }

  @Test
  void aHashSignAloneMakesNoPrefix() throws IOException {
    assertEquals(List.of("index.pkx 3"), byFile(index(">L1#LINE\nAC\n>plain\nA\n")));
    assertEquals(List.of("index.pkx 3"), byFile(index(">a#1\nA\n>b#1\nC\n>a#2\nG\n")));
    Result lanes =
        run(
            "profile",
            file("run#1.fa", ">c\nA\n"),
            file("run#2.fa", ">c\nAC\n"),
            "--prefix-names",
            "--sum-by",
            "file");
    assertEquals(List.of("run#1 1", "run#2 2"), lengths(lanes.out()));
    assertMentions(lanes.err(), "agree up to the first '#'");
  }

  @Test
  void aNameInTwoFilesGetsTheWarningOfBuild() throws IOException {
    String a = file("a.fa", ">c\nACGT\n");
    String b = file("b.fa", ">c\nAC\n");
    Result rows = run("profile", a, b, "--sum-by", "record");
    assertEquals(List.of("c 4", "c 2"), lengths(rows.out()));
    assertEquals(run("build", a, b, "-o", path("ab.pkx"), "--quiet").err(), rows.err());
    assertMentions(rows.err(), "duplicate name 'c', in a.fa and in b.fa", "--prefix-names");
    assertFails(
        1,
        run("profile", a, b, "--region", "c", "--no-header"),
        "several records have the name 'c', in a.fa and b.fa");
    assertFails(
        1,
        run("find", a, file("twice.fa", ">c\nA\n>c\nC\n"), "-p", "A", "--region", "c"),
        "several records of twice.fa");
  }

  @Test
  void aFileThatIsNamedTwiceGetsAWarning() throws IOException {
    String a = file("a.fa", ">c\nACGT\n");
    String link = Files.createSymbolicLink(folder.resolve("link.fa"), Path.of(a)).toString();
    assertMentions(run("profile", a, a).err(), "warning: 1 file is given again (a.fa)");
    assertMentions(
        run("build", a, link, "-o", path("a.pkx"), "--quiet").err(), "(link.fa, which is a.fa)");
    Result twice = run("find", path("a.pkx"), path("a.pkx"), "-p", "A", "--count", "--no-header");
    assertEquals("A\t4\n", twice.out());
    assertMentions(twice.err(), "given again (a.pkx)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\r\n \n", ">n\n", ">n\nNNNN\n"})
  void aFileWithoutSymbolsIsAnErrorOnlyAlone(String content) throws IOException {
    String odd = file("odd.fa", content);
    String good = file("good.fa", ">g\nACGT\n");
    String warning =
        "parikh: warning: odd.fa: the input has no symbols at all"
            + (content.contains("N") ? ", only barriers\n" : "\n");
    Result rows = run("profile", odd, good, "--sum-by", "record");
    assertEquals(warning, rows.err());
    assertEquals(
        content.startsWith(">")
            ? List.of(content.contains("N") ? "n 4" : "n 0", "g 4")
            : List.of("g 4"),
        lengths(rows.out()));
    assertEquals(
        new Result(0, "", warning), run("build", good, odd, "-o", path("both.pkx"), "--quiet"));
    Result beside = run("find", path("both.pkx"), odd, "-p", "A", "--count", "--no-header");
    assertEquals("A\t1\n", beside.out());
    assertMentions(beside.err(), warning);

    assertEquals(1, run("profile", odd).status());
    Result none = run("profile", odd, file("empty", ""));
    assertEquals(1, none.status());
    assertMentions(none.err(), "none of the inputs has any symbols");
  }

  @Test
  void onlyASearchMixesAlphabets() throws IOException {
    String dna = file("dna.fa", ">d\nACGTACGT\n");
    String protein = file("protein.fna", ">p\nEFILAC\n");
    stdin = new ByteArrayInputStream(">s\nQQQCA\n".getBytes(UTF_8));
    Result found = run("find", dna, protein, "-", "-p", "AC", "--count", "--no-header");
    assertEquals("AC\t4\n", found.out());
    // The protein is read twice, and its suffix is doubted once.
    assertEquals(1, found.err().lines().count(), found.err());
    assertMentions(run("profile", dna, protein).err(), "needs the protein alphabet", "--alphabet");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "find -p GAS",
        "nearest -p GAS",
        "profile",
        "spectrum --length 2 --letters A",
        "extract silk#c",
        "info --records",
        "sample --like BED --match composition --within 100%"
      })
  void theOptionsOfBuildShapeASequenceFile(String call) throws IOException {
    String[] words = call.replace("BED", file("like.bed", "silk#c\t0\t6\n")).split(" ", -1);
    String[] flags = List.of(words).subList(1, words.length).toArray(String[]::new);
    String[] shaping = {
      "--alphabet", "protein", "--format", "fasta", "--fold", "ST", "--prefix-names", "--quiet"
    };
    String silk = file("silk.fa", ">c\n" + "GAGAGT".repeat(20) + "\n");
    output(join(shaping, "build", silk, "-o", path("silk.pkx")));
    assertEquals(
        output(join(new String[] {"--quiet"}, join(flags, words[0], path("silk.pkx")))),
        output(join(shaping, join(flags, words[0], silk))));
    assertFails(
        2,
        run(join(new String[] {"--fold", "ST"}, join(flags, words[0], path("silk.pkx")))),
        "--fold is for sequence files");
  }

  @Test
  void plainTextIsReadOnceItsKindIsNamed() throws IOException {
    assertEquals(
        "ab\t2\n",
        output(
            "find",
            file("words", "ab ba"),
            "--format",
            "text",
            "-p",
            "ab",
            "--count",
            "--no-header"));
    assertEquals(
        List.of("bare.fa 8"), byFile(file("bare.fa", "ACGT\nACGT\n"), "--alphabet", "dna"));
  }

  @Test
  void infoOfASequenceFileDescribesItsTextAlone() throws IOException {
    String source = file("a.fa", FASTA);
    assertEquals(
        output("info", index(FASTA))
            .lines()
            .filter(line -> !line.matches("(size|format|section).*"))
            .toList(),
        output("info", source).lines().toList());
    assertMentions(output("info", source, "--json"), "\"fileSize\": null", "\"letters\": 33");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--total",
        "--bed",
        "--nuc",
        "--bedgraph",
        "--wig --tiles 5",
        "--wide --around 3",
        "--plot p.svg"
      })
  void sumsRefuseTheOtherShapesOfRows(String flags) throws IOException {
    String[] words = flags.split(" ", -1);
    assertFails(
        2,
        run(join(words, "profile", file("a.fa", FASTA), "--sum-by", "all")),
        "--sum-by and " + words[0] + " exclude each other");
  }

  @Test
  void sumsByNameNeedNamesAndKeepThemText() throws IOException {
    String source = file("a.fa", FASTA);
    assertFails(2, run("profile", source, "--sum-by", "name"), "needs --regions");
    assertFails(2, run("profile", source, "--sum-by", "gene"), "file, record, name, all");
    String bed = file("a.bed", "one\t0\t4\t=x\ntwo\t0\t3\ty\none\t2\t4\t=x\n");
    assertEquals(
        List.of("\\x3dx 6", "y 3"),
        lengths(output("profile", source, "--regions", bed, "--sum-by", "name")));
  }
}
