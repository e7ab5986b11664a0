package io.parikh.fuzz;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.ParikhIndex;
import io.parikh.model.DamagedIndexException;
import io.parikh.model.Engine;
import io.parikh.model.IndexException;
import io.parikh.model.NearestOptions;
import io.parikh.model.Query;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.SampleOptions;
import io.parikh.model.SearchOptions;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.Target;
import io.parikh.model.Verification;
import io.parikh.testing.Tampering;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Takes its input as edits to a sound index, makes the checksums right, and uses the result in one
 * of many ways, which keeps a run cheap. Only the documented exceptions may come of it.
 */
public final class IndexFuzzer {
  private static final List<byte[]> ORIGINALS =
      List.of(
          Tampering.smallIndex(), Tampering.dnaIndex(), released("wide.pkx"), released("tiny.pkx"));
  private static final List<Query> QUERIES =
      Stream.of(
              "A=1,C=1",
              "A=1,C=1,D=1,E=1,F=1",
              "A=20,C=30,G=5,T=5",
              "A=14,C=21,D=7,E=7,F=7",
              "600:AC=50%..",
              "5:A=1..2,AC=3")
          .map(Query::parse)
          .toList();

  private static final List<Function<ParikhIndex, Object>> USES = uses();

  /** In memory where the system has such a folder. */
  private static final Path FILE =
      Path.of(
          Files.isWritable(Path.of("/dev/shm")) ? "/dev/shm" : System.getProperty("java.io.tmpdir"),
          "parikh-fuzz-" + ProcessHandle.current().pid() + ".pkx");

  private IndexFuzzer() {}

  private static byte[] released(String name) {
    try (InputStream in = IndexFuzzer.class.getResourceAsStream("/golden/v1/" + name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * After two bytes that pick the index and its use, each edit is a section, a word in it, a kind
   * and a value.
   */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    ByteBuffer edits = Tampering.view(input);
    int choice = input.length < 2 ? 0 : edits.getChar();
    byte[] original = ORIGINALS.get(choice & 3);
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
    Files.write(FILE, Tampering.resealed(original, bytes));
    try (ParikhIndex index =
        ParikhIndex.open(FILE, choice >>> 10 == 63 ? Verification.DEEP : Verification.STRUCTURE)) {
      attempt(() -> USES.get((choice >>> 2) % USES.size()).apply(index));
    } catch (IndexException e) {
      assertTrue(e.getMessage().startsWith(FILE.toString()));
    } finally {
      Files.delete(FILE);
    }
  }

  /** A part of the first record, or all of it. */
  private static Region part(ParikhIndex index, long start, long end) {
    RecordInfo record = index.record(0);
    return Region.of(
        record.name(), Math.min(start, record.length()), Math.min(end, record.length()));
  }

  private static List<Function<ParikhIndex, Object>> uses() {
    List<Function<ParikhIndex, Object>> uses = new ArrayList<>();
    SearchOptions plain = SearchOptions.defaults();
    for (Query query : QUERIES) {
      for (Engine engine : Engine.values()) {
        uses.add(
            index ->
                index
                    .find(query, plain.withEngine(engine).withLimit(20))
                    .map(index::text)
                    .toList());
      }
      uses.add(index -> index.count(query, plain.withTrim("A")));
      uses.add(index -> index.contains(query.withBothStrands(true)));
      uses.add(
          index ->
              index.count(
                  query,
                  plain.withRegions(
                      RegionSet.of(List.of(part(index, 1, 40), part(index, 50, 900))))));
      uses.add(index -> index.countEach(Collections.nCopies(20, query), plain));
    }
    uses.add(
        index ->
            index.countEach(
                Collections.nCopies(20, Query.anagramOf("ACDEFA").withMismatches(1)), plain));
    uses.add(
        index ->
            index
                .findEach(Collections.nCopies(20, Query.parse("30:AC=20..")), plain.withMerge(true))
                .count());
    uses.add(index -> index.contains(Query.parse("90:AC=40..")));
    uses.add(index -> index.bounds(60, 70).toList());
    uses.add(
        index ->
            index.record("r1").map(record -> index.extract(record.number(), 0, record.length())));
    for (long end : List.of(30L, 700L, Long.MAX_VALUE)) {
      uses.add(index -> index.extract(0, 0, part(index, 0, end).end()));
      uses.add(index -> index.composition(part(index, 3, end)).toString());
    }
    uses.add(index -> index.spectrum(1, 12, SpectrumOptions.defaults()).count());
    uses.add(
        index ->
            index
                .spectrum(
                    70,
                    70,
                    SpectrumOptions.defaults()
                        .withRegions(RegionSet.whole().without(List.of(part(index, 5, 9)))))
                .count());
    uses.add(index -> index.parikhSet(3, 4, SpectrumOptions.defaults()).count());
    for (NearestOptions options :
        List.of(
            NearestOptions.defaults().withLengths(3, 12).withPerRecord(true),
            NearestOptions.defaults().withLengths(70, 70))) {
      uses.add(index -> index.nearest(Target.parse("A=30%,C=20%"), options).count());
    }
    SampleOptions some = SampleOptions.defaults().withDraws(5);
    for (SampleOptions options :
        List.of(
            some.withLikeness(SampleOptions.Likeness.COMPOSITION),
            some.withNearest(true).withWidth(300),
            some.withShare(SampleOptions.Share.MASKED, 1)
                .withShare(SampleOptions.Share.CPG, 0)
                .withSameRecord(true))) {
      uses.add(index -> index.sample(List.of(part(index, 0, 40)), options));
    }
    return uses;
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
