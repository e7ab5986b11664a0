package io.parikh.cli.command;

import io.parikh.Searchable;
import io.parikh.Shards;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.QueryOptions;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.OutputFiles;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.profile.Column;
import io.parikh.cli.profile.Counting;
import io.parikh.cli.profile.Cut;
import io.parikh.cli.profile.Form;
import io.parikh.cli.profile.Profile;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.cli.syntax.Topic;
import io.parikh.model.Kmers;
import io.parikh.model.RegionSet;
import io.parikh.model.SumBy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code profile} command: prints the letter composition or the k-mer counts of regions. */
final class ProfileCommand implements Subcommand {
  private static final Option TILES =
      Option.text(
              "--tiles",
              "W",
              "Cut each region into tiles of W letters, as in 1000, 1k or 1M, and print a row for each.")
          .under(Topic.ROWS);
  private static final Option STEP =
      Option.text("--step", "S", "Start a tile every S letters; W by default.").under(Topic.ROWS);
  private static final Option AROUND =
      Option.text(
              "--around",
              "W[,W...]",
              "Count the W letters around each region's middle, for each W.")
          .under(Topic.ROWS);
  private static final Option LETTERS =
      Option.repeated(
              "--letters",
              "GROUP",
              "Count these letters together, as in GC, and not each letter apart. Repeatable.")
          .under(Topic.COUNTS);
  private static final Option KMERS =
      Option.text(
              "--kmers",
              "K",
              "Count each word of K letters (k-mer), in place of the other columns.")
          .under(Topic.COUNTS);
  private static final Option CANONICAL =
      Option.flag("--canonical", "Count a k-mer and its reverse complement as one.")
          .under(Topic.COUNTS);
  private static final Option PYRIMIDINE =
      Option.flag(
              "--pyrimidine",
              "As --canonical, but name each pair by the k-mer with C or T in the middle.")
          .under(Topic.COUNTS);
  private static final Option TOTAL =
      Option.flag(
              "--total",
              "Print one row for all regions together, counting overlaps once, or for the whole text.")
          .under(Topic.ROWS);
  private static final Option SUM_BY =
      Option.text(
              "--sum-by",
              "file|record|name|all",
              "Add the rows up, and print one for each sequence file, each record, each name in the file of regions, or all.")
          .under(Topic.ROWS);
  private static final Option WIDE =
      Option.flag(
              "--wide", "With --around, print one row for each region, with a column for each W.")
          .under(Topic.ROWS);
  private static final Option MAX_BARRIERS =
      Option.text(
              "--max-barriers",
              "P%",
              "Give no ratio or value for a row of which more than P%% are barriers.")
          .under(Topic.COUNTS);
  private static final Option MIDDLE =
      Option.flag(
              "--middle",
              "In a track of overlapping tiles, show each tile's value only on the S letters in its middle.")
          .under(Topic.OUTPUT);
  static final Option STRANDED =
      Option.flag("--stranded", "Take the reverse complement of a region on strand -.")
          .under(Topic.COUNTS);
  private static final Option BED =
      Option.flag("--bed", "Begin each row with the columns of BED, which counts from 0.")
          .under(Topic.OUTPUT);
  private static final Option NUC =
      Option.flag("--nuc", "Print what 'bedtools nuc' prints.").under(Topic.OUTPUT);
  private static final Option BEDGRAPH =
      Option.flag("--bedgraph", "Print one column as a bedGraph track for a genome browser.")
          .under(Topic.OUTPUT);
  private static final Option WIG =
      Option.flag("--wig", "Print one column of tiles as a fixed-step WIG track.")
          .under(Topic.OUTPUT);
  private static final Option VALUE =
      Option.text(
              "--value",
              "COLUMN",
              "The column that a track, a plot or --wide shows; by default gc, or the first of --letters.")
          .under(Topic.OUTPUT);

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Print the letter composition or the k-mers of regions, or of each record.",
        List.of(
            "parikh profile genome.fa --regions peaks.bed",
            "parikh profile genome.pkx --regions exome.bed --kmers 3 --total",
            "parikh profile genomes/ --sum-by file",
            "parikh profile genome.pkx --tiles 1M --wig --plot gc.svg"),
        List.of(IndexOperands.TEXTS),
        IndexOperands.optionsForSeveral(
            RegionOptions.readingAfter(
                RegionOptions.EXCLUDE,
                RegionOptions.REGION,
                RegionOptions.REGIONS,
                RegionOptions.EXCLUDE.describedAs(
                    "Count the letters in this file's regions as barriers. Repeatable."),
                TILES,
                STEP,
                AROUND,
                WIDE,
                TOTAL,
                SUM_BY,
                LETTERS,
                KMERS,
                CANONICAL,
                PYRIMIDINE,
                STRANDED,
                MAX_BARRIERS,
                BED,
                NUC,
                BEDGRAPH,
                WIG,
                MIDDLE,
                VALUE,
                SharedOptions.PLOT.describedAs(
                    "Also draw that column: along the records with --tiles, and else as a histogram."),
                SharedOptions.SKIP_INVALID,
                SharedOptions.ENCODING,
                SharedOptions.THREADS,
                SharedOptions.NO_HEADER,
                SharedOptions.QUIET,
                SharedOptions.OUTPUT)));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    Form form = form(args);
    Cut cut = cut(args);
    checkCombinations(args);
    SumBy groupsOfRows = sumBy(args);
    long mostBarriers = mostBarriers(args);
    int length = args.positive(KMERS, 1);
    SharedOptions.threads(args);
    IndexOperands texts = new IndexOperands(args.operands(), args, terminal);
    try (OutputFiles results =
            SharedOptions.results(
                args, terminal, texts.files(), RegionOptions.REGIONS, RegionOptions.EXCLUDE);
        Shards shards = texts.open()) {
      Searchable index = shards.withUniqueNames();
      IndexOperands.requireDna(index, args, NUC, STRANDED, CANONICAL, PYRIMIDINE);
      List<String> groups =
          args.all(LETTERS).stream()
              .map(group -> QueryOptions.group(group, shards.indexes().get(0)))
              .toList();
      Kmers kmers = args.has(KMERS) ? index.kmers(length, pairing(args)) : null;
      if (kmers != null && args.has(STRANDED)) {
        // Throws before any row is printed if these k-mers have no reverse complements.
        kmers.reverseComplement(new long[kmers.words().size()]);
      }
      for (String group : groups) {
        // Throws before any row is printed if this group of letters cannot be counted.
        index.composition(0, 0, 0).count(group);
      }
      List<Column> columns =
          kmers == null ? Column.of(index.alphabet(), index.symbols(), groups) : List.of();
      RegionOptions regions = new RegionOptions(args, terminal, index);
      Profile profile =
          new Profile(
              new Counting(index, regions.without(RegionSet.whole()), mostBarriers),
              form,
              cut,
              columns,
              isValued(args) ? Column.chosen(columns, args.text(VALUE, ""), groups) : null,
              kmers,
              args.has(WIDE));
      Output out = SharedOptions.output(args, results);
      if (args.has(TOTAL)) {
        profile.writeTotal(args, terminal, regions, out);
      } else if (groupsOfRows != null) {
        profile.writeSums(args, terminal, regions, args.has(STRANDED), groupsOfRows, out);
      } else {
        profile.write(
            args, terminal, regions, args.has(STRANDED), out, SharedOptions.plot(args, results));
      }
      results.commit();
    }
    return 0;
  }

  /**
   * Returns whether the output shows the values of one chosen column, as a track, a plot and {@code
   * --wide} do.
   */
  private static boolean isValued(Arguments args) {
    return !args.all(BEDGRAPH, WIG, WIDE, SharedOptions.PLOT).isEmpty();
  }

  private static Kmers.Pairing pairing(Arguments args) {
    return args.has(CANONICAL)
        ? Kmers.Pairing.CANONICAL
        : args.has(PYRIMIDINE) ? Kmers.Pairing.PYRIMIDINE : Kmers.Pairing.NONE;
  }

  private static void checkCombinations(Arguments args) {
    Misuse.unless(
        isValued(args) || !args.has(VALUE), "--value is for --bedgraph, --wig, --wide and --plot");
    Misuse.unless(
        args.has(KMERS) || args.all(CANONICAL, PYRIMIDINE).isEmpty(),
        "--canonical and --pyrimidine need --kmers");
    Misuse.unless(
        !args.has(PYRIMIDINE) || args.positive(KMERS, 1) % 2 == 1,
        "--pyrimidine needs a middle letter, so an odd --kmers");
    Misuse.unless(args.has(AROUND) || !args.has(WIDE), "--wide needs --around");
    Misuse.unless(
        !args.has(MIDDLE) || (args.has(TILES) && !args.all(BEDGRAPH, WIG).isEmpty()),
        "--middle is for a track of tiles, so it needs --tiles, and --bedgraph or --wig");
    Misuse.ifCombined(args, CANONICAL, PYRIMIDINE);
    Misuse.ifCombined(
        args, KMERS, LETTERS, NUC, BEDGRAPH, WIG, WIDE, MAX_BARRIERS, SharedOptions.PLOT);
    Misuse.ifCombined(
        args, TOTAL, TILES, STRANDED, BED, NUC, BEDGRAPH, WIG, WIDE, SharedOptions.PLOT);
    Misuse.ifCombined(args, WIDE, NUC, BEDGRAPH, WIG, SharedOptions.PLOT);
    Misuse.ifCombined(args, NUC, MAX_BARRIERS);
    Misuse.ifCombined(args, RegionOptions.SPLIT, AROUND);
  }

  /**
   * Returns what {@code --sum-by} groups the rows by, or null if it is not given. Refuses the
   * options that conflict with it.
   */
  private static @Nullable SumBy sumBy(Arguments args) {
    if (!args.has(SUM_BY)) {
      return null;
    }
    Misuse.ifCombined(args, SUM_BY, TOTAL, BED, NUC, BEDGRAPH, WIG, WIDE, SharedOptions.PLOT);
    SumBy groups = args.choice(SUM_BY, SumBy.ALL);
    Misuse.unless(
        groups != SumBy.NAME || args.has(RegionOptions.REGIONS),
        "--sum-by name takes the names from a file of regions, so it needs --regions");
    return groups;
  }

  /**
   * Returns the value of {@code --max-barriers} in millionths of a percent, or 100% if it is not
   * given.
   */
  private static long mostBarriers(Arguments args) {
    String text = args.text(MAX_BARRIERS);
    return text == null
        ? Counting.ALL
        : SharedOptions.percentage(MAX_BARRIERS, text, text).movePointRight(6).longValue();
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

  /**
   * Returns how {@code --tiles}, {@code --step}, {@code --around} and {@code --middle} turn each
   * region into rows.
   */
  private static Cut cut(Arguments args) {
    Misuse.ifCombined(args, TILES, AROUND);
    Misuse.unless(args.has(TILES) || !args.has(STEP), "--step needs --tiles");
    long tile = args.has(TILES) ? SharedOptions.width(TILES, args.text(TILES, "")) : 0;
    List<Long> around = new ArrayList<>();
    for (String width : SharedOptions.listed(args, AROUND)) {
      around.add(SharedOptions.width(AROUND, width));
    }
    long step = args.has(STEP) ? SharedOptions.width(STEP, args.text(STEP, "")) : tile;
    Misuse.unless(
        !args.has(MIDDLE) || step <= tile, "--middle needs a --step of at most the tiles' width");
    return new Cut(tile, step, around, args.has(MIDDLE));
  }
}
