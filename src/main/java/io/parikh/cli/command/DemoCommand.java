package io.parikh.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Syntax;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The {@code demo} command: runs other commands on a generated genome, and prints each command line
 * with its output.
 */
public final class DemoCommand implements Subcommand {
  /** Runs a command line, and returns its exit status. */
  public interface Program {
    int run(Terminal terminal, String... args);
  }

  private static final String GENOME = "demo.fa";
  private static final String INDEX = "demo.pkx";
  private static final String PEAKS = "peaks.bed";

  private record Step(String purpose, String command) {}

  private static final List<Step> STEPS =
      List.of(
          new Step("Ask a first question straight from the sequence file.", "profile demo.fa"),
          new Step(
              "Build the index once. N is a barrier: no match contains one.",
              "build demo.fa -o demo.pkx --binary GC"),
          new Step(
              "Count the letters of regions, in the same time whatever their length.",
              "profile demo.pkx --regions peaks.bed --region chr2"),
          new Step("Make a GC track.", "profile demo.pkx --region chr1 --tiles 300k --bedgraph"),
          new Step(
              "Find the rearrangements of a pattern.",
              "find demo.pkx -p GATTACAGATTACA --text --limit 3"),
          new Step(
              "Count windows by their letters, or by groups of letters.",
              "find demo.pkx -q A=10,C=5,G=5,T=10 -q GC=25,AT=5 --count"),
          new Step(
              "Find GC-rich regions, merged into a BED track.",
              "find demo.pkx -q 200:GC=65%.. --merge --bed"),
          new Step(
              "Allow a substitution, on either strand.",
              "find demo.pkx -p AAAAAAAAAAAAAC --mismatches 1 --both-strands --limit 3"),
          new Step(
              "See how a long query skips most of the text.",
              "find demo.pkx -q A=350,C=150,G=180,T=320 --count --explain"),
          new Step("How many windows of 4 have each GC count?", "spectrum demo.pkx --length 4"),
          new Step(
              "How GC-poor and how GC-rich does a window of 500 get?",
              "bounds demo.pkx --length 500"),
          new Step(
              "Draw control regions with the GC content of a peak.",
              "sample demo.pkx --like peaks.bed -n 2"),
          new Step("Read the original letters back.", "extract demo.pkx chr1:1-60"));

  private final Program program;

  DemoCommand(Program program) {
    this.program = program;
  }

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Index a generated genome and run some queries, showing each command.",
        List.of("parikh demo"),
        List.of(),
        List.of());
  }

  @Override
  public int run(Arguments none, Terminal terminal) throws IOException {
    Path folder = Files.createTempDirectory("parikh-demo");
    List<String> files = List.of(GENOME, INDEX, PEAKS);
    try {
      Files.writeString(folder.resolve(GENOME), genome());
      Files.writeString(folder.resolve(PEAKS), "chr1\t5000\t5300\tpeak1\n");
      terminal.print(
          "# "
              + GENOME
              + " is a generated genome of two chromosomes, with a few GC-rich islands.\n");
      for (Step step : STEPS) {
        terminal.print(
            "\n# "
                + step.purpose()
                + "\n$ parikh "
                + step.command().replaceAll("\\S*%\\S*", "'$0'")
                + "\n");
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        String[] args =
            Stream.of(step.command().split(" "))
                .map(arg -> files.contains(arg) ? folder.resolve(arg).toString() : arg)
                .toArray(String[]::new);
        int status =
            program.run(
                new Terminal(terminal.in(), shown, new PrintStream(shown, true, UTF_8), false),
                args);
        terminal.print(shown.toString(UTF_8).replace(folder + File.separator, ""));
        if (status != 0) {
          return status;
        }
      }
      terminal.print("\n# 'parikh COMMAND --help' describes each command.\n");
      return 0;
    } finally {
      for (String file : files) {
        Files.deleteIfExists(folder.resolve(file));
      }
      Files.deleteIfExists(folder);
    }
  }

  private static String genome() {
    Random random = new Random(2011);
    StringBuilder fasta = new StringBuilder();
    for (String name : List.of("chr1", "chr2")) {
      fasta.append('>').append(name).append('\n');
      for (int line = 0; line < 15_000; line++) {
        String bases = line == 7000 ? "N" : line % 6000 > 5990 ? "ACCCGGGT" : "AAACCGGTTT";
        random.ints(60, 0, bases.length()).forEach(i -> fasta.append(bases.charAt(i)));
        fasta.append('\n');
      }
    }
    return fasta.toString();
  }
}
