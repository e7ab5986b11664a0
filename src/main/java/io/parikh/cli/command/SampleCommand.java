package io.parikh.cli.command;

import io.parikh.ParikhIndex;
import io.parikh.Shards;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.OutputFiles;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.sample.Draws;
import io.parikh.cli.sample.Matching;
import io.parikh.cli.sample.SamplePlot;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.cli.syntax.Topic;
import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.RegionSet;
import io.parikh.model.SampleOptions;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * The {@code sample} command: draws random control windows with the length and composition of given
 * regions.
 */
final class SampleCommand implements Subcommand {
  private static final Option LIKE =
      Option.of("--like", Option.Kind.REQUIRED_TEXT, "BED", "The regions to resemble.");
  private static final Option EXCLUDE =
      RegionOptions.EXCLUDE.describedAs("Regions that no draw may overlap. Repeatable.");
  private static final Option DRAWS =
      Option.text("-n --draws", "N", "Draw N windows for each region; 1 by default.");
  private static final Option WIDTH =
      Option.text(
          "--width", "W", "First give each region this length, around its summit or its middle.");
  private static final Option NEAREST =
      Option.flag("--nearest", "Where no window is left, widen the tolerances until one is.");
  private static final Option SAME_RECORD =
      Option.flag("--same-record", "Draw from the region's own record.").under(Topic.REGIONS);
  private static final Option SEED = Option.text("--seed", "S", "The random seed; 0 by default.");
  private static final Option FASTA =
      Option.flag("--fasta", "Print the letters of the draws as FASTA.").under(Topic.OUTPUT);
  private static final Option UNMATCHED =
      Option.text("--unmatched", "FILE", "Write the regions that got too few draws, as BED.")
          .under(Topic.OUTPUT);

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Draw random control windows with the length and composition of given regions.",
        List.of(
            "parikh sample genome.pkx --like peaks.bed -n 5 --within 1%% --seed 7",
            "parikh sample genome.pkx --like peaks.narrowPeak --width 500 --fasta"),
        List.of(
            new Syntax.Operand(
                "INDEX", false, "An index, a sequence file, or a folder of sequence files.")),
        IndexOperands.options(
            RegionOptions.readingAfter(
                EXCLUDE,
                LIKE,
                DRAWS,
                WIDTH,
                Matching.MATCH,
                Matching.WITHIN,
                NEAREST,
                RegionOptions.REGION.describedAs(
                    "Draw only from this record or range. Repeatable."),
                RegionOptions.REGIONS.describedAs("Draw only from these regions. Repeatable."),
                EXCLUDE,
                SAME_RECORD,
                SEED,
                FASTA,
                UNMATCHED,
                SharedOptions.PLOT.describedAs(
                    "Also plot the composition of the regions, of the draws and of the whole text."),
                SharedOptions.SKIP_INVALID,
                SharedOptions.ENCODING.describedAs(
                    "The text encoding of the files of regions, such as UTF-16LE, if it is not found rightly."),
                SharedOptions.THREADS,
                SharedOptions.QUIET,
                SharedOptions.OUTPUT)));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    IndexOperands.requireOneIndex(args.operands().get(0), "sample");
    IndexOperands texts = new IndexOperands(args.operands(), args, terminal);

    Matching matching = Matching.read(args);
    SampleOptions options =
        SampleOptions.defaults()
            .withDraws(args.positive(DRAWS, 1))
            .withSeed(args.number(SEED, 0))
            .withWidth(args.has(WIDTH) ? SharedOptions.width(WIDTH, args.text(WIDTH, "")) : 0)
            .withNearest(args.has(NEAREST))
            .withSameRecord(args.has(SAME_RECORD))
            .withThreads(SharedOptions.threads(args))
            .withProgress(SharedOptions.progress(args, terminal));
    try (OutputFiles results =
            SharedOptions.results(
                args, terminal, texts.files(), LIKE, RegionOptions.REGIONS, RegionOptions.EXCLUDE);
        Shards shards = texts.open(false)) {
      ParikhIndex index = shards.indexes().get(0);
      RegionOptions given = new RegionOptions(args, terminal, index);
      List<Region> regions = regions(args, given);
      options =
          matching
              .applyTo(options)
              .withRegions(given.included())
              .withExcluded(given.without(RegionSet.whole()).excluded());
      Output out = SharedOptions.output(args, results);
      Output unmatched = args.has(UNMATCHED) ? results.open(args.text(UNMATCHED, "")) : null;
      Output plot = SharedOptions.plot(args, results);
      Draws draws = Draws.of(index, regions, options);
      if (args.has(FASTA)) {
        draws.writeFasta(out);
      } else {
        draws.writeBed(out);
      }
      if (unmatched != null) {
        draws.writeUnmatched(unmatched);
      }
      if (plot != null) {
        plot.raw(new SamplePlot(draws).draw(IndexOperands.title(args.operands())));
      }
      results.commit();
      draws.report(matching, terminal);
    }
    return 0;
  }

  /**
   * Reads the regions of {@code --like}. With {@code --width}, a row that has a summit becomes the
   * empty region at that summit, so that the width is centred there.
   */
  private static List<Region> regions(Arguments args, RegionOptions given) throws IOException {
    boolean centred = args.has(WIDTH);
    try (Stream<RegionRow> rows = given.rows(args.text(LIKE, ""))) {
      return rows.flatMap(
              row -> {
                OptionalLong summit = centred ? row.summit() : OptionalLong.empty();
                return summit.isEmpty()
                    ? row.parts().stream()
                    : Stream.of(
                        new Region(
                            row.recordName(),
                            summit.getAsLong(),
                            summit.getAsLong(),
                            row.region().name()));
              })
          .toList();
    }
  }
}
