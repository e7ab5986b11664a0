package io.parikh.bench.jobs;

import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.Genomes;
import io.parikh.bench.Release;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongBinaryOperator;

/** Whole processes beside those of the earlier release, each on the index that it builds itself. */
public final class ReleaseSuite {
  static final String TODAY = "bin/parikh";

  /**
   * Today's program in the layout of a release, whose launcher does not look for changed sources.
   */
  private static final String INSTALLED = "target/installed/bin/parikh";

  private ReleaseSuite() {}

  /** Lays today's program out as a release, and returns its launcher. */
  static String installed() throws IOException {
    Shell.run(
        "mkdir -p target/installed/{bin,lib}; cp bin/parikh target/installed/bin; cp -u target/parikh.jar target/installed/lib; "
            + INSTALLED
            + " --version");
    return INSTALLED;
  }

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
        INSTALLED + " find " + Shell.quoted(corpus.index()) + " " + flags,
        Release.launcher() + " find " + Shell.quoted(Release.index(corpus, 0)) + " " + flags);
  }

  public static void run() throws IOException {
    if (!Release.isWanted()) {
      return;
    }
    installed();
    oneRegion();
    Table table = table("Whole processes beside the release");
    Path ten = Corpus.folder().resolve("scratch.pkx");
    Shell.run(
        INSTALLED
            + " build --quiet --force "
            + Shell.quoted(Genomes.ten())
            + " -o "
            + Shell.quoted(ten));
    String one = " find " + Shell.quoted(ten) + " --count -q A=9,C=6,G=6,T=9";
    row(table, "one find --count in 700 Mb, m = 30", 21, INSTALLED + one, Release.launcher() + one);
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
    row(table, "build chromosome X from gzip", 3, INSTALLED + build, Release.launcher() + build);

    Table sizes = new Table("Bytes for each symbol", "Text", "Today", "The release");
    for (Corpus corpus : List.of(Corpus.CHR_X, Corpus.PROTEINS, Corpus.ENGLISH)) {
      sizes.row(corpus, bytesPerSymbol(corpus.index()), bytesPerSymbol(Release.index(corpus, 0)));
    }
  }

  private static void oneRegion() throws IOException {
    Table table =
        new Table(
            "Nanoseconds for all columns of one region at a random place",
            "Length",
            "Today",
            "The release",
            "Times as fast");
    LongBinaryOperator released = Release.composer(Genomes.masked());
    try (ParikhIndex index = ParikhIndex.open(Genomes.maskedIndex())) {
      for (int length : List.of(100, 10_000, 1_000_000)) {
        long[] starts =
            new Random(length).longs(200_000, 0, index.record(0).length() - length).toArray();
        long[] sum = new long[1];
        double[] seconds =
            Turns.warmSeconds(
                5,
                () ->
                    sum[0] +=
                        Arrays.stream(starts)
                            .map(start -> index.composition(0, start, start + length).cpg())
                            .sum(),
                () ->
                    sum[0] +=
                        Arrays.stream(starts)
                            .map(start -> released.applyAsLong(start, start + length))
                            .sum());
        table.row(
            length,
            1e9 * seconds[0] / starts.length,
            1e9 * seconds[1] / starts.length,
            seconds[1] / seconds[0]);
      }
    }
  }

  static double bytesPerSymbol(Path file) throws IOException {
    try (ParikhIndex index = ParikhIndex.open(file)) {
      return index.info().fileSize() / (double) index.info().symbols();
    }
  }
}
