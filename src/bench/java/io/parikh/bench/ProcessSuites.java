package io.parikh.bench;

import io.parikh.ParikhIndex;
import io.parikh.model.Query;
import io.parikh.model.RecordInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** The suites that time whole processes on chromosome X, as a user at a shell would. */
final class ProcessSuites {
  private static final String SOURCE = quoted(Corpus.CHR_X.source());
  private static final String SCRATCH = quoted(Corpus.folder().resolve("scratch.pkx"));
  private static final String RANGE = "'200:GC=70%..'";

  private ProcessSuites() {}

  private static String quoted(Path path) {
    return "'" + path.toString().replace("'", "'\\''") + "'";
  }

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
        + quoted(Corpus.CHR_X.index())
        + " --no-header "
        + flags;
  }

  static void processes() throws IOException {

    Table table = new Table("Whole processes on chromosome X", "Job", "s", "Beside", "s", "Ratio");

    double gzip = Shell.seconds(5, "gzip -dc " + SOURCE + " >/dev/null");
    double built = Shell.seconds(3, build(""));
    table.row("build", built, "gzip -dc", gzip, built / gzip);
    double jvm = Shell.seconds(21, bareJvm());
    double found = Shell.seconds(21, find("--count -q A=30,C=20,G=20,T=30"));
    table.row("one-off find", found, "a JVM with an empty main", jvm, found / jvm);
    double sampled =
        Shell.seconds(
            3,
            "bin/parikh sample "
                + quoted(Corpus.CHR_X.index())
                + " --like "
                + quoted(regions())
                + " >/dev/null 2>&1");
    table.row("sample, 20,000 regions", sampled, "one-off find", found, sampled / found);

    Table sizes = new Table("Index of chromosome X", "Flags", "Build, s", "Bytes for each base");
    for (String flags : List.of("", "--compact", "--binary GC")) {
      double seconds = Shell.seconds(1, build(flags));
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
    return quoted(Path.of(System.getProperty("java.home"), "bin", "java"))
        + " -cp target/test-classes '"
        + Empty.class.getName()
        + "'";
  }

  private static Path regions() throws IOException {
    Random random = new Random(4);
    List<String> lines = new ArrayList<>();
    try (ParikhIndex index = ParikhIndex.open(Corpus.CHR_X.index())) {
      RecordInfo record = index.record(0);
      while (lines.size() < 20_000) {
        long start = random.nextLong(record.length() - 1000);
        long end = start + 200 + random.nextInt(801);
        if (!index.extract(0, start, end).contains("N")) {
          lines.add(record.name() + "\t" + start + "\t" + end);
        }
      }
    }
    return Files.write(Corpus.folder().resolve("regions.bed"), lines);
  }

  /**
   * Needs GNU dd, which drops a file from the page cache, and util-linux, whose fincore says how
   * much is in it.
   */
  static void cold() throws IOException {

    Path index = Corpus.CHR_X.index();
    String readAhead =
        Shell.run("lsblk -ndo RA \"$(findmnt -no SOURCE -T " + quoted(index) + ")\"").strip();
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
      Shell.run("sync; dd if=" + quoted(index) + " iflag=nocache count=0 status=none");
      double cold = Shell.seconds(1, find("--count -q " + terms));
      double resident = Double.parseDouble(Shell.run("fincore -nb -o RES " + quoted(index)));
      table.row(
          length,
          cold,
          Shell.seconds(3, find("--count -q " + terms)),
          100 * resident / Files.size(index));
    }
  }

  /** Needs seqkit, and R with Biostrings. */
  static void tools() throws IOException {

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
