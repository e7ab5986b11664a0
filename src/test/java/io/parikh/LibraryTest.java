package io.parikh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import htsjdk.samtools.fastq.FastqReader;
import htsjdk.samtools.fastq.FastqRecord;
import htsjdk.samtools.reference.FastaSequenceFile;
import htsjdk.samtools.reference.ReferenceSequence;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.RecordInfo;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import io.parikh.model.Verification;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryTest {
  @TempDir Path folder;

  private ParikhIndex open(IndexBuilder builder) throws IOException {
    builder.writeTo(folder.resolve("index.pkx"));
    return ParikhIndex.open(folder.resolve("index.pkx"), Verification.DEEP);
  }

  private static List<String> records(ParikhIndex index) {
    return LongStream.range(0, index.info().records())
        .mapToObj(index::record)
        .map(record -> record.name() + " " + index.extract(record.number(), 0, record.length()))
        .toList();
  }

  private static String letters(Random random, String alphabet, int count) {
    return random
        .ints(count, 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ACGTacgtACGTacgtNnRu-", "ACDEFGHIKLMNPQRSTVWYxz*"})
  void fastaRecordsAgreeWithHtsjdk(String alphabet) throws IOException {
    Random random = new Random(1);
    StringBuilder fasta = new StringBuilder();
    for (int i = 0; i < 40; i++) {
      fasta
          .append(">id|" + i + " about it\n")
          .append(
              letters(random, alphabet, 1 + random.nextInt(9000))
                  .replaceAll(".{" + (1 + i) + "}(?=.)", "$0\n"))
          .append('\n');
    }
    Path file = Files.writeString(folder.resolve("in.fasta"), fasta);
    List<String> expected = new ArrayList<>();
    try (FastaSequenceFile reader = new FastaSequenceFile(file, true);
        ParikhIndex index = open(IndexBuilder.create().add(file))) {
      for (ReferenceSequence record = reader.nextSequence();
          record != null;
          record = reader.nextSequence()) {
        expected.add(record.getName() + " " + record.getBaseString());
      }
      assertEquals(expected, records(index));
      assertEquals(
          new RecordInfo(7, "id|7", "about it", expected.get(7).length() - 5),
          index.record("id|7").orElseThrow());
    }
  }

  @Test
  void fastqRecordsAgreeWithHtsjdk() throws IOException {
    Random random = new Random(2);
    Path file =
        Files.writeString(
            folder.resolve("in.fastq"),
            IntStream.range(1, 200)
                .mapToObj(
                    i ->
                        "@read"
                            + i
                            + "\n"
                            + letters(random, "ACGTN", i)
                            + "\n+\n"
                            + letters(random, "@+>I", i)
                            + "\n")
                .collect(Collectors.joining()));
    List<String> expected = new ArrayList<>();
    try (FastqReader reader = new FastqReader(file.toFile());
        InputStream stream = Files.newInputStream(file);
        ParikhIndex index = open(IndexBuilder.create().add(stream, "reads"))) {
      for (FastqRecord record : reader) {
        expected.add(record.getReadName() + " " + record.getReadString());
      }
      assertEquals(expected, records(index));
    }
  }

  @Test
  void theFileDoesNotDependOnTheThreads() throws IOException {
    String text = letters(new Random(3), "abcdefg", 100_000);
    for (int threads : List.of(1, 5)) {
      IndexBuilder.create()
          .addRecord("r", text)
          .binary("ab")
          .threads(threads)
          .writeTo(folder.resolve(threads + ".pkx"));
    }
    assertEquals(-1, Files.mismatch(folder.resolve("1.pkx"), folder.resolve("5.pkx")));
  }

  @Test
  void aStreamSearchesOnlyAsFarAsItIsRead() throws IOException {
    ParikhIndex index = open(IndexBuilder.create().addRecord("r", "ac".repeat(2_500_000)));
    Iterator<Match> matches = index.find(Query.anagramOf("CA")).iterator();
    Match first = matches.next();
    assertEquals(new Match(0, 0, 0, "r", 0, 2, Strand.FORWARD), first);
    assertEquals("ac", index.text(first));
    index.close();
    assertThrows(
        IllegalStateException.class,
        () -> matches.forEachRemaining(match -> assertTrue(match.start() < 1000)));
  }

  @Test
  void misuseIsRefusedAtOnce() throws IOException {
    assertThrows(
        IllegalStateException.class,
        () -> IndexBuilder.create().writeTo(folder.resolve("none.pkx")));
    try (ParikhIndex index = open(IndexBuilder.create().addRecord("r", "ACGT"))) {
      assertThrows(
          InvalidQueryException.class,
          () ->
              index.findEach(
                  List.of(Query.anagramOf("A"), Query.anagramOf("N")), SearchOptions.defaults()));
      assertThrows(IndexOutOfBoundsException.class, () -> index.extract(0, 2, 5));
      assertThrows(IndexOutOfBoundsException.class, () -> index.record(1));
      assertThrows(UnsupportedOperationException.class, () -> index.bounds(1));
      assertEquals(Optional.empty(), index.record("s"));
      assertEquals(0, index.count(Query.parse("A=1152921504606846976")));
    }
  }
}
