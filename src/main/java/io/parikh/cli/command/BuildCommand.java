package io.parikh.cli.command;

import io.parikh.IndexBuilder;
import io.parikh.cli.options.BuildOptions;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.InputLists;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.IndexReport;
import io.parikh.cli.output.OutputFiles;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.BuildSummary;
import io.parikh.model.ProgressListener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The {@code build} command: writes an index of some sequence or text files. */
final class BuildCommand implements Subcommand {
  private static final Option INDEX =
      Option.of("-o --output", Option.Kind.REQUIRED_TEXT, "INDEX", "The index to write.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Build an index from FASTA, FASTQ, 2bit or text files, compressed or not.",
        List.of(
            "parikh build genome.fa.gz -o genome.pkx --binary GC",
            "parikh build proteome.fa.gz -o proteome.pkx --lengths 7..30"),
        List.of(
            new Syntax.Operand(
                "INPUT", true, true, "A file, a folder of files, or - for standard input.")),
        BuildOptions.after(INDEX, InputLists.INPUTS));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    String output = args.text(INDEX, "");
    Misuse.unless(!output.equals("-"), "an index is a file, so it cannot go to standard output");
    List<String> inputs = args.all(InputLists.INPUTS);
    inputs.addAll(args.operands());
    SharedOptions.requireOneStandardInput(inputs);
    IndexBuilder builder = BuildOptions.builder(args);
    IndexOperands.addTo(builder, args.operands(), terminal);
    OutputFiles.refuseInputs(output, inputs);
    ProgressListener progress =
        args.has(BuildOptions.QUIET) ? ProgressListener.NONE : terminal.buildProgress();
    BuildSummary summary =
        builder.listener(BuildOptions.listener(args, terminal, progress)).writeTo(Path.of(output));
    if (!args.has(BuildOptions.QUIET)) {
      terminal.note("built " + output);
      IndexReport.summary(summary.index(), " (" + summary.alphabetReason() + ")")
          .forEach(line -> terminal.note("  " + line));
    }
    return 0;
  }
}
