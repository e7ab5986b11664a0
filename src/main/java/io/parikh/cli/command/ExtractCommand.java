package io.parikh.cli.command;

import io.parikh.ListReader;
import io.parikh.ParikhIndex;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Fasta;
import io.parikh.cli.output.Results;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.Region;
import java.io.IOException;
import java.util.List;

/** Prints original letters. */
final class ExtractCommand implements Subcommand {
  @Override
  public Syntax syntax() {
    return new Syntax(
        "Print records or parts of them as FASTA, with their original letters.",
        List.of("parikh extract genome.pkx chr1:1,001-1,200"),
        List.of(
            new Syntax.Operand("INDEX", false, "An index or a sequence file."),
            new Syntax.Operand(
                "NAME[:START-END]", true, "A record, or a 1-based inclusive range of it.")),
        List.of(SharedOptions.QUIET, SharedOptions.OUTPUT));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    String file = args.operands().get(0);
    try (ParikhIndex index = IndexOperands.openOrBuild(file, args, terminal);
        Results results = SharedOptions.results(args, terminal, List.of(file))) {
      ListReader reader = SharedOptions.listReader(args, terminal);
      List<Region> regions =
          args.operands().stream().skip(1).map(text -> reader.region(text, index, true)).toList();
      Fasta fasta =
          new Fasta(
              index,
              SharedOptions.output(args, results),
              SharedOptions.progress(args, terminal),
              regions.stream().mapToLong(Region::length).sum());
      for (Region region : regions) {
        fasta.write(
            index.record(region.recordName()).orElseThrow().number(), region, region.name());
      }
      results.commit();
    }
    return 0;
  }
}
