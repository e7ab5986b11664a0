package io.parikh.bench.jobs;

import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.Genomes;
import io.parikh.bench.Release;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import io.parikh.model.Composition;
import io.parikh.model.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Matched backgrounds, as whole processes. */
public final class SampleSuite {
  /** The release takes one protein region in so many, and its time is scaled up. */
  private static final int STRIDE = 20;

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
      List<Region> some = Requests.regions(index, 20_000, 200, 1000);
      row(
          table,
          "20,000 of 200 to 1,000 bases, --match gc,masked,cpg",
          today + sample(Genomes.maskedIndex(), some, "--match gc,masked,cpg"),
          "--match gc",
          today + sample(Genomes.maskedIndex(), some, ""));
    }
    try (ParikhIndex index = ParikhIndex.open(Corpus.PROTEINS.index())) {
      List<Region> regions = Requests.regions(index, 10_000, 50, 200);
      String released =
          Release.launcher()
              + sample(
                  Release.index(Corpus.PROTEINS, 0),
                  regions.subList(0, regions.size() / STRIDE),
                  "--match composition");
      double[] seconds =
          Turns.ofCommands(
              1,
              today + sample(Corpus.PROTEINS.index(), regions, "--match composition"),
              released,
              Release.launcher()
                  + sample(
                      Release.index(Corpus.PROTEINS, 0),
                      regions.subList(0, regions.size() / STRIDE / 2),
                      "--match composition"));
      // The difference of two sizes leaves out its start and its warming.
      double release = seconds[1] + (seconds[1] - seconds[2]) * 2 * (STRIDE - 1);
      table.row(
          "10,000 of 50 to 200 residues, --match composition",
          seconds[0],
          "the release (estimated)",
          release,
          seconds[0] / release);
    }
  }

  private static void row(Table table, String job, String command, String beside, String other)
      throws IOException {
    double[] seconds = Turns.ofCommands(3, command, other);
    table.row(job, seconds[0], beside, seconds[1], seconds[0] / seconds[1]);
  }
}
