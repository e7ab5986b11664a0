package io.parikh.cli.command;

import io.parikh.Searchable;
import io.parikh.Shards;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.QueryOptions;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.options.WindowLengths;
import io.parikh.cli.output.Escapes;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.OutputFiles;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.plot.HeatMap;
import io.parikh.cli.plot.Histogram;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.Alphabet;
import io.parikh.model.IndexInfo;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.SpectrumRow;
import io.parikh.model.VectorRow;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code spectrum} command: prints how many windows of each length have each count of some
 * letters.
 */
final class SpectrumCommand implements Subcommand {
  private static final Option LETTERS =
      Option.text(
          "--letters",
          "GROUP",
          "The letters to count together; by default GC for DNA, and else those that 'parikh bounds' counts.");
  private static final Option VECTORS =
      Option.flag(
          "--vectors",
          "Count each letter apart, and list every combination of counts (Parikh vector) that occurs.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Print how many windows of each length have each count of some letters.",
        List.of("parikh spectrum genome.pkx --length 1..500 --exclude gaps.bed --plot gc.svg"),
        List.of(IndexOperands.TEXTS),
        IndexOperands.optionsForSeveral(
            RegionOptions.readingAfter(
                RegionOptions.EXCLUDE,
                WindowLengths.REQUIRED,
                LETTERS,
                VECTORS,
                RegionOptions.REGION,
                RegionOptions.REGIONS,
                RegionOptions.EXCLUDE,
                SharedOptions.PLOT.describedAs(
                    "Draw a histogram for one length, or a heat map for several."),
                SharedOptions.SKIP_INVALID,
                SharedOptions.ENCODING,
                SharedOptions.THREADS,
                SharedOptions.NO_HEADER,
                SharedOptions.QUIET,
                SharedOptions.OUTPUT)));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    Misuse.ifCombined(args, LETTERS, VECTORS);
    Misuse.unless(
        !(args.has(VECTORS) && args.has(SharedOptions.PLOT)),
        "--plot draws the counts of one group, so it cannot go with --vectors");
    WindowLengths lengths = WindowLengths.read(args);
    SpectrumOptions options =
        SpectrumOptions.defaults()
            .withThreads(SharedOptions.threads(args))
            .withProgress(SharedOptions.progress(args, terminal));
    IndexOperands texts = new IndexOperands(args.operands(), args, terminal);
    try (OutputFiles results =
            SharedOptions.results(
                args, terminal, texts.files(), RegionOptions.REGIONS, RegionOptions.EXCLUDE);
        Shards shards = texts.open()) {
      Searchable index = shards.withUniqueNames();
      options = options.withRegions(new RegionOptions(args, terminal, index).read());
      Output out = SharedOptions.output(args, results);
      boolean any;
      if (args.has(VECTORS)) {
        any =
            writeVectors(
                index,
                index.parikhSet(lengths.shortest(), lengths.longest(), options).iterator(),
                !args.has(SharedOptions.NO_HEADER),
                out);
      } else {
        any =
            writeCounts(
                args,
                index,
                lengths,
                options.withLetters(letters(args, index, terminal)),
                out,
                SharedOptions.plot(args, results));
      }
      if (!any) {
        lengths.warnIfTooLong(
            args.operands().size() > 3 ? index.name() : String.join(", ", args.operands()),
            index,
            terminal);
      }
      results.commit();
    }
    return 0;
  }

  /**
   * Returns the letters to count: those of {@code --letters}, or else GC in DNA, or else the group
   * that {@code bounds} counts, or else, with a warning, the text's first symbol.
   */
  private static String letters(Arguments args, Searchable index, Terminal terminal) {
    if (args.has(LETTERS)) {
      return QueryOptions.group(args.text(LETTERS, ""), index);
    }
    if (index.alphabet() == Alphabet.DNA) {
      return "GC";
    }
    IndexInfo info = index.info();
    if (info.binaryGroup().isPresent()) {
      return info.binaryGroup().get();
    }
    String first = info.symbolCounts().keySet().iterator().next();
    terminal.warn(
        "counting '" + first + "', the first symbol of the text; --letters chooses others");
    return first;
  }

  /**
   * Writes a row for each window length and count of the letters in {@code options}, and draws them
   * in {@code plot} unless it is null. Returns whether there was any row.
   */
  private static boolean writeCounts(
      Arguments args,
      Searchable index,
      WindowLengths lengths,
      SpectrumOptions options,
      Output out,
      @Nullable Output plot)
      throws IOException {
    Iterator<SpectrumRow> rows =
        index.spectrum(lengths.shortest(), lengths.longest(), options).iterator();
    String letters = options.letters().orElseThrow();
    Histogram histogram = new Histogram("count of " + letters, 1, true);
    HeatMap map = new HeatMap(lengths.shortest());
    boolean one = lengths.shortest() == lengths.longest();
    out.raw(args.has(SharedOptions.NO_HEADER) ? "" : "length\tcount\twindows\n");
    boolean any = rows.hasNext();
    while (rows.hasNext()) {
      SpectrumRow row = rows.next();
      out.field(row.length()).field(row.count()).field(row.windows()).endRow();
      if (plot != null && one) {
        histogram.add(0, (double) row.count(), (double) row.windows());
      } else if (plot != null) {
        map.add(row.length(), row.count(), row.windows());
      }
    }
    if (plot != null) {
      String of = " of " + IndexOperands.title(args.operands());
      plot.raw(
          one
              ? histogram.draw(
                  letters + " in the windows of length " + lengths.shortest() + of, "windows")
              : map.draw(letters + " in the windows of each length" + of, "share of " + letters));
    }
    return any;
  }

  /**
   * Writes the {@code rows} of {@code --vectors}, which have a column for each symbol's count, and
   * returns whether there was any.
   */
  private static boolean writeVectors(
      Searchable index, Iterator<VectorRow> rows, boolean header, Output out) throws IOException {
    if (header) {
      out.field("length");
      for (String symbol : index.symbols()) {
        out.field(Escapes.symbols(symbol, index.alphabet()));
      }
      out.field("windows").endRow();
    }
    boolean any = rows.hasNext();
    while (rows.hasNext()) {
      VectorRow row = rows.next();
      out.field(row.length());
      for (long count : row.counts()) {
        out.field(count);
      }
      out.field(row.windows()).endRow();
    }
    return any;
  }
}
