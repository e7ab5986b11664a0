package io.parikh.bench.jobs;

import io.parikh.ParikhIndex;
import io.parikh.bench.Genomes;
import io.parikh.bench.HeapText;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import io.parikh.model.Composition;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * The composition of regions, and searches within them, on the soft-masked chromosome X. It needs
 * bedtools.
 */
public final class RegionSuite {
  private static final int CALLS = 200_000;

  private RegionSuite() {}

  public static void run() throws IOException {
    try (ParikhIndex index = ParikhIndex.open(Genomes.maskedIndex())) {
      processes(index);
      costs(index);
      searches(index);
    }
  }

  private static void processes(ParikhIndex index) throws IOException {
    String profile = "bin/parikh profile " + Shell.quoted(Genomes.maskedIndex()) + " --regions ";
    String nuc = "bedtools nuc -fi " + Shell.quoted(Genomes.masked()) + " -bed ";
    List<Region> sorted = Requests.tiles(index, 100);
    List<Region> shuffled = new ArrayList<>(sorted);
    Collections.shuffle(shuffled, new Random(1));
    Map<String, String> files = new LinkedHashMap<>();
    files.put("700,000 of 100 bases, sorted", Requests.bed("sorted.bed", sorted));
    files.put("the same, shuffled", Requests.bed("shuffled.bed", shuffled));
    files.put(
        "500 of 1 Mb",
        Requests.bed("long.bed", Requests.regions(index, 500, 1_000_000, 1_000_000)));
    // The first call writes the .fai file.
    Shell.run("head -n 1 " + files.get("500 of 1 Mb") + " | " + nuc + "- 2>&1");
    Table table =
        new Table(
            "profile beside bedtools nuc",
            "Regions",
            "profile, s",
            "With --nuc, s",
            "bedtools nuc, s",
            "Times as fast",
            "With --nuc");
    for (Map.Entry<String, String> file : files.entrySet()) {
      double[] seconds =
          Turns.ofCommands(
              5,
              profile + file.getValue(),
              profile + file.getValue() + " --nuc",
              nuc + file.getValue());
      table.row(
          file.getKey(),
          seconds[0],
          seconds[1],
          seconds[2],
          seconds[2] / seconds[0],
          seconds[2] / seconds[1]);
    }
    String piped =
        "cat"
            + (" " + files.get("the same, shuffled")).repeat(15)
            + " | JAVA_OPTS=-Xmx64m "
            + profile
            + "-";
    new Table("From a pipe, under -Xmx64m", "Regions", "s")
        .row(15 * sorted.size(), Turns.ofCommands(1, piped)[0]);
  }

  private static void costs(ParikhIndex index) throws IOException {
    Table table =
        new Table(
            "Nanoseconds for one region at a random place, in the library",
            "Length",
            "Counts",
            "cpg",
            "masked",
            "All columns");
    List<ToLongFunction<Composition>> columns =
        List.of(
            region -> region.bases('G'),
            Composition::cpg,
            Composition::masked,
            region -> region.bases('G') + region.cpg() + region.masked() + region.unknownBases());
    for (int length : List.of(100, 10_000, 1_000_000, 50_000_000)) {
      long[] starts =
          new Random(length).longs(CALLS, 0, index.record(0).length() - length).toArray();
      long[] sums = new long[1];
      double[] seconds =
          Turns.warmSeconds(
              3,
              columns.stream()
                  .<Turns.Job>map(
                      column ->
                          () ->
                              sums[0] +=
                                  Arrays.stream(starts)
                                      .map(
                                          start ->
                                              column.applyAsLong(
                                                  index.composition(0, start, start + length)))
                                      .sum())
                  .toArray(Turns.Job[]::new));
      table.row(
          Stream.concat(
                  Stream.of(length), Arrays.stream(seconds).mapToObj(time -> time * 1e9 / CALLS))
              .toArray());
    }
  }

  private static void searches(ParikhIndex index) throws IOException {
    Table table =
        new Table(
            "A count within regions that cover 1% of the text, in the library",
            "Regions", "m", "Whole text, ms", "Regions, ms", "Share, %");
    HeapText text = HeapText.of(Genomes.maskedIndex());
    for (int width : List.of(660_000, 66_000, 1000)) {
      int count = (int) (index.info().symbols() / 100 / width);
      SearchOptions within =
          SearchOptions.defaults()
              .withRegions(RegionSet.of(Requests.regions(index, count, width, width)));
      for (int length : List.of(10, 100)) {
        Random random = new Random(length);
        List<Query> queries =
            Stream.generate(() -> Query.anagramOf(text.cut(random, length))).limit(40).toList();
        double[] seconds =
            Turns.warmSeconds(
                5,
                () -> queries.forEach(index::count),
                () -> queries.forEach(query -> index.count(query, within)));
        table.row(
            count + " of " + width,
            length,
            seconds[0] * 1e3 / queries.size(),
            seconds[1] * 1e3 / queries.size(),
            100 * seconds[1] / seconds[0]);
      }
    }
  }
}
