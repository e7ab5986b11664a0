package io.parikh.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** What the commands do with their operands and other names of files, and say of wrong ones. */
class OperandsTest extends CommandFixture {
  @Test
  void aFileThatHoldsNoSequencesIsNotSentToBuild() throws IOException {
    byte[] noise = new byte[3000];
    new Random(1).nextBytes(noise);
    for (String file :
        List.of(
            file("peaks.bed", "one\t0\t8\none\t4\t12\n"),
            file("noise", noise),
            file("empty", ""))) {
      for (String command : List.of("info", "bounds", "verify")) {
        Result result = run(command, file);
        assertFails(1, result, "not a Parikh index", "it looks like");
        assertFalse(result.err().contains("parikh build"), result.err());
      }
    }
  }

  @Test
  void aSequenceFileIsSentToBuildWhereAnIndexIsNeeded() throws IOException {
    StringBuilder reads = new StringBuilder();
    Random random = new Random(1);
    for (int read = 0; read < 5000; read++) {
      reads.append("@r").append(read).append('\n');
      random.ints(100, 0, 4).forEach(base -> reads.append("ACGT".charAt(base)));
      reads.append("\n+\n").append("I".repeat(100)).append('\n');
    }
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzip)) {
      out.write(reads.toString().getBytes(UTF_8));
    }
    for (String file :
        List.of(
            file("a.fa", FASTA),
            file("reads.fq", reads.toString()),
            file("reads.fq.gz", gzip.toByteArray()),
            file("words.txt", "some words\n"))) {
      assertFails(1, run("bounds", file), "not a Parikh index", "parikh build");
      assertFails(1, run("verify", file), "not a Parikh index", "parikh build");
    }
  }

  @Test
  void aListInUtf8IsReadWhateverTheEncodingOfTheOtherFiles() throws IOException {
    String list = file("wide.fa", FASTA.getBytes(UTF_16LE)) + "\n";
    for (byte[] content : List.of(list.getBytes(UTF_8), list.getBytes(UTF_16LE))) {
      output(
          "build",
          "--inputs",
          file("list", content),
          "--encoding",
          "UTF-16LE",
          "-o",
          path("index.pkx"),
          "--force",
          "--quiet");
      assertEquals(">two\nTTTTACAGAT\n", output("extract", path("index.pkx"), "two"));
    }
  }

  @Test
  void extractSkipsInvalidOperandsIfAsked() throws IOException {
    String fasta = file("a.fa", FASTA);
    assertFails(1, run("extract", fasta, "three", "two:9-20"), "three");
    Result result = run("extract", fasta, "two:9-20", "three", "two:9-20", "--skip-invalid");
    assertEquals(0, result.status(), result.err());
    assertEquals(">two:9-20\nAT\n".repeat(2), result.out());
    assertMentions(result.err(), "skipped 1 invalid", "three");
  }

  @Test
  void thePlotOfSeveralFilesIsNotNamedAfterTheFirst() throws IOException {
    String[] rest = {file("a.fa", FASTA), file("b.fa", ">three\nGGCC\n"), "--plot", path("p.svg")};
    output(join(rest, "profile"));
    assertMentions(Files.readString(Path.of(path("p.svg"))), "regions of 2 files");
    output(join(rest, "spectrum", "--length", "2"));
    assertMentions(Files.readString(Path.of(path("p.svg"))), "length 2 of 2 files");
  }

  @Test
  void aPlotInAnotherFormatIsRefusedBeforeTheTextIsRead() throws IOException {
    assertFails(2, run("profile", file("empty.fa", ""), "--plot", path("p.png")), "SVG");
  }

  @Test
  void anErrorSaysWhichFileItIsAbout() throws IOException {
    String fasta = file("a.fa", FASTA);
    Files.createDirectory(folder.resolve("names"));
    assertFails(1, run("profile", fasta, "--alias", path("names")), "names: ");
    assertFails(1, run("verify", ""), "'': no such file");
    assertFails(1, run("profile", fasta, "-o", ""), "output file must not be empty");
    assertFails(
        1,
        run("profile", file("p.fa", ">p\nMKVLWQEEF\n"), "--nuc"),
        "p.fa has the alphabet protein");
  }
}
