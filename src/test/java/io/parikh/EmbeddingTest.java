package io.parikh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Selection;
import io.parikh.model.Alphabet;
import io.parikh.model.Composition;
import io.parikh.model.DamagedIndexException;
import io.parikh.model.InvalidInputException;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Match;
import io.parikh.model.NotAnIndexException;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.RegionSet;
import io.parikh.model.SampleOptions;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The calls that a program chains together, without the command line. */
class EmbeddingTest {
  @TempDir Path folder;

  private Path build(String name, String... namesAndLetters) throws IOException {
    IndexBuilder builder = IndexBuilder.create();
    for (int i = 0; i < namesAndLetters.length; i += 2) {
      builder.addRecord(namesAndLetters[i], namesAndLetters[i + 1]);
    }
    builder.writeTo(folder.resolve(name));
    return folder.resolve(name);
  }

  private static boolean isOpen(Path file) {
    return Stream.of(new File("/proc/self/fd").listFiles())
        .anyMatch(
            descriptor -> {
              try {
                return Files.readSymbolicLink(descriptor.toPath()).equals(file);
              } catch (IOException closedMeanwhile) {
                return false;
              }
            });
  }

  @Test
  void aMatchIsTheNextCallsRegion() throws IOException {
    try (ParikhIndex index = ParikhIndex.open(build("a.pkx", "r", "TTgacaNT"))) {
      Region found = index.find(Query.anagramOf("AACG")).findFirst().orElseThrow().region();
      assertEquals(Region.of("r", 2, 6), found);
      assertEquals("gaca", index.extract(found));
      assertThrows(IllegalArgumentException.class, () -> index.extract(Region.of("r", 2, 9)));
    }
  }

  @Test
  void shardsCloseWhatTheyOpenedAndNothingElse() throws IOException {
    Files.createDirectory(folder.resolve("set"));
    build("set/b.pkx", "b", "ACAC");
    build("set/a.pkx", "a", "GGAC");
    Path single = build("c.pkx", "c", "CA");
    Query query = Query.anagramOf("AC");
    Shards shards = Shards.open(folder.resolve("set"), single);
    assertEquals(
        List.of("0a", "1b", "1b", "1b", "2c"),
        shards.find(query).map(match -> match.shard() + match.recordName()).toList());
    Shards.of(shards.indexes()).close();
    assertEquals(5, shards.count(query));
    shards.close();
    assertThrows(IllegalStateException.class, () -> shards.indexes().get(2).count(query));

    List<ParikhIndex> opened = new ArrayList<>();
    assertThrows(
        NoSuchFileException.class,
        () ->
            Shards.open(
                List.of(single, folder.resolve("none.pkx")),
                file -> {
                  opened.add(ParikhIndex.open(file));
                  return opened.get(0);
                }));
    assertThrows(IllegalStateException.class, () -> opened.get(0).count(query));
    assertThrows(IllegalArgumentException.class, Shards::open);
  }

  @Test
  void theAlphabetAloneChecksQueries() throws IOException {
    byte[] file = Files.readAllBytes(build("a.pkx", "r", "ACGT".repeat(10_000)));
    IndexAlphabet alphabet = IndexAlphabet.read(new ByteArrayInputStream(file, 0, 2000), "remote");
    assertEquals(Alphabet.DNA, alphabet.alphabet());
    alphabet.check(Query.anagramOf("GAU").withBothStrands(true));
    assertThrows(InvalidQueryException.class, () -> alphabet.check(Query.anagramOf("GAN")));
    assertThrows(
        DamagedIndexException.class,
        () -> IndexAlphabet.read(new ByteArrayInputStream(file, 0, 100), "remote"));
    assertThrows(
        NotAnIndexException.class,
        () -> IndexAlphabet.read(new ByteArrayInputStream(file, 1, 100), "remote"));
  }

  @Test
  void listsAreReadFromPathsWhichAreThenClosed() throws IOException {
    Path queries = Files.writeString(folder.resolve("q.txt"), "one\tACG\nGC=2\n");
    Path bed = Files.writeString(folder.resolve("r.bed"), "r\t1\t3\tp\nother\t0\t5\n");
    List<String> warnings = new ArrayList<>();
    ListReader reader = ListReader.create().warnings(warnings::add);
    try (ParikhIndex index = ParikhIndex.open(build("a.pkx", "r", "ACGT"))) {
      assertEquals(
          List.of("one", "GC=2"),
          reader.queries(queries, query -> query).stream().map(Query::name).toList());
      assertTrue(
          assertThrows(InvalidInputException.class, () -> reader.regions(bed, index))
              .getMessage()
              .startsWith(bed + ": line 2: "));
      assertThrows(UncheckedIOException.class, () -> reader.regionRows(bed, index).toList());
      assertEquals(
          List.of(new Region("r", 1, 3, "p")),
          reader.exclusionRows(bed, index).map(RegionRow::region).toList());
      assertEquals(1, warnings.size());
      try (Stream<RegionRow> rows = reader.regionRows(bed, index)) {
        assertEquals(1, rows.findFirst().orElseThrow().line());
        assumeTrue(new File("/proc/self/fd").exists());
        assertTrue(isOpen(bed));
      }
      assertFalse(isOpen(bed) || isOpen(queries));
    }
  }

