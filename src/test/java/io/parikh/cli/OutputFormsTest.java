package io.parikh.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.IndexBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is written stays text, and can be read back. */
class OutputFormsTest extends CommandFixture {
  @Test
  void noCellOfATableStartsAFormulaOrAQuote() throws IOException {
    String index = index(">=1+1 @x\nAC\n>-5 +\nAC\n>\"a -1.5e3\nAC\n>+a -\nAC\n");
    assertEquals(
        "\\x3d1+1\t2\t\\x40x\n-5\t2\t+\n\\x22a\t2\t-1.5e3\n\\x2ba\t2\t-\n",
        output("info", index, "--records", "--no-header"));
    index("x=A1");
    assertEquals("A\\\\x3d input.txt 2 3 + \\x3dA\n", find("-p", "A\\x3d", "--text"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\\b", "a\\tb", "#a", "\"a\"", "track", "track 1", " a ", "a\tb", "=a", "@HD", "chrom",
        "a,1,2", "\u00e9"
      })
  void allBedThatIsWrittenCanBeRead(String name) throws IOException {
    IndexBuilder.create()
        .addRecord(name, "ACGTTTTTCA")
        .addRecord(name.replace("\\", "\\\\") + (name.contains("\\") ? "" : "2"), "G")
        .writeTo(folder.resolve("index.pkx"));
    String found = output("find", path("index.pkx"), "-p", "ACG", "--bed");
    String drawn =
        output("sample", path("index.pkx"), "--like", file("1.bed", found), "--within", "100%");
    String profiled =
        output("profile", path("index.pkx"), "--regions", file("2.bed", drawn), "--bed");
    assertEquals(
        profiled,
        output("profile", path("index.pkx"), "--regions", file("3.bed", profiled), "--bed"));
    assertEquals(found.substring(0, found.indexOf('\t')), drawn.substring(0, drawn.indexOf('\t')));
  }

  @Test
  void aBedNameIsCutToFit() throws IOException {
    assertEquals(
        "r\t0\t300\t" + "A".repeat(255) + "\t0\t+\n",
        output("find", index(">r\n" + "A".repeat(300)), "-p", "A".repeat(300), "--bed"));
  }

  @Test
  void aFileNamedGzIsGzipAndALinkAndAModeAreKept() throws IOException {
    String index = index(FASTA);
    Path real = Path.of(file("real", "old"));
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("hits.tsv.gz"), real.getFileName());
    output("find", index, "-p", "AC", "-o", link.toString());
    try (InputStream in = new GZIPInputStream(Files.newInputStream(real))) {
      assertEquals(output("find", index, "-p", "AC"), new String(in.readAllBytes(), UTF_8));
    }
    output("build", path("input.txt"), "-o", link.toString(), "--force", "--quiet");
    assertTrue(Files.isSymbolicLink(link));
    assertEquals(-1, Files.mismatch(real, Path.of(index)));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
  }
}
