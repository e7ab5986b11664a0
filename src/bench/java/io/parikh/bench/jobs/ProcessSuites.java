package io.parikh.bench.jobs;

import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.HeapText;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import io.parikh.model.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** The suites that time whole processes on chromosome X, as a user at a shell would. */
public final class ProcessSuites {
  private static final String SOURCE = Shell.quoted(Corpus.CHR_X.source());
  private static final String SCRATCH = Shell.quoted(Corpus.folder().resolve("scratch.pkx"));
  private static final String RANGE = "'200:GC=70%..'";

  private ProcessSuites() {}

  private static String build(String flags) {
    return "JAVA_OPTS=-Xmx256m bin/parikh build --quiet --force "
        + SOURCE
        + " -o "
        + SCRATCH
        + " "
        + flags;
  }

  private static String find(String flags) throws IOException {
    return "JAVA_OPTS=-Xmx64m bin/parikh find "
        + Shell.quoted(Corpus.CHR_X.index())
        + " --no-header "
        + flags;
  }

  public static void processes() throws IOException {

    Table table = new Table("Whole processes on chromosome X", "Job", "s", "Beside", "s", "Ratio");

    double[] built = Turns.ofCommands(3, build(""), "gzip -dc " + SOURCE);
    table.row("build", built[0], "gzip -dc", built[1], built[0] / built[1]);
    double[] found = Turns.ofCommands(21, find("--count -q A=30,C=20,G=20,T=30"), bareJvm());
    table.row("one-off find", found[0], "a JVM with an empty main", found[1], found[0] / found[1]);

    Table sizes = new Table("Index of chromosome X", "Flags", "Build, s", "Bytes for each base");
    for (String flags : List.of("", "--compact", "--binary GC")) {
      double seconds = Turns.ofCommands(1, build(flags))[0];
      try (ParikhIndex index = ParikhIndex.open(Corpus.folder().resolve("scratch.pkx"))) {
        sizes.row(
            flags.isEmpty() ? "none" : flags,
            seconds,
            index.info().fileSize() / (double) index.info().symbols());
      }
    }
  }

  /** The program of a bare JVM start. */
  public static final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
  }

  private static String bareJvm() {
    return Shell.quoted(Path.of(System.getProperty("java.home"), "bin", "java"))
        + " -cp target/test-classes '"
        + Empty.class.getName()
        + "'";
  }

  /**
   * Needs GNU dd, which drops a file from the page cache, and util-linux, whose fincore says how
   * much is in it.
   */
  public static void cold() throws IOException {

    Path index = Corpus.CHR_X.index();
    String readAhead =
        Shell.run("lsblk -ndo RA \"$(findmnt -no SOURCE -T " + Shell.quoted(index) + ")\"").strip();
    Table table =
        new Table(
            "A one-off find on an index that is not in memory, with a read-ahead of "
                + readAhead
                + " KB",
            "m",
            "Cold, s",
            "Warm, s",
            "Share of the file read, %");
    HeapText text = HeapText.of(index);
    for (int length : List.of(100, 1000, 10_000, 100_000)) {
      String terms =
          Query.anagramOf(text.cut(new Random(length), length)).terms().stream()
              .map(term -> term.letters() + "=" + term.min())
              .collect(Collectors.joining(","));
      Shell.run("sync; dd if=" + Shell.quoted(index) + " iflag=nocache count=0 status=none");
      double cold = Turns.ofCommands(1, find("--count -q " + terms))[0];
      double resident = Double.parseDouble(Shell.run("fincore -nb -o RES " + Shell.quoted(index)));
      table.row(
          length,
          cold,
          Turns.ofCommands(3, find("--count -q " + terms))[0],
          100 * resident / Files.size(index));
    }
  }

  /** Needs seqkit, and R with Biostrings. */
  public static void tools() throws IOException {

    Table table =
        new Table(
            "Counting the windows of 200 bases with at least 140 G or C", "Tool", "s", "Windows");
    Map<String, String> commands = new LinkedHashMap<>();
    commands.put("parikh find", find("--count -q " + RANGE) + " | cut -f 2");
    commands.put(
        "parikh build, then find",
        build("")
            + " && bin/parikh find "
            + SCRATCH
            + " --no-header --count -q "
            + RANGE
            + " | cut -f 2");
    commands.put(
        "Biostrings letterFrequencyInSlidingView",
        "Rscript -e 'suppressMessages(library(Biostrings)); x <- readDNAStringSet(commandArgs(TRUE))[[1]];"
            + " f <- letterFrequencyInSlidingView(x, 200, c(\"GC\", \"N\")); cat(sum(f[,1] >= 140 & f[,2] == 0))' "
            + SOURCE);
    commands.put(
        "seqkit sliding, piped to seqkit fx2tab",
        "seqkit sliding -W 200 -s 1 "
            + SOURCE
            + " | seqkit fx2tab -n -i -I -C GC -C N | awk '$2 >= 140 && $3 == 0 {n++} END {print n}'");
    for (Map.Entry<String, String> command : commands.entrySet()) {
      long start = System.nanoTime();
      String windows = Shell.run(command.getValue());
      table.row(command.getKey(), (System.nanoTime() - start) / 1e9, windows);
    }
  }
}