  @Test
  void threadedCompositionsAreLazyInOrderAndKeepWhatPrecedesAnError() throws IOException {
    try (ParikhIndex index = ParikhIndex.open(build("a.pkx", "r", "ACGGTNacg".repeat(3000)))) {
      Region all = Region.of("r", 0, 27_000);
      assertEquals(
          index.compositions(all.tiles(7, 2)).toList(),
          index.compositions(all.tiles(7, 2), 3).toList());
      assertEquals(5, index.compositions(Stream.generate(() -> all), 3).limit(5).count());
      List<Composition> before = new ArrayList<>();
      assertThrows(
          IllegalArgumentException.class,
          () ->
              index
                  .compositions(Stream.concat(all.tiles(7, 2), Stream.of(Region.of("x", 0, 1))), 3)
                  .forEach(before::add));
      assertEquals(13_500, before.size());
    }
  }

  @Test
  void compositionsAreValues() throws IOException {
    Region region = Region.of("r", 0, 4);
    try (Shards all =
        Shards.open(
            build("a.pkx", "r", "ACGN"),
            build("b.pkx", "r", "ACGNTT"),
            build("c.pkx", "r", "AGCN"),
            build("d.pkx", "r", "aCGN"))) {
      List<Composition> each =
          all.indexes().stream().map(index -> index.composition(region)).toList();
      assertEquals(each.get(0), each.get(1));
      assertEquals(3, Set.copyOf(each).size());
      assertEquals(each.get(0), each.get(0).reverseComplement().reverseComplement());
      assertEquals(each.get(0).toString(), each.get(1).toString());
      assertTrue(each.get(0).toString().contains("A=1, C=1, G=1, barriers=1"));
    }
  }

  @Test
  void bytesAreAskedForAsTheyAre() throws IOException {
    IndexBuilder.create()
        .alphabet(Alphabet.BYTES)
        .add(new ByteArrayInputStream("caf\u00e9 \u00e9f".getBytes(UTF_8)), "t")
        .writeTo(folder.resolve("a.pkx"));
    try (ParikhIndex index = ParikhIndex.open(folder.resolve("a.pkx"))) {
      Query query = Query.anagramOf("\u00e9f".getBytes(UTF_8));
      assertEquals(List.of(2L, 6L), index.find(query).map(Match::start).toList());
      assertEquals("\u00e9f", query.name());
    }
  }

  @Test
  void theDefaultSampleOfProteinMatchesItsComposition() throws IOException {
    IndexBuilder.create()
        .alphabet(Alphabet.PROTEIN)
        .addRecord("p", "MKLWWWWWLKMWW")
        .writeTo(folder.resolve("a.pkx"));
    try (ParikhIndex index = ParikhIndex.open(folder.resolve("a.pkx"))) {
      List<Region> like = List.of(Region.of("p", 0, 3));
      assertEquals(
          "LKM", index.extract(index.sample(like, SampleOptions.defaults()).get(0).draws().get(0)));
      assertThrows(
          IllegalArgumentException.class,
          () ->
              index.sample(like, SampleOptions.defaults().withLikeness(SampleOptions.Likeness.GC)));
    }
  }

  @Test
  void regionSetsThatAreUsedInTurnAreResolvedOnce() throws IOException {
    try (ParikhIndex index = ParikhIndex.open(build("a.pkx", "r", "ACGTACGT"))) {
      OpenIndex open = index.shards.shard(0).whole();
      List<RegionSet> sets =
          Stream.of(2, 4, 6).map(end -> RegionSet.of(List.of(Region.of("r", 0, end)))).toList();
      List<Selection> first = sets.stream().map(open::select).toList();
      for (int i = 0; i < sets.size(); i++) {
        assertSame(first.get(i), open.select(sets.get(i)));
      }
    }
  }

  @Test
  void aMessageNamesTheSetting() {
    IndexBuilder builder =
        IndexBuilder.create()
            .add(new ByteArrayInputStream(">r\nACGT\nAC!GT\n".getBytes(UTF_8)), "in");
    assertTrue(
        assertThrows(InvalidInputException.class, () -> builder.writeTo(folder.resolve("a.pkx")))
            .getMessage()
            .endsWith("use alphabet(Alphabet.TEXT)"));
  }
}
