package io.parikh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.parikh.model.Composition;
import io.parikh.model.KmerSum;
import io.parikh.model.Kmers;
import io.parikh.model.Region;
import io.parikh.model.Segment;
import io.parikh.model.Strand;
import io.parikh.model.SumBy;
import io.parikh.model.SumOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sums of segments, through the library. */
class SumsTest {
  private static final List<Region> FIRST_TWO = List.of(Region.of("", 0, 2));

  @Test
  void aFolderHasASumForEachFile(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.fa"), ">x\nGGC\n>y\nA\n");
    Files.writeString(folder.resolve("b.fa"), ">x\nATTC\n");
    try (Shards genomes =
        IndexBuilder.create().add(folder).prefixNames(true).openShards(ParikhIndex::open)) {
      SumOptions byFile = SumOptions.of(SumBy.FILE);
      assertEquals(
          List.of("a 0.75", "b 0.25"),
          genomes
              .sums(genomes.segments(), byFile)
              .map(sum -> sum.region().name() + " " + sum.gc())
              .toList());
      KmerSum last =
          genomes.kmers(1, Kmers.Pairing.NONE).sums(genomes.segments(), byFile).toList().get(1);
      assertArrayEquals(new long[] {1, 1, 0, 2}, last.counts());
    }
  }

  @Test
  void inTextOrderASumComesBeforeTheSegmentsEnd() throws IOException {
    try (ParikhIndex index =
        IndexBuilder.create()
            .addRecord("a", "AACG")
            .addRecord("b", "T".repeat(9))
            .openTemporary()) {
      Segment first = new Segment(0, FIRST_TWO, Strand.REVERSE);
      Segment second = new Segment(1, FIRST_TWO, Strand.FORWARD);
      SumOptions options = SumOptions.of(SumBy.RECORD).withTextOrder(true).withThreads(2);
      Stream<Segment> many = Stream.iterate(0, i -> i + 1).map(i -> i < 9000 ? first : second);
      try (Stream<Composition> sums = index.sums(many, options)) {
        assertArrayEquals(new long[] {0, 0, 0, 18_000}, sums.findFirst().orElseThrow().counts());
      }
      assertThrows(
          IllegalArgumentException.class,
          () -> index.sums(Stream.of(second, first), options).toList());
      assertEquals(
          List.of(0L),
          index.sums(Stream.empty(), SumOptions.of(SumBy.ALL)).map(Composition::length).toList());
    }
  }
}
