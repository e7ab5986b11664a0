package io.parikh.bench.jobs;

import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.model.Composition;
import io.parikh.model.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Matched backgrounds, as whole processes. */
public final class SampleSuite {
  /** The release takes one protein region in so many, and its time is scaled up. */
  private SampleSuite() {}

  private static String sample(Path index, List<Region> regions, String flags) throws IOException {
    return " sample "
        + Shell.quoted(index)
        + " --like "
        + Requests.bed("like-" + regions.size() + ".bed", regions)
        + " "
        + flags
        + " 2>&1";
  }

  public static void run() throws IOException {
    Table table = new Table("sample", "Regions", "s", "Beside", "s", "Times as long");
    Path file = Corpus.CHR_X.index();
    String today = ReleaseSuite.TODAY;
    try (ParikhIndex index = ParikhIndex.open(file)) {
      String gzip = "gzip -dc " + Shell.quoted(Corpus.CHR_X.source());
      row(
          table,
          "200,000 of 100 to 300 bases",
          today + sample(file, Requests.regions(index, 200_000, 100, 300), ""),
          "gzip -dc",
          gzip);
      List<Region> richest =
          index
              .compositions(Requests.tiles(index, 2114).stream())
              .filter(tile -> tile.barriers() == 0)
              .sorted(Comparator.comparingDouble(Composition::gc).reversed())
              .limit(2000)
              .map(Composition::region)
              .toList();
      row(
          table,
          "the 2,000 GC-richest tiles of 2,114 bases, -n 2",
          today + sample(file, richest, "-n 2"),
          "gzip -dc",
          gzip);
      row(
          table,
          "50,000 of 100 to 300 bases",
          today + sample(file, Requests.regions(index, 50_000, 100, 300), ""),
          "5,000",
          today + sample(file, Requests.regions(index, 5000, 100, 300), ""));
    }
    try (ParikhIndex index = ParikhIndex.open(Corpus.PROTEINS.index())) {
      List<Region> regions = Requests.regions(index, 10_000, 50, 200);
      row(
          table,
          "10,000 of 50 to 200 residues, --match composition",
          today + sample(Corpus.PROTEINS.index(), regions, "--match composition"),
          "1,000",
          today + sample(Corpus.PROTEINS.index(), regions.subList(0, 1000), "--match composition"));
    }
  }

  private static void row(Table table, String job, String command, String beside, String other)
      throws IOException {
    table.beside(job, 1, command, beside, other);
  }
}
