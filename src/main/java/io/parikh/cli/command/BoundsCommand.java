package io.parikh.cli.command;

import io.parikh.ParikhIndex;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.options.WindowLengths;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.OutputFiles;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.Bounds;
import io.parikh.model.ProgressListener;
import io.parikh.model.Verification;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;

/**
 * The {@code bounds} command: prints, for each window length, the least (pmin) and the greatest
 * (pmax) count of a group of letters in any window.
 */
final class BoundsCommand implements Subcommand {

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Print the least and greatest count of some letters, such as GC, in any window of each length.",
        List.of("parikh bounds genome.pkx --length 100..110"),
        List.of(
            new Syntax.Operand(
                "INDEX",
                false,
                "An index from 'parikh build --binary GC', which names the letters, or of a text with only two different letters.")),
        List.of(
            WindowLengths.OPTIONAL,
            SharedOptions.NO_HEADER,
            SharedOptions.QUIET,
            SharedOptions.OUTPUT));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    String file = args.operands().get(0);
    IndexOperands.requireOneIndex(file, "bounds");
    WindowLengths lengths = WindowLengths.read(args);
    try (ParikhIndex index =
            IndexOperands.openIndex(file, Verification.STRUCTURE, ProgressListener.NONE);
        OutputFiles results = SharedOptions.results(args, terminal, List.of(file))) {
      Iterator<Bounds> rows =
          index
              .bounds(lengths.shortest(), lengths.longest(), SharedOptions.progress(args, terminal))
              .iterator();
      lengths.warnIfTooLong(file, index, terminal);
      Output out = SharedOptions.output(args, results);
      out.raw(args.has(SharedOptions.NO_HEADER) ? "" : "length\tpmin\tpmax\n");
      while (rows.hasNext()) {
        Bounds bounds = rows.next();
        out.field(bounds.length()).field(bounds.min()).field(bounds.max()).endRow();
      }
      results.commit();
    }
    return 0;
  }
}
