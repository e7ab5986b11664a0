package io.parikh.cli.command;

import io.parikh.IndexBuilder;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.IndexReport;
import io.parikh.cli.output.Results;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.Alphabet;
import io.parikh.model.BuildListener;
import io.parikh.model.BuildSummary;
import io.parikh.model.InputFormat;
import io.parikh.model.LineMode;
import io.parikh.model.ProgressListener;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/** Builds an index. */
final class BuildCommand implements Subcommand {
  private static final Option INDEX =
      Option.of("-o --output", Option.Kind.REQUIRED_TEXT, "INDEX", "The index to write.");
  private static final Option ALPHABET =
      Option.text("--alphabet", "A", "auto (default), dna, protein, text or bytes.");
  private static final Option FORMAT =
      Option.text("--format", "F", "auto (default), fasta, fastq or text.");
  private static final Option LINES =
      Option.flag("--lines", "Make each line of plain text a record.");
  private static final Option JOIN_LINES =
      Option.flag("--join-lines", "Drop the line ends of plain text.");
  private static final Option IGNORE_CASE =
      Option.flag("--ignore-case", "Make upper and lower case one symbol.");
  private static final Option FOLD =
      Option.repeated("--fold", "GROUP", "Make these letters one symbol. Repeatable.");
  private static final Option BINARY =
      Option.text("--binary", "GROUP", "Add pmin/pmax tables for these letters.");
  private static final Option COMPACT =
      Option.flag("--compact", "Leave out the inverted table and fingerprints.");
  private static final Option FORCE = Option.flag("--force", "Replace the index if it exists.");
  private static final Option QUIET =
      SharedOptions.QUIET.describedAs("Show no progress and no summary.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Build an index from FASTA, FASTQ, 2bit or text files, compressed or not.",
        List.of("parikh build genome.fa.gz -o genome.pkx --binary GC"),
        List.of(new Syntax.Operand("INPUT", true, "A file, or - for standard input.")),
        List.of(
            INDEX,
            ALPHABET,
            FORMAT,
            SharedOptions.ENCODING,
            LINES,
            JOIN_LINES,
            IGNORE_CASE,
            FOLD,
            BINARY,
            COMPACT,
            SharedOptions.THREADS,
            FORCE,
            QUIET));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    String output = args.text(INDEX, "");
    IndexBuilder builder = configured(args);
    for (String input : args.operands()) {
      if (input.equals("-")) {
        builder.add(terminal.in(), "stdin");
      } else {
        builder.add(Path.of(input));
      }
    }
    Results.refuseInputs(output, args.operands());
    ProgressListener progress = args.has(QUIET) ? ProgressListener.NONE : terminal.progressAtOnce();
    BuildSummary summary =
        builder
            .listener(
                new BuildListener() {
                  @Override
                  public void warning(String message) {
                    terminal.warn(message);
                  }

                  @Override
                  public void progress(String stage, long done, long total) {
                    progress.progress(stage, done, total);
                  }
                })
            .writeTo(Path.of(output));
    if (!args.has(QUIET)) {
      terminal.note("built " + output);
      IndexReport.summary(summary.index(), " (" + summary.alphabetReason() + ")")
          .forEach(line -> terminal.note("  " + line));
    }
    return 0;
  }

  private static IndexBuilder configured(Arguments args) {
    Misuse.unless(
        !(args.has(LINES) && args.has(JOIN_LINES)), "--lines and --join-lines exclude each other");
    int threads = SharedOptions.threads(args);
    Misuse.unless(
        !args.text(INDEX, "").equals("-"),
        "an index is a file, so it cannot go to standard output");
    SharedOptions.requireOneStandardInput(args.operands());
    IndexBuilder builder =
        IndexBuilder.create()
            .alphabet(args.choice(ALPHABET, Alphabet.AUTO))
            .format(args.choice(FORMAT, InputFormat.AUTO))
            .lines(
                args.has(LINES)
                    ? LineMode.SPLIT
                    : args.has(JOIN_LINES) ? LineMode.JOIN : LineMode.KEEP)
            .ignoreCase(args.has(IGNORE_CASE))
            .compact(args.has(COMPACT))
            .threads(threads)
            .replaceExisting(args.has(FORCE));
    args.all(FOLD).forEach(builder::fold);
    Charset encoding = SharedOptions.encoding(args);
    if (encoding != null) {
      builder.encoding(encoding);
    }
    String binary = args.text(BINARY);
    return binary == null ? builder : builder.binary(binary);
  }
}
