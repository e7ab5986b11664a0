package io.parikh.cli;

import io.parikh.IndexBuilder;
import io.parikh.model.Alphabet;
import io.parikh.model.BuildSummary;
import io.parikh.model.InputFormat;
import io.parikh.model.LineMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "build",
    description = "Build an index from FASTA, FASTQ or text files, compressed or not.",
    footer = "  parikh build genome.fa.gz -o genome.pkx --binary GC")
final class BuildCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file, or - for standard input.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "INDEX",
      description = "The index to write.")
  String output = "";

  @Option(
      names = "--alphabet",
      paramLabel = "A",
      description = "auto (default), dna, protein, text or bytes.")
  String alphabet = "auto";

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "auto (default), fasta, fastq or text.")
  String format = "auto";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The inputs' encoding, if not evident.")
  @Nullable String encoding;

  @Option(names = "--lines", description = "Make each line of plain text a record.")
  boolean lines;

  @Option(names = "--join-lines", description = "Drop the line ends of plain text.")
  boolean joinLines;

  @Option(names = "--ignore-case", description = "Make upper and lower case one symbol.")
  boolean ignoreCase;

  @Option(
      names = "--fold",
      paramLabel = "GROUP",
      description = "Make these letters one symbol. Repeatable.")
  List<String> folds = new ArrayList<>();

  @Option(
      names = "--binary",
      paramLabel = "GROUP",
      description = "Add pmin/pmax tables for these letters.")
  @Nullable String binary;

  @Option(names = "--compact", description = "Leave out the inverted table and fingerprints.")
  boolean compact;

  @Option(names = "--threads", paramLabel = "N", description = "The default is one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--force", description = "Replace the index if it exists.")
  boolean force;

  @Option(names = "--quiet", description = "Show no progress and no summary.")
  boolean quiet;

  @Override
  int run(Terminal terminal) throws IOException {
    IndexBuilder builder = configured();
    for (String input : inputs) {
      if (input.equals("-")) {
        builder.add(terminal.in(), "stdin");
      } else {
        builder.add(Path.of(input));
      }
    }
    Output.refuseInputs(output, inputs);
    BuildSummary summary;
    try (ProgressBar bar = new ProgressBar(terminal, !quiet)) {
      summary = builder.listener(bar).writeTo(Path.of(output));
    }
    if (!quiet) {
      terminal.note("built " + output);
      Facts.summary(summary.index(), " (" + summary.alphabetReason() + ")")
          .forEach(line -> terminal.note("  " + line));
    }
    return 0;
  }

  private IndexBuilder configured() {
    require(!(lines && joinLines), "--lines and --join-lines exclude each other");
    require(threads >= 1, "--threads must be at least 1");
    require(!output.equals("-"), "an index is a file, so it cannot go to standard output");
    requireOneStandardInput(inputs);
    IndexBuilder builder =
        IndexBuilder.create()
            .alphabet(choice("--alphabet", alphabet, Alphabet.class))
            .format(choice("--format", format, InputFormat.class))
            .lines(lines ? LineMode.SPLIT : joinLines ? LineMode.JOIN : LineMode.KEEP)
            .ignoreCase(ignoreCase)
            .compact(compact)
            .threads(threads)
            .replaceExisting(force);
    folds.forEach(builder::fold);
    if (encoding != null) {
      builder.encoding(charset(encoding));
    }
    return binary == null ? builder : builder.binary(binary);
  }
}
