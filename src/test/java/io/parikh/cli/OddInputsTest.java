package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that are accepted with care, and inputs that are refused. */
class OddInputsTest extends CommandFixture {
  private void assertRefused(Result result, String... phrases) throws IOException {
    assertFails(1, result, join(phrases, "input.txt"));
    assertEquals(
        List.of(), Scratch.names(folder).stream().filter(name -> !name.endsWith(".txt")).toList());
  }

  @Test
  void emptyAndNamelessRecordsAreKept() throws IOException {
    assertMentions(build(">a\n>\nAC\n>b\n").err(), "warning", "line 2", "named 2");
    assertEquals(
        "record\tlength\tdescription\na\t0\t\n2\t2\t\nb\t0\t\n",
        output("info", path("index.pkx"), "--records"));
    assertEquals("", find("-p", "ACC"));
  }

  @Test
  void duplicateNamesAreKeptButCannotBeLookedUp() throws IOException {
    assertMentions(build(">a\nAC\n>a\nCA\n").err(), "warning", "duplicate name 'a'");
    assertEquals("AC 2\n", find("-p", "AC", "--count"));
    assertFails(1, run("extract", path("index.pkx"), "a"), "several records");
    assertFails(
        1,
        run("sample", path("index.pkx"), "--like", file("r.bed", "a\t0\t1\n")),
        "r.bed: line 1",
        "several records");
  }

  @Test
  void barriersAreCountedAndKeepTheirCoordinates() throws IOException {
    assertMentions(build(">a\nACGTACGTACGTRyN-.*AC\n").err(), "*=1 -=1 .=1 N=1 R=1 Y=1");
    assertEquals("1:A=0.. a 1 12 +\n1:A=0.. a 19 20 +\n", find("-q", "1:A=0..", "--merge"));
  }

  @Test
  void aDecomposedAccentIsASymbolOfItsOwnAndDrawsAWarning() throws IOException {
    assertMentions(build("cafe\u0301").err(), "warning", "combining accents", "NFC");
    assertEquals("é 0\n", find("-p", "é", "--count"));
    assertEquals(new Result(0, "", ""), build("café", "--quiet"));
  }

  @Test
  void aTitleAboveTheFirstRecordIsNeverIndexedAsText() throws IOException {
    assertRefused(build("My sequences\n" + FASTA), "--format", "line 2");
    assertMentions(
        build("My sequences\n" + FASTA, "--format", "fasta").err(), "warning", "records    2");
  }

  @Test
  void damagedCompressionIsRefused() throws IOException {
    String fasta =
        ">r\n"
            + new Random(1)
                .ints(9000, 0, 4)
                .mapToObj(i -> "ACGT".substring(i, i + 1))
                .collect(Collectors.joining())
            + "\n";
    for (InputFormsTest.Codec codec : InputFormsTest.codecs().values()) {
      byte[] packed = InputFormsTest.packed(codec, fasta, fasta);
      for (int cut :
          List.of(
              packed.length / 4,
              packed.length / 2 + 1,
              packed.length / 2 + 5,
              packed.length * 3 / 4,
              packed.length - 1)) {
        assertRefused(build(Arrays.copyOf(packed, cut)), "truncated or damaged");
      }
      packed[packed.length * 3 / 4] ^= 0x55;
      assertRefused(build(packed));
    }
  }

  @Test
  void brokenFastqIsRefused() throws IOException {
    String good = "@a\nACGT\n+\nIIII\n";
    assertRefused(build(good + "@b\nACGT\n"), "line 5", "truncated");
    assertRefused(build(good + "@b\nACGT\n+\nII"), "line 5", "truncated");
    assertRefused(build("@b\nACGT\n+\nIIIII\n" + good), "line 1", "qualities");
    assertRefused(build("@b\nACGT\n+\nIII\n" + good), "line 1", "qualities");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", ">a\n>b\n", ">a\nNNNN\n"})
  void anInputWithoutSymbolsIsRefused(String input) throws IOException {
    assertRefused(build(input), "no symbols");
  }

  @Test
  void dnaBesideProteinIsRefused() throws IOException {
    assertRefused(
        run(
            "build",
            file("input.txt", FASTA),
            file("protein.txt", ">p\nMKLVWEF\n"),
            "-o",
            path("index.pkx")),
        "protein.txt needs the protein alphabet");
  }

  @Test
  void otherKindsOfFileAreNamed() throws IOException {
    assertRefused(
        build(InputFormsTest.packed(GZIPOutputStream::new, "BAM\1....")), "BAM", "samtools fasta");
    assertRefused(build("PK\3\4...."), "zip");
    assertRefused(build("LOCUS       X  4 bp\nORIGIN\n  1 acgt\n//\n"), "GenBank");
    assertRefused(build("ID   X56734; SV 1; linear\nXX\n"), "EMBL");
    byte[] noise = new byte[5000];
    new Random(2).nextBytes(noise);
    assertRefused(build(noise), "binary data", "--alphabet bytes");
    assertFails(1, build(Files.readAllBytes(Path.of(index(FASTA)))), "a Parikh index");
  }

  @Test
  void inputPastALimitIsRefused() throws IOException {
    assertRefused(build(">" + "x".repeat((1 << 20) + 1) + "\nAC\n"), "line 1", "limit of 1048576");
    String letters =
        IntStream.range(0, 65_537)
            .mapToObj(i -> Character.toString(0x20000 + i))
            .collect(Collectors.joining());
    assertRefused(build(letters), "column 65537", "limit of 65536");
    String index = index(letters.substring(2));
    assertEquals(
        "1", find("-p", letters.substring(letters.length() - 6), "--count").substring(7).strip());
    assertFails(
        1,
        run("find", index, "-f", file("q.txt", "A".repeat((1 << 22) + 1))),
        "q.txt: line 1",
        "limit of 4194304");
  }
}
