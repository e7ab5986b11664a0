package io.parikh.bench.jobs;

import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.HeapText;
import io.parikh.bench.Shell;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded files of regions and queries, of the kinds that people bring. */
public final class Requests {
  private Requests() {}

  /** Writes lines into the data folder, and returns the file as a word of a command. */
  public static String file(String name, Stream<String> lines) throws IOException {
    return Shell.quoted(Files.write(Corpus.folder().resolve(name), lines.toList()));
  }

  static String bed(String name, List<Region> regions) throws IOException {
    return file(
        name,
        regions.stream()
            .map(region -> region.recordName() + "\t" + region.start() + "\t" + region.end()));
  }

  /** Regions without barriers at random places. */
  static List<Region> regions(ParikhIndex index, int count, int shortest, int longest) {
    Random random = new Random(count);
    List<Region> regions = new ArrayList<>();
    while (regions.size() < count) {
      RecordInfo record = index.record(random.nextLong(index.info().records()));
      int length = random.nextInt(shortest, longest + 1);
      long start = random.nextLong(Math.max(1, record.length() - length));
      Region region = Region.of(record.name(), start, start + length);
      if (region.end() <= record.length() && index.composition(region).barriers() == 0) {
        regions.add(region);
      }
    }
    return regions;
  }

  /** The whole tiles of the first record. */
  static List<Region> tiles(ParikhIndex index, int width) {
    RecordInfo record = index.record(0);
    return Region.of(record.name(), 0, record.length())
        .tiles(width, width)
        .filter(tile -> tile.length() == width)
        .toList();
  }

  /** 10,000 peptides of 7 to 30 residues, cut from the protein set. */
  static String peptides() throws IOException {
    HeapText text = HeapText.of(Corpus.PROTEINS.index());
    Random random = new Random(3);
    return file(
        "peptides.txt",
        Stream.generate(() -> text.cut(random, random.nextInt(7, 31))).limit(10_000));
  }

  /** Ranges of three lengths and three groups. */
  public static String ranges(int count) throws IOException {
    Random random = new Random(5);
    return file(
        "ranges.txt",
        Stream.generate(
                () -> {
                  int least = random.nextInt(5, 85);
                  return List.of(100, 200, 500).get(random.nextInt(3))
                      + ":"
                      + List.of("GC", "AG", "A").get(random.nextInt(3))
                      + "="
                      + least
                      + "%.."
                      + (least + random.nextInt(2, 10))
                      + "%";
                })
            .limit(count));
  }
}
