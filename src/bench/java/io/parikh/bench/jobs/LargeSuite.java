package io.parikh.bench.jobs;

import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.Genomes;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Whole processes on a large soft-masked genome. It needs 15 GB of disk for 3.1 Gb. */
public final class LargeSuite {
  private static final int PEAKS = 640_000;

  private LargeSuite() {}

  public static void run() throws IOException {
    String inputs = Genomes.human().stream().map(Shell::quoted).collect(Collectors.joining(" "));
    Path file = Corpus.folder().resolve("human.pkx");
    String today = ReleaseSuite.TODAY;
    Table others = new Table(Genomes.humanSize(), "Job", "s");
    others.row(
        "build",
        Turns.ofCommands(
            1, today + " build --quiet --force " + inputs + " -o " + Shell.quoted(file))[0]);
    others.row("bytes for each base", ReleaseSuite.bytesPerSymbol(file));
    others.row(
        "find --count, m = 30",
        Turns.ofCommands(5, today + " find " + Shell.quoted(file) + " --count -q A=9,C=6,G=6,T=9")[
            0]);
    others.row(
        "profile, from the FASTA files",
        Turns.ofCommands(1, today + " profile --quiet " + inputs)[0]);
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
