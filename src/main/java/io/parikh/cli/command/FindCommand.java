package io.parikh.cli.command;

import io.parikh.ParikhIndex;
import io.parikh.Shards;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.QueryOptions;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.MatchRows;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.OutputFiles;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.cli.syntax.Topic;
import io.parikh.model.BatchExplanation;
import io.parikh.model.Engine;
import io.parikh.model.Explanation;
import io.parikh.model.Match;
import io.parikh.model.ProgressListener;
import io.parikh.model.Query;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import io.parikh.model.Verification;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The {@code find} command: prints the windows that match some queries, their number, or whether
 * there are any.
 */
final class FindCommand implements Subcommand {
  /**
   * By default a single query on fewer symbols than this runs on one thread, since it ends before a
   * second thread would help.
   */
  private static final long SYMBOLS_FOR_THREADS = 200_000_000;

  private static final Option COUNT =
      Option.flag("--count", "Print only the number of matches.").under(Topic.OUTPUT);
  private static final Option EXISTS =
      Option.flag("--exists", "Print only whether there is a match.").under(Topic.OUTPUT);
  static final Option BED =
      Option.flag("--bed", "Print six-column BED, which counts from 0 and has no header.")
          .under(Topic.OUTPUT);
  static final Option TEXT =
      Option.flag("--text", "Add a column with the letters of each match.").under(Topic.OUTPUT);
  private static final Option MERGE =
      Option.flag("--merge", "Join matches that overlap or touch into one region.")
          .under(Topic.OUTPUT);
  private static final Option TRIM =
      Option.text(
              "--trim",
              "GROUP",
              "Shorten each merged region until it starts and ends with one of these letters.")
          .under(Topic.OUTPUT);
  private static final Option LIMIT =
      Option.text("--limit", "N", "Stop each query after N results.").under(Topic.OUTPUT);
  private static final Option ENGINE =
      Option.text(
              "--engine",
              "E",
              "The search method: auto (default), window, jump-table or jump-wavelet. All find the same matches.")
          .under(Topic.OTHER);
  private static final Option EXPLAIN =
      Option.flag("--explain", "Print the plan that ran on standard error.").under(Topic.OTHER);
  private static final Option VERIFY =
      Option.flag("--verify", "Check every byte of each index first.").under(Topic.OTHER);

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Find the windows that have given counts of letters, in any order.",
        List.of(
            "parikh find genome.pkx -p GATTACA --count",
            "parikh find genome.pkx -q '200:GC=60%%..70%%' --merge --bed"),
        List.of(IndexOperands.TEXTS),
        IndexOperands.optionsForSeveral(
            RegionOptions.readingAfter(
                RegionOptions.EXCLUDE,
                QueryOptions.PATTERN,
                QueryOptions.QUERY,
                QueryOptions.FILE,
                QueryOptions.COLUMN,
                QueryOptions.NAME_COLUMN,
                COUNT,
                EXISTS,
                BED,
                TEXT,
                SharedOptions.NO_HEADER,
                MERGE,
                TRIM,
                RegionOptions.REGION,
                RegionOptions.REGIONS,
                RegionOptions.EXCLUDE,
                QueryOptions.BOTH_STRANDS,
                QueryOptions.MISMATCHES,
                LIMIT,
                ENGINE,
                EXPLAIN,
                VERIFY,
                SharedOptions.THREADS.describedAs(
                    "Work on N threads; by default one for each core, or 1 for one query on a small text."),
                QueryOptions.SKIP_INVALID,
                QueryOptions.ENCODING,
                SharedOptions.QUIET,
                SharedOptions.OUTPUT)));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    SearchOptions options = checkedOptions(args);
    ProgressListener progress = SharedOptions.progress(args, terminal);
    IndexOperands texts = new IndexOperands(args.operands(), args, terminal);
    try (OutputFiles results =
            SharedOptions.results(
                args,
                terminal,
                texts.files(),
                QueryOptions.FILE,
                RegionOptions.REGIONS,
                RegionOptions.EXCLUDE);
        Shards shards =
            texts.openForSearch(
                args.has(VERIFY) ? Verification.CHECKSUMS : Verification.STRUCTURE)) {
      List<ParikhIndex> opened = shards.indexes();

      List<Query> queries = QueryOptions.read(args, terminal, shards, options);
      RegionSet regions = new RegionOptions(args, terminal, shards).read();
      boolean small =
          queries.size() <= 1
              && shards.countSymbols(regions) < SYMBOLS_FOR_THREADS
              && !args.has(SharedOptions.THREADS);
      options = options.withThreads(small ? 1 : options.threads()).withRegions(regions);
      options =
          args.has(TRIM)
              ? options.withTrim(QueryOptions.group(args.text(TRIM, ""), opened.get(0)))
              : options;
      if (!queries.isEmpty()) {
        shards.check(queries.get(0), options);
      }
      List<BatchExplanation> explanations = new ArrayList<>();
      options = args.has(EXPLAIN) ? options.withExplanations(explanations::add) : options;
      answer(
          args,
          shards,
          queries,
          options.withProgress(progress),
          SharedOptions.output(args, results));
      results.commit();
      for (BatchExplanation batch : explanations) {
        explain(terminal, opened.get(batch.shard()).name(), batch, queries, options.engine());
      }
    }
    return 0;
  }

  /**
   * Refuses options that conflict or are out of range, and returns the search options that can be
   * set before the index is open.
   */
  private static SearchOptions checkedOptions(Arguments args) {
    QueryOptions.check(args);
    Misuse.ifCombined(args, COUNT, EXISTS);
    Misuse.unless(
        !((args.has(COUNT) || args.has(EXISTS)) && (args.has(BED) || args.has(TEXT))),
        "--bed and --text shape the matches, which --count and --exists do not print");
    Misuse.unless(
        args.has(MERGE) || !args.has(TRIM), "--trim shortens joined regions, so it needs --merge");

    Misuse.unless(args.number(LIMIT, 0) >= 0, "--limit must not be negative");
    Misuse.unless(
        args.number(QueryOptions.MISMATCHES, 0) >= 0, "--mismatches must not be negative");
    int threads = SharedOptions.threads(args);

    return SearchOptions.defaults()
        .withEngine(args.choice(ENGINE, Engine.AUTO))
        .withThreads(threads)
        .withLimit(args.number(LIMIT, Long.MAX_VALUE))
        .withMerge(args.has(MERGE));
  }

  /**
   * Runs the {@code queries}, and writes to {@code out} their matches, their counts or whether each
   * has a match, as {@code args} asks.
   */
  private static void answer(
      Arguments args, Shards shards, List<Query> queries, SearchOptions options, Output out)
      throws IOException {
    boolean header = !args.has(SharedOptions.NO_HEADER);
    if (args.has(COUNT)) {
      long[] counts = shards.countEach(queries, options);
      perQuery(header ? "query\tcount\n" : "", queries, i -> Long.toString(counts[i]), out);
    } else if (args.has(EXISTS) && args.has(TRIM)) {
      // containsEach ignores --trim, which can drop every region of a query.
      long[] counts = shards.countEach(queries, options.withLimit(1));
      perQuery(header ? "query\texists\n" : "", queries, i -> Boolean.toString(counts[i] > 0), out);
    } else if (args.has(EXISTS)) {
      boolean[] found = shards.containsEach(queries, options);
      perQuery(header ? "query\texists\n" : "", queries, i -> Boolean.toString(found[i]), out);
    } else {
      out.raw(
          args.has(BED) || !header
              ? ""
              : "query\trecord\tstart\tend\tstrand" + (args.has(TEXT) ? "\ttext\n" : "\n"));
      MatchRows rows =
          new MatchRows(
              out, shards.indexes(), i -> queries.get(i).name(), args.has(BED), args.has(TEXT));
      try (Stream<Match> matches = shards.findEach(queries, options)) {
        for (Iterator<Match> each = matches.iterator(); each.hasNext(); ) {
          rows.write(each.next());
        }
      }
    }
  }

  /**
   * Writes {@code header}, and then a row with each query's name and the {@code value} for its
   * index in {@code queries}.
   */
  private static void perQuery(
      String header, List<Query> queries, IntFunction<String> value, Output out)
      throws IOException {
    out.raw(header);
    for (int i = 0; i < queries.size(); i++) {
      out.field(queries.get(i).name()).field(value.apply(i)).endRow();
    }
  }

  /**
   * Prints the {@code --explain} report for the index {@code file} on standard error: a line for
   * each step that the queries shared, and then one for each query.
   */
  private static void explain(
      Terminal terminal, String file, BatchExplanation batch, List<Query> queries, Engine engine) {
    for (String step : batch.steps()) {
      terminal.note(file + ": " + step);
    }
    for (int query = 0; query < queries.size(); query++) {
      Explanation how = batch.queries().get(query);
      terminal.note(
          queries.get(query).name()
              + " in "
              + file
              + ": engine "
              + Arguments.nameOf(engine)
              + "; plan: "
              + how.plan()
              + "; matches: "
              + how.matches()
              + "; jumps: "
              + how.jumps());
    }
  }
}
