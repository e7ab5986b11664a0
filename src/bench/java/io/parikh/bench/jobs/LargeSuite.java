package io.parikh.bench.jobs;

import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.Genomes;
import io.parikh.bench.Release;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Whole processes on a large soft-masked genome. It needs 20 GB of disk for 3.1 Gb. */
public final class LargeSuite {
  private static final int PEAKS = 640_000;

  private LargeSuite() {}

  public static void run() throws IOException {
    String build =
        " build --quiet --force "
            + Genomes.human().stream().map(Shell::quoted).collect(Collectors.joining(" "))
            + " -o ";
    Path file = Corpus.folder().resolve("human.pkx");
    Path released = Corpus.folder().resolve("human-released.pkx");
    String today = ReleaseSuite.TODAY;
    Table table = ReleaseSuite.table(Genomes.humanSize() + " beside the release");
    ReleaseSuite.row(
        table,
        "build",
        1,
        today + build + Shell.quoted(file),
        Release.launcher() + build + Shell.quoted(released));
    for (String query : List.of("--count -q A=9,C=6,G=6,T=9", "-q A=2,C=13,G=13,T=2")) {
      ReleaseSuite.row(
          table,
          "find " + query,
          7,
          today + " find " + Shell.quoted(file) + " " + query,
          Release.launcher() + " find " + Shell.quoted(released) + " " + query);
    }
    new Table("Bytes for each base", "Today", "The release")
        .row(ReleaseSuite.bytesPerSymbol(file), ReleaseSuite.bytesPerSymbol(released));
    Files.delete(released);

    Table others = new Table(Genomes.humanSize(), "Job", "s");
    others.row(
        "spectrum --length 1..500, under -Xmx64m",
        Turns.ofCommands(
            1,
            "JAVA_OPTS=-Xmx64m " + today + " spectrum " + Shell.quoted(file) + " --length 1..500")[
            0]);
    try (ParikhIndex index = ParikhIndex.open(file)) {
      String peaks = Requests.bed("peaks.bed", Requests.regions(index, PEAKS, 200, 600));
      others.row(
          "sample for 640,000 peaks, --width 2114, under -Xmx512m",
          Turns.ofCommands(
              1,
              "JAVA_OPTS=-Xmx512m "
                  + today
                  + " sample "
                  + Shell.quoted(file)
                  + " --width 2114 --like "
                  + peaks
                  + " 2>&1")[0]);
    }
    Files.delete(file);
  }
}
