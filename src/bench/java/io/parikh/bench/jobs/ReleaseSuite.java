package io.parikh.bench.jobs;

import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.Release;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Whole processes beside those of the earlier release, each on the index that it builds itself. */
public final class ReleaseSuite {
  static final String TODAY = "bin/parikh";

  private ReleaseSuite() {}

  static Table table(String title) {
    return new Table(title, "Job", "Today, s", "The release, s", "Times as fast");
  }

  static void row(Table table, String job, int rounds, String today, String release)
      throws IOException {
    double[] seconds = Turns.ofCommands(rounds, today, release);
    table.row(job, seconds[0], seconds[1], seconds[1] / seconds[0]);
  }

  private static void find(Table table, String job, int rounds, Corpus corpus, String flags)
      throws IOException {
    row(
        table,
        job,
        rounds,
        TODAY + " find " + Shell.quoted(corpus.index()) + " " + flags,
        Release.launcher() + " find " + Shell.quoted(Release.index(corpus, 0)) + " " + flags);
  }

  public static void run() throws IOException {
    Table table = table("Whole processes beside the release");
    String peptides = "-f " + Requests.peptides();
    find(table, "one find --count, m = 100", 21, Corpus.CHR_X, "--count -q A=30,C=20,G=20,T=30");
    find(table, "10,000 peptides", 3, Corpus.PROTEINS, peptides);
    find(
        table, "10,000 peptides, --mismatches 1", 1, Corpus.PROTEINS, peptides + " --mismatches 1");
    find(table, "1,000 ranges, --count", 3, Corpus.CHR_X, "--count -f " + Requests.ranges(1000));
    find(
        table,
        "ten million rows, --text",
        3,
        Corpus.CHR_X,
        "-q '50:GC=44%..' --limit 10000000 --text");
    String build =
        " build --quiet --force "
            + Shell.quoted(Corpus.CHR_X.source())
            + " -o "
            + Shell.quoted(Corpus.folder().resolve("scratch.pkx"));
    row(table, "build chromosome X from gzip", 3, TODAY + build, Release.launcher() + build);

    Table sizes = new Table("Bytes for each symbol", "Text", "Today", "The release");
    for (Corpus corpus : List.of(Corpus.CHR_X, Corpus.PROTEINS, Corpus.ENGLISH)) {
      sizes.row(corpus, bytesPerSymbol(corpus.index()), bytesPerSymbol(Release.index(corpus, 0)));
    }
  }

  static double bytesPerSymbol(Path file) throws IOException {
    try (ParikhIndex index = ParikhIndex.open(file)) {
      return index.info().fileSize() / (double) index.info().symbols();
    }
  }
}
