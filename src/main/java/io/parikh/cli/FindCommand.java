package io.parikh.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.ParikhIndex;
import io.parikh.Shards;
import io.parikh.model.Alphabet;
import io.parikh.model.Engine;
import io.parikh.model.Explanation;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.model.Verification;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "find",
    description = "Find the windows that match some queries.",
    footer = {
      "  parikh find genome.pkx -p GATTACA --count",
      "  parikh find genome.pkx -q '200:GC=60%%..70%%' --merge --bed"
    })
final class FindCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "INDEX", description = "One index, or several shards.")
  List<String> indexes = new ArrayList<>();

  @Option(
      names = {"-p", "--pattern"},
      paramLabel = "PATTERN",
      description = "Match any rearrangement of these letters.")
  List<String> patterns = new ArrayList<>();

  @Option(
      names = {"-q", "--query"},
      paramLabel = "QUERY",
      description =
          "Match counts, as in A=3,C=1 or GC=6,AT=4, or ranges after a length, as in 20:QN=10..,P=..1.")
  List<String> written = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Read FASTA patterns, or one query a line after an optional name and a tab.")
  List<String> files = new ArrayList<>();

  @Option(names = "--count", description = "Print only the number of matches.")
  boolean count;

  @Option(names = "--exists", description = "Print only whether there is a match.")
  boolean exists;

  @Option(names = "--bed", description = "Print BED6: 0-based, half-open, no header.")
  boolean bed;

  @Option(names = "--text", description = "Add a column with the letters of each match.")
  boolean text;

  @Option(names = "--no-header", description = "Leave out the header line.")
  boolean noHeader;

  @Option(names = "--merge", description = "Join overlapping or touching windows.")
  boolean merge;

  @Option(names = "--both-strands", description = "Match reverse complements too.")
  boolean bothStrands;

  @Option(
      names = "--mismatches",
      paramLabel = "K",
      description = "Allow K substitutions in exact queries.")
  long mismatches;

  @Option(names = "--limit", paramLabel = "N", description = "Stop each query after N results.")
  long limit = Long.MAX_VALUE;

  @Option(
      names = "--engine",
      paramLabel = "E",
      description = "auto (default), window, jump-table or jump-wavelet.")
  String engine = "auto";

  @Option(names = "--explain", description = "Describe each search on standard error.")
  boolean explain;

  @Option(names = "--verify", description = "Check every byte of each index first.")
  boolean verify;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The default is 1 for one query, and one for each core for several.")
  @Nullable Integer threads;

  @Option(names = "--skip-invalid", description = "Warn of an invalid query in a file, and go on.")
  boolean skipInvalid;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The query files' encoding, if not evident.")
  @Nullable String encoding;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results to this file.")
  @Nullable String output;

  @Override
  int run(Terminal terminal) throws IOException {
    SearchOptions options = checkedOptions();
    List<ParikhIndex> opened = new ArrayList<>();
    try {
      for (String index : indexes) {
        opened.add(open(index, verify ? Verification.CHECKSUMS : Verification.STRUCTURE));
      }
      List<Query> queries = queries(terminal, opened, options);
      int used =
          threads != null
              ? threads
              : queries.size() > 1 ? Runtime.getRuntime().availableProcessors() : 1;
      List<String> inputs = new ArrayList<>(indexes);
      inputs.addAll(files);
      try (Output out = Output.to(output, terminal, inputs)) {
        answer(opened, queries, options.withThreads(used), out);
      }
      if (explain) {
        explain(terminal, opened, queries, options);
      }
    } finally {
      opened.forEach(ParikhIndex::close);
    }
    return 0;
  }

  private SearchOptions checkedOptions() {
    require(
        patterns.size() + written.size() + files.size() > 0,
        "give a query with -p PATTERN, -q QUERY or -f FILE");
    require(!(count && exists), "--count and --exists exclude each other");
    require(
        !((count || exists) && (bed || text)),
        "--bed and --text shape the matches, which --count and --exists do not print");
    require(limit >= 0, "--limit must not be negative");
    require(mismatches >= 0, "--mismatches must not be negative");
    require(threads == null || threads >= 1, "--threads must be at least 1");
    requireOneStandardInput(files);
    return SearchOptions.defaults()
        .withEngine(choice("--engine", engine, Engine.class))
        .withLimit(limit)
        .withMerge(merge);
  }

  /** The queries in the order of the command line, all checked. */
  private List<Query> queries(Terminal terminal, List<ParikhIndex> opened, SearchOptions options)
      throws IOException {
    Shards shards = Shards.of(opened);
    boolean bytes = opened.stream().allMatch(index -> index.info().alphabet() == Alphabet.BYTES);
    UnaryOperator<Query> prepare =
        given -> {
          Query query =
              (bytes ? inUtf8(given) : given)
                  .withMismatches(mismatches)
                  .withBothStrands(bothStrands);
          shards.check(query, options);
          return query;
        };
    Iterator<String> nextPattern = patterns.iterator();
    Iterator<String> nextWritten = written.iterator();
    Iterator<String> nextFile = files.iterator();
    List<Query> queries = new ArrayList<>();
    for (String option : given) {
      switch (option) {
        case "-p" -> queries.add(prepare.apply(Query.parsePattern(nextPattern.next())));
        case "-q" -> queries.add(prepare.apply(Query.parse(nextWritten.next())));
        case "-f" ->
            queries.addAll(
                terminal.read(
                    nextFile.next(),
                    (stream, name) ->
                        listReader(terminal, encoding)
                            .skipInvalid(skipInvalid)
                            .queries(stream, name, prepare)));
        default -> {}
      }
    }
    return queries;
  }

  /** In an index of bytes, a typed letter stands for its bytes in UTF-8. */
  private static Query inUtf8(Query query) {
    String bytes = new String(query.toString().getBytes(UTF_8), ISO_8859_1);
    if (bytes.equals(query.toString())) {
      return query;
    }
    String pattern =
        query
            .pattern()
            .orElseThrow(
                () ->
                    new InvalidQueryException(
                        query.toString(),
                        "a term of a bytes index counts single bytes; write those above 127 as \\xHH"));
    return (pattern.equals(query.toString()) ? Query.anagramOf(bytes) : Query.parsePattern(bytes))
        .withName(query.name());
  }

  private void answer(
      List<ParikhIndex> opened, List<Query> queries, SearchOptions options, Output out)
      throws IOException {
    Shards shards = Shards.of(opened);
    if (count) {
      long[] counts = shards.countEach(queries, options);
      perQuery("count", queries, i -> Long.toString(counts[i]), out);
    } else if (exists) {
      boolean[] found = shards.containsEach(queries, options);
      perQuery("exists", queries, i -> Boolean.toString(found[i]), out);
    } else {
      out.raw(
          bed || noHeader ? "" : "query\trecord\tstart\tend\tstrand" + (text ? "\ttext\n" : "\n"));
      MatchRows rows = new MatchRows(out, opened, queries, bed, text);
      try (Stream<Match> matches = shards.findEach(queries, options)) {
        for (Iterator<Match> each = matches.iterator(); each.hasNext(); ) {
          rows.write(each.next());
        }
      }
    }
  }

  private void perQuery(String column, List<Query> queries, IntFunction<String> value, Output out)
      throws IOException {
    out.raw(noHeader ? "" : "query\t" + column + "\n");
    for (int i = 0; i < queries.size(); i++) {
      out.field(queries.get(i).name()).field(value.apply(i)).endRow();
    }
  }

  private void explain(
      Terminal terminal, List<ParikhIndex> opened, List<Query> queries, SearchOptions options) {
    for (Query query : queries) {
      for (int shard = 0; shard < opened.size(); shard++) {
        Explanation how = opened.get(shard).explain(query, options);
        terminal.note(
            query.name()
                + " in "
                + indexes.get(shard)
                + ": engine "
                + nameOf(options.engine())
                + "; plan: "
                + (exists && how.decidedByBounds() ? "pmin/pmax tables" : how.plan())
                + "; matches: "
                + how.matches()
                + "; jumps: "
                + how.jumps());
      }
    }
  }
}
