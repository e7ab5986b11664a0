package io.parikh.fuzz;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.ParikhIndex;
import io.parikh.model.DamagedIndexException;
import io.parikh.model.Engine;
import io.parikh.model.IndexException;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.SampleOptions;
import io.parikh.model.SearchOptions;
import io.parikh.model.Verification;
import io.parikh.testing.Tampering;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Takes its input as edits to a sound index, makes the checksums right, and uses the result in
 * every way. Only the documented exceptions may come of it.
 */
public final class IndexFuzzer {
  private static final List<byte[]> ORIGINALS =
      List.of(Tampering.smallIndex(), Tampering.dnaIndex());
  private static final List<Query> QUERIES =
      Stream.of(
              "A=1,C=1",
              "A=20,C=30,G=5,T=5",
              "A=14,C=21,D=7,E=7,F=7",
              "600:AC=50%..",
              "5:A=1..2,AC=3")
          .map(Query::parse)
          .toList();

  private IndexFuzzer() {}

  /**
   * After a byte that picks the index, each edit is a section, a word in it, a kind and a value.
   */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    ByteBuffer edits = Tampering.view(input);
    byte[] original = ORIGINALS.get(input.length == 0 ? 0 : edits.get() & 1);
    ByteBuffer layout = Tampering.view(original);
    byte[] bytes = original.clone();
    ByteBuffer altered = Tampering.view(bytes);
    while (edits.remaining() >= 5) {
      int section = (edits.get() & 0xFF) % (layout.getInt(12) + 1);
      int start = section == 0 ? 0 : layout.getInt(16 + 32 * section);
      int words = layout.getInt(section == 0 ? 48 : 24 + 32 * section) / 8;
      int at = start + 8 * (edits.getChar() % words);
      int kind = edits.get() & 3;
      long value = kind == 0 && edits.remaining() >= 8 ? edits.getLong() : edits.get();
      altered.putLong(
          at,
          kind < 2
              ? value
              : kind == 2 ? altered.getLong(at) + value : altered.getLong(at) ^ (1L << value));
    }
    Path file =
        Files.write(
            Files.createTempFile("parikh-fuzz", ".pkx"),
            Tampering.resealed(original, bytes),
            StandardOpenOption.APPEND);
    try (ParikhIndex index = ParikhIndex.open(file)) {
      use(index);
      ParikhIndex.open(file, input.length % 8 == 0 ? Verification.DEEP : Verification.CHECKSUMS)
          .close();
    } catch (IndexException e) {
      assertTrue(e.getMessage().startsWith(file.toString()));
    } finally {
      Files.delete(file);
    }
  }

  private static void use(ParikhIndex index) {
    for (Query query : QUERIES) {
      for (Engine engine : Engine.values()) {
        attempt(
            () ->
                index
                    .find(query, SearchOptions.defaults().withEngine(engine).withLimit(20))
                    .map(index::text)
                    .toList());
      }
      attempt(() -> index.count(query, SearchOptions.defaults().withMerge(true)));
      attempt(() -> index.contains(query.withBothStrands(true)));
    }
    attempt(() -> index.contains(Query.parse("90:AC=40..")));
    attempt(
        () -> index.countEach(Collections.nCopies(20, QUERIES.get(0)), SearchOptions.defaults()));
    attempt(() -> index.bounds(60, 70).toList());
    attempt(
        () -> index.record("r1").map(record -> index.extract(record.number(), 0, record.length())));
    attempt(
        () ->
            index.sample(
                List.of(Region.of("r0", 0, 4)),
                SampleOptions.defaults()
                    .withLikeness(SampleOptions.Likeness.COMPOSITION)
                    .withDraws(5)));
  }

  private static void attempt(Supplier<?> use) {
    try {
      assertNotNull(use.get());
    } catch (UncheckedIOException e) {
      assertInstanceOf(DamagedIndexException.class, e.getCause());
    } catch (IllegalArgumentException | UnsupportedOperationException e) {
      // The altered index may have another alphabet, other names, or fewer sections.
      assertTrue(e.getStackTrace()[0].getClassName().startsWith("io.parikh"), e.toString());
    }
  }
}
