package io.parikh.cli.command;

import io.parikh.Shards;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.QueryOptions;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.options.WindowLengths;
import io.parikh.cli.output.MatchRows;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.OutputFiles;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.plot.DistancePlot;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.NearestOptions;
import io.parikh.model.RankedMatch;
import io.parikh.model.Target;
import io.parikh.model.Verification;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code nearest} command: ranks windows by how far their composition is from each target
 * composition.
 */
final class NearestCommand implements Subcommand {
  private static final Option TOP =
      Option.text(
          "--top",
          "K",
          "Print the best K windows of each query, none overlapping a better one; 10 by default.");
  private static final Option PER_RECORD =
      Option.flag(
          "--per-record",
          "Print only the best window of each record: all in the text's order, or the best K with --top.");
  private static final Option WITHIN =
      Option.text(
          "--within",
          "P%",
          "Print only windows in which at most this share of the letters would have to change.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Rank the windows whose composition is most like a target.",
        List.of(
            "parikh nearest genome.pkx -q GC=100%% --length 1k",
            "parikh nearest proteome.fa -f domains.fa --length 50..200 --per-record"),
        List.of(IndexOperands.TEXTS),
        IndexOperands.optionsForSeveral(
            RegionOptions.readingAfter(
                RegionOptions.EXCLUDE,
                QueryOptions.PATTERN.describedAs("Look for the composition of these letters."),
                QueryOptions.QUERY.describedAs(
                    "Look for the shares of counts, as in A=3,C=1, or for percentages, as in GC=60%% or 200:Q=30%%,NS=25%%."),
                QueryOptions.FILE,
                QueryOptions.COLUMN,
                QueryOptions.NAME_COLUMN,
                QueryOptions.BOTH_STRANDS.describedAs("Rank reverse complements too."),
                WindowLengths.OPTIONAL.describedAs(
                    "One window length, or a range; by default that of each query."),
                TOP,
                PER_RECORD,
                WITHIN,
                FindCommand.BED.describedAs(
                    "Print six-column BED, which counts from 0 and has no header, and then the distance."),
                FindCommand.TEXT,
                SharedOptions.NO_HEADER,
                SharedOptions.PLOT.describedAs(
                    "Draw the distances along the text, or their histogram with --per-record."),
                RegionOptions.REGION,
                RegionOptions.REGIONS,
                RegionOptions.EXCLUDE,
                SharedOptions.THREADS,
                QueryOptions.SKIP_INVALID,
                QueryOptions.ENCODING,
                SharedOptions.QUIET,
                SharedOptions.OUTPUT)));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    QueryOptions.check(args);
    NearestOptions options = checkedOptions(args);
    IndexOperands texts = new IndexOperands(args.operands(), args, terminal);

    try (OutputFiles results =
            SharedOptions.results(
                args,
                terminal,
                texts.files(),
                QueryOptions.FILE,
                RegionOptions.REGIONS,
                RegionOptions.EXCLUDE);
        Shards shards = texts.openForSearch(Verification.STRUCTURE)) {
      List<Target> targets = QueryOptions.targets(args, terminal, shards, options);
      options =
          options
              .withRegions(new RegionOptions(args, terminal, shards).read())
              .withProgress(SharedOptions.progress(args, terminal));
      Output out = SharedOptions.output(args, results);
      Output plotFile = SharedOptions.plot(args, results);
      DistancePlot plot = plotFile == null ? null : new DistancePlot(targets, options.perRecord());
      BitSet answered;
      try (Stream<RankedMatch> windows = shards.nearestEach(targets, options)) {
        answered = write(args, shards, targets, windows.iterator(), out, plot);
      }
      if (plotFile != null && plot != null) {

        plotFile.raw(plot.draw(shards.indexes(), IndexOperands.title(args.operands())));
      }
      results.commit();
      if (!args.has(WITHIN)) {
        warnOfMissingRows(targets, answered, terminal);
      }
    }
    return 0;
  }

  private static NearestOptions checkedOptions(Arguments args) {
    NearestOptions options =
        NearestOptions.defaults()
            .withThreads(SharedOptions.threads(args))
            .withPerRecord(args.has(PER_RECORD));
    if (args.has(WindowLengths.OPTIONAL)) {
      WindowLengths lengths = WindowLengths.read(args);
      options = options.withLengths(lengths.shortest(), lengths.longest());
    }
    if (args.has(WITHIN)) {
      String text = args.text(WITHIN, "");
      BigDecimal percent = SharedOptions.percentage(WITHIN, text, text);
      Misuse.unless(percent.stripTrailingZeros().scale() <= 7, "--within is limited to 7 decimals");
      options = options.withDistanceWithin(percent.doubleValue());
    }
    try {
      return args.has(TOP) ? options.withTop(args.positive(TOP, 1)) : options;
    } catch (IllegalArgumentException e) {
      throw new Misuse("--top: " + e.getMessage());
    }
  }

  /**
   * Writes the header and a row for each of the {@code windows}, and adds each to {@code plot}.
   * Returns the indexes in {@code targets} of those that got a row.
   */
  private static BitSet write(
      Arguments args,
      Shards shards,
      List<Target> targets,
      Iterator<RankedMatch> windows,
      Output out,
      @Nullable DistancePlot plot)
      throws IOException {
    boolean bed = args.has(FindCommand.BED);
    boolean text = args.has(FindCommand.TEXT);
    if (!bed && !args.has(SharedOptions.NO_HEADER)) {
      out.raw("query\trecord\tstart\tend\tstrand\tdistance" + (text ? "\ttext\n" : "\n"));
    }
    MatchRows rows = new MatchRows(out, shards.indexes(), i -> targets.get(i).name(), bed, text);
    BitSet answered = new BitSet();
    while (windows.hasNext()) {
      RankedMatch window = windows.next();
      rows.write(window);
      answered.set(window.match().query());
      if (plot != null) {
        plot.add(window);
      }
    }
    return answered;
  }

  /**
   * Warns of the {@code targets} whose bits are clear in {@code answered}. Without {@code
   * --within}, a target gets no row only if the text has no window of its lengths.
   */
  private static void warnOfMissingRows(List<Target> targets, BitSet answered, Terminal terminal) {
    int missing = targets.size() - answered.cardinality();
    if (missing > 0) {
      terminal.warn(
          "no window is long enough for '"
              + targets.get(answered.nextClearBit(0)).name()
              + (missing == 1 ? "'" : "' and " + (missing - 1) + " more")
              + ", as a window lies in one record and region and holds no barrier");
    }
  }
}
