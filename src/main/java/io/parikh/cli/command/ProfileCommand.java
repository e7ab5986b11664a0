package io.parikh.cli.command;

import io.parikh.ParikhIndex;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.QueryOptions;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Results;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.profile.Cut;
import io.parikh.cli.profile.Form;
import io.parikh.cli.profile.Profile;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.Alphabet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Prints the composition of regions. */
final class ProfileCommand implements Subcommand {
  private static final Option TILES =
      Option.text("--tiles", "W", "Cut each region into tiles, as in 1000, 1k, 1M or 1e3.");
  private static final Option STEP =
      Option.text("--step", "S", "Start a tile every S letters; W by default.");
  private static final Option AROUND =
      Option.text(
          "--around", "W[,W...]", "Count a window of each width around each region's middle.");
  private static final Option LETTERS =
      Option.repeated(
          "--letters", "GROUP", "Count this group, in place of each symbol. Repeatable.");
  private static final Option STRANDED =
      Option.flag("--stranded", "Count the reverse complement of a region on strand -.");
  private static final Option BED =
      Option.flag("--bed", "Begin each row as BED does: 0-based, half-open.");
  private static final Option NUC = Option.flag("--nuc", "Print what 'bedtools nuc' prints.");
  private static final Option BEDGRAPH = Option.flag("--bedgraph", "Print one value as bedGraph.");
  private static final Option WIG =
      Option.flag("--wig", "Print one value of tiles as fixed-step WIG.");
  private static final Option VALUE =
      Option.text(
          "--value",
          "COLUMN",
          "The column of a track or a plot; gc or the first group by default.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Print the letter composition of regions, or of each record.",
        List.of(
            "parikh profile genome.pkx --regions peaks.bed",
            "parikh profile genome.pkx --tiles 1M --wig --plot gc.svg"),
        List.of(new Syntax.Operand("INDEX", false, "An index or a sequence file.")),
        List.of(
            RegionOptions.REGION,
            RegionOptions.REGIONS,
            TILES,
            STEP,
            AROUND,
            LETTERS,
            STRANDED,
            BED,
            NUC,
            BEDGRAPH,
            WIG,
            VALUE,
            SharedOptions.PLOT.describedAs(
                "Draw the value along the records for tiles, and else its histogram."),
            SharedOptions.SKIP_INVALID,
            SharedOptions.ENCODING,
            SharedOptions.THREADS,
            SharedOptions.NO_HEADER,
            SharedOptions.QUIET,
            SharedOptions.OUTPUT));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    Form form = form(args);
    Cut cut = cut(args);
    boolean valued = form.isTrack() || args.has(SharedOptions.PLOT);
    Misuse.unless(valued || !args.has(VALUE), "--value is for --bedgraph, --wig and --plot");
    SharedOptions.threads(args);
    String file = args.operands().get(0);
    try (Results results =
            SharedOptions.results(args, terminal, List.of(file), RegionOptions.REGIONS);
        ParikhIndex index = IndexOperands.openOrBuild(file, args, terminal)) {
      if (index.info().alphabet() != Alphabet.DNA && (args.has(NUC) || args.has(STRANDED))) {
        throw new IllegalArgumentException(
            (args.has(NUC) ? "--nuc" : "--stranded")
                + " is for DNA, and "
                + file
                + " is not a dna index");
      }
      List<String> groups =
          args.all(LETTERS).stream().map(group -> QueryOptions.group(group, index)).toList();
      Profile.of(index, form, cut, groups, valued ? args.text(VALUE, "") : null)
          .write(
              args,
              terminal,
              args.has(STRANDED),
              SharedOptions.output(args, results),
              SharedOptions.plot(args, results));
      results.commit();
    }
    return 0;
  }

  private static Form form(Arguments args) {
    Misuse.unless(
        args.all(BED, NUC, BEDGRAPH, WIG).size() <= 1,
        "--bed, --nuc, --bedgraph and --wig exclude each other");
    Misuse.unless(args.has(TILES) || !args.has(WIG), "--wig has a fixed step, so it needs --tiles");
    Misuse.unless(
        !(args.has(NUC) && args.has(LETTERS)),
        "--nuc has columns of its own, so it takes no --letters");
    return args.has(BED)
        ? Form.BED
        : args.has(NUC)
            ? Form.NUC
            : args.has(BEDGRAPH) ? Form.BEDGRAPH : args.has(WIG) ? Form.WIG : Form.TABLE;
  }

  private static Cut cut(Arguments args) {
    Misuse.unless(
        !(args.has(TILES) && args.has(AROUND)), "--tiles and --around exclude each other");
    Misuse.unless(args.has(TILES) || !args.has(STEP), "--step needs --tiles");
    long tile = args.has(TILES) ? SharedOptions.width(TILES, args.text(TILES, "")) : 0;
    List<Long> around = new ArrayList<>();
    for (String width : SharedOptions.listed(args, AROUND)) {
      around.add(SharedOptions.width(AROUND, width));
    }
    return new Cut(
        tile, args.has(STEP) ? SharedOptions.width(STEP, args.text(STEP, "")) : tile, around);
  }
}
