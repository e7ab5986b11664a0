package io.parikh.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import htsjdk.samtools.util.BlockCompressedInputStream;
import htsjdk.tribble.bed.BEDCodec;
import htsjdk.tribble.index.IndexFactory;
import htsjdk.tribble.index.tabix.TabixFormat;
import htsjdk.tribble.readers.TabixReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the files of {@code -o FILE.gz} to htsjdk's reader of BGZF and to the JDK's of gzip. */
class CompressedOutputTest extends CommandFixture {
  private String genome() throws IOException {
    StringBuilder fasta = new StringBuilder(">chr1\n");
    new Random(1).ints(100_000, 0, 4).forEach(base -> fasta.append("ACGT".charAt(base)));
    return index(fasta + "\n");
  }

  private static void assertBgzfOf(String expected, Path file) throws IOException {
    assertEquals(
        BlockCompressedInputStream.FileTermination.HAS_TERMINATOR_BLOCK,
        BlockCompressedInputStream.checkTermination(file));
    try (BlockCompressedInputStream blocks = new BlockCompressedInputStream(file.toFile());
        InputStream gzip = new GZIPInputStream(Files.newInputStream(file))) {
      blocks.setCheckCrcs(true);
      assertEquals(expected, new String(blocks.readAllBytes(), UTF_8));
      assertEquals(expected, new String(gzip.readAllBytes(), UTF_8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows.bed.gz", "rows.bed.bgz", "ROWS.BED.GZ"})
  void rowsOfManyBlocksOrOfNoneReadBackAsTheyWerePrinted(String name) throws IOException {
    String index = genome();
    for (String query : new String[] {"A=2,C=1", "A=900"}) {
      output("find", index, "-q", query, "--bed", "-o", path(name));
      assertBgzfOf(output("find", index, "-q", query, "--bed"), folder.resolve(name));
    }
  }

  @Test
  void aTrackCanBeIndexedAndQueriedByPosition() throws IOException {
    String index = genome();
    Path track = folder.resolve("gc.bed.gz");
    output("profile", index, "--tiles", "10", "--bedgraph", "-o", track.toString());
    IndexFactory.createTabixIndex(track, new BEDCodec(), TabixFormat.BED, null)
        .writeBasedOnFeaturePath(track);
    try (TabixReader reader = new TabixReader(track.toString())) {
      assertEquals(
          output("profile", index, "--region", "chr1:90001-90010", "--bedgraph"),
          reader.query("chr1:90005-90006").next() + "\n");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows.tsv.zst", "rows.tsv.xz", "rows.tsv.bz2", "rows.lz4", "rows.ZIP"})
  void anotherCompressionsSuffixIsWarnedOf(String name) throws IOException {
    String index = index(FASTA);
    Result result = run("profile", index, "-o", path(name));
    assertEquals(0, result.status());
    assertMentions(result.err(), "warning: " + name, "plain text", ".gz");
    assertEquals(output("profile", index), Files.readString(folder.resolve(name)));
  }
}
