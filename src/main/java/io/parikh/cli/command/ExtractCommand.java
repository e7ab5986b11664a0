package io.parikh.cli.command;

import io.parikh.Searchable;
import io.parikh.Shards;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Fasta;
import io.parikh.cli.output.OutputFiles;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.cli.syntax.Topic;
import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.Strand;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The {@code extract} command: prints records or regions as FASTA, with the letters that the input
 * had.
 */
final class ExtractCommand implements Subcommand {
  private static final Option REGIONS =
      RegionOptions.REGIONS.describedAs("Also the regions of this file. Repeatable.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Print records or parts of them as FASTA, with their original letters.",
        List.of(
            "parikh extract genome.pkx chr1:1,001-1,200",
            "parikh extract genome.pkx --regions genes.bed --split --stranded"),
        List.of(
            IndexOperands.TEXT,
            new Syntax.Operand(
                "NAME[:START-END]", true, true, "A record, or a 1-based inclusive range of it.")),
        IndexOperands.options(
            RegionOptions.readingAfter(
                REGIONS,
                REGIONS,
                ProfileCommand.STRANDED.under(Topic.OUTPUT),
                SharedOptions.SKIP_INVALID,
                SharedOptions.ENCODING,
                SharedOptions.QUIET,
                SharedOptions.OUTPUT)));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    Misuse.unless(
        args.operands().size() > 1 || args.has(REGIONS),
        "give a NAME[:START-END], or a file with --regions");
    IndexOperands texts = new IndexOperands(args.operands().subList(0, 1), args, terminal);
    try (OutputFiles results = SharedOptions.results(args, terminal, texts.files(), REGIONS);
        Shards shards = texts.open(true)) {
      Searchable index = shards.withUniqueNames();
      IndexOperands.requireDna(index, args, ProfileCommand.STRANDED);
      RegionOptions options = new RegionOptions(args, terminal, index);
      List<Region> typed = options.operands(args.operands().subList(1, args.operands().size()));
      Fasta fasta =
          new Fasta(
              index,
              SharedOptions.output(args, results),
              SharedOptions.progress(args, terminal),
              args.has(REGIONS) ? 0 : typed.stream().mapToLong(Region::length).sum());
      for (Region region : typed) {
        fasta.write(
            index.record(region.recordName()).orElseThrow().number(),
            List.of(region),
            Strand.FORWARD,
            region.name());
      }
      for (String file : args.all(REGIONS)) {
        try (Stream<RegionRow> rows = options.rows(file)) {
          for (Iterator<RegionRow> each = rows.iterator(); each.hasNext(); ) {
            RegionRow row = each.next();
            fasta.write(
                index.record(row.recordName()).orElseThrow().number(),
                row.parts(),
                args.has(ProfileCommand.STRANDED) ? row.strand() : Strand.FORWARD,
                Fasta.header(row.recordName(), row.start(), row.end())
                    + row.name().map(name -> " " + name).orElse(""));
          }
        }
      }
      results.commit();
    }
    return 0;
  }
}
