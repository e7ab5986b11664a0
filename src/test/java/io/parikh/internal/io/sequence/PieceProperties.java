package io.parikh.internal.io.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.ParikhIndex;
import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.builder.Source;
import io.parikh.internal.io.input.Parallelism;
import io.parikh.model.Verification;
import io.parikh.testing.Scratch;
import io.parikh.testing.SequenceFiles;
import io.parikh.testing.Transcript;
import io.parikh.testing.Trial;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

/** Parsing in pieces gives what parsing character by character does, wherever the pieces end. */
class PieceProperties {
  /** A file of at most this size is buffered at once, and so is never cut into pieces. */
  private static final int UNCUT = 60_000;

  private static final List<String> ODDITIES =
      List.of(
          " ",
          "\t",
          "\r",
          "\n",
          "\n\n",
          "12",
          "!",
          ">",
          "\n>",
          "\n> x",
          "\n;note\n",
          "\n//\n",
          "//",
          "é",
          "Ã©",
          "\n@",
          "\n+",
          "\0",
          "*",
          "\n>m\nSequence unavailable\n",
          "\n>e\n>Error: none\n");

  private static byte[] anyLayout(Random random, List<String> records) {
    return random.nextInt(3) == 0
            && !records.get(0).isEmpty()
            && records.get(0).length() < 9000
            && !records.get(0).contains("*")
        ? SequenceFiles.fastq(random, records)
        : SequenceFiles.fasta(random, records, random.nextBoolean());
  }

  private static int pieceBytes(Random random) {
    return 1 + random.nextInt(2 << random.nextInt(13));
  }

  private static Path build(Scratch scratch, byte[] file, int threads, int pieceBytes)
      throws IOException {
    BuildSettings settings = new BuildSettings();
    settings.sources.add(new Source.OfStream(new ByteArrayInputStream(file), "input", "input"));
    settings.threads = threads;
    settings.pieceBytes = pieceBytes;
    return scratch.build(settings);
  }

  @Property(tries = 40, seed = "1")
  void theIndexHoldsTheRecordsAndHasTheSameBytesForAnyThreadsAndPieces(@ForAll Trial random)
      throws IOException {
    List<String> records =
        SequenceFiles.records(
            random, random.nextInt(4) > 0, 40_000 + random.nextInt(1 << random.nextInt(12, 20)));
    byte[] file = anyLayout(random, records);
    try (Scratch scratch = new Scratch()) {
      Path usual = build(scratch, file, 1, Parallelism.PIECE_BYTES);
      byte[] input = random.nextBoolean() ? SequenceFiles.bgzf(random, file) : file;
      assertEquals(
          -1,
          Files.mismatch(
              usual, build(scratch, input, 1 + random.nextInt(5), 30 + pieceBytes(random))));
      try (ParikhIndex index = ParikhIndex.open(usual, Verification.DEEP)) {
        assertEquals(records.size(), index.info().records());
        for (int i = 0; i < records.size(); i++) {
          assertEquals("r" + i, index.record(i).name());
          assertEquals(i % 3 == 1 ? "of\tsome  kind" : "", index.record(i).description());
          assertEquals(records.get(i), index.extract(i, 0, index.record(i).length()));
        }
      }
    }
  }

  @Property(tries = 400, seed = "2")
  void anOddFileGetsTheSameWarningsOrTheSameFirstError(@ForAll Trial random) throws IOException {
    byte[] plain = anyLayout(random, SequenceFiles.records(random, random.nextBoolean(), 50_000));
    StringBuilder text =
        new StringBuilder(new String(plain, 0, Math.min(plain.length, UNCUT - 200), ISO_8859_1));
    for (int i = random.nextInt(4); i > 0; i--) {
      text.insert(
          random.nextInt(40_000, text.length()), ODDITIES.get(random.nextInt(ODDITIES.size())));
    }
    byte[] file = text.toString().getBytes(ISO_8859_1);
    Transcript whole = Transcript.of(file, 1, Parallelism.PIECE_BYTES);
    Transcript cut = Transcript.of(file, 1 + random.nextInt(3), pieceBytes(random));
    assertEquals(0, whole.pieces);
    assertEquals(whole.outcome(), cut.outcome());
    Statistics.label("pieces")
        .collect(cut.pieces > 0)
        .coverage(c -> c.check(true).percentage(p -> p > 50));
    Statistics.label("refused")
        .collect(!cut.error.isEmpty())
        .coverage(c -> c.check(true).percentage(p -> p > 20));
  }

  @Test
  void ordinaryFilesGoBackToPiecesAfterAnOddLine() throws IOException {
    for (String record :
        List.of(">a b\nACGT\n", ">a\r\n" + "ACGT".repeat(9000) + "\r\n", "@a\nACGT\n+\n@@@@\n")) {
      String half = record.repeat(200_000 / record.length());
      String odd = record.replace("a", "Ã©");
      byte[] file = (half + odd + half).getBytes(ISO_8859_1);
      assertTrue(Transcript.of(file, 2, 4096).pieces > 0.8 * file.length / 4096, record);
    }
  }

  @Test
  void aBadLetterWinsOverLaterDamageToTheCompression() throws IOException {
    byte[] text =
        (">a\n" + "ACGT\n".repeat(20_000) + "AC!\n" + "ACGT\n".repeat(99_000)).getBytes(ISO_8859_1);
    byte[] file = SequenceFiles.bgzf(new Random(1), text);
    String error =
        Transcript.of(Arrays.copyOf(file, file.length / 2), 2, Parallelism.PIECE_BYTES).error;
    assertTrue(error.startsWith("input: line 20002, column 3: '!'"), error);
  }

  @Property(tries = 40, seed = "3")
  void damagedBgzfIsRefusedAndALostEndMarkerIsReported(@ForAll Trial random) throws IOException {
    byte[] file =
        SequenceFiles.bgzf(
            random,
            SequenceFiles.fasta(random, SequenceFiles.records(random, true, 200_000), false));
    List<String> sound = Transcript.of(file, 1, 4096).outcome();
    assertEquals(
        List.of("input: the BGZF end marker is missing, so the file may be truncated"),
        Transcript.of(Arrays.copyOf(file, file.length - 28), 3, 4096).warnings);
    file[random.nextInt(20, file.length - 28)] ^= (byte) (1 << random.nextInt(8));
    Transcript damaged = Transcript.of(file, 3, 4096);
    // The time and the size in a block's header are not covered by its checksum, and do no harm.
    if (damaged.error.isEmpty()) {
      assertEquals(sound, damaged.outcome());
    }
    Statistics.collect(damaged.error.isEmpty());
    Statistics.coverage(coverage -> coverage.check(false).percentage(share -> share > 80));
  }
}
