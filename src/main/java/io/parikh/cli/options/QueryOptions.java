package io.parikh.cli.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.ListReader;
import io.parikh.ParikhIndex;
import io.parikh.Searchable;
import io.parikh.Shards;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Topic;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** The options that give the queries of a search. */
public final class QueryOptions {
  public static final Option PATTERN =
      Option.repeated("-p --pattern", "PATTERN", "Match these letters in any order. Repeatable.")
          .under(Topic.QUERIES);
  public static final Option QUERY =
      Option.repeated(
              "-q --query",
              "QUERY",
              "Match counts of letters, as in A=3,C=1 or GC=6,AT=4. Ranges follow a length: 200:GC=60%%..70%% is any 200 letters of which 60 to 70%% are G or C. Repeatable.")
          .under(Topic.QUERIES);
  public static final Option FILE =
      Option.repeated(
              "-f --file",
              "FILE",
              "Read many queries: FASTA, a table of peptides, or one a line after an optional name and a tab. Repeatable.")
          .under(Topic.QUERIES);
  public static final Option COLUMN =
      Option.text("--column", "COLUMN", "The table's column of queries, by title or number.")
          .under(Topic.QUERIES);
  public static final Option NAME_COLUMN =
      Option.text("--name-column", "COLUMN", "The table's column of names, by title or number.")
          .under(Topic.QUERIES);
  public static final Option BOTH_STRANDS =
      Option.flag("--both-strands", "Match reverse complements too.").under(Topic.QUERIES);
  public static final Option MISMATCHES =
      Option.text(
              "--mismatches", "K", "Allow K letters to differ from a pattern or from exact counts.")
          .under(Topic.QUERIES);

  private QueryOptions() {}

  /** The queries in the order of the command line, all checked. */
  public static List<Query> read(
      Arguments args, Terminal terminal, Shards shards, SearchOptions options) throws IOException {
    List<ParikhIndex> opened = shards.indexes();
    Alphabet first = opened.get(0).alphabet();
    Alphabet alphabet =
        opened.stream().allMatch(index -> index.alphabet() == first) ? first : Alphabet.AUTO;
    boolean bytes = alphabet == Alphabet.BYTES;
    ListReader reader = SharedOptions.listReader(args, terminal).alphabet(alphabet);
    args.all(COLUMN).forEach(reader::column);
    args.all(NAME_COLUMN).forEach(reader::nameColumn);
    List<Query> peptides = new ArrayList<>();
    long mismatches = args.number(MISMATCHES, 0);
    boolean bothStrands = args.has(BOTH_STRANDS);
    UnaryOperator<Query> prepare =
        given -> {
          Query query =
              (bytes ? inUtf8(given) : given)
                  .withMismatches(mismatches)
                  .withBothStrands(bothStrands);
          shards.check(query, options);
          return query;
        };
    List<Query> queries = new ArrayList<>();
    for (Arguments.Given given : args.given()) {
      if (given.is(PATTERN)) {
        Query query =
            alphabet == Alphabet.PROTEIN
                ? Query.parsePeptide(given.value())
                : Query.parsePattern(given.value());
        if (alphabet == Alphabet.PROTEIN) {
          peptides.add(query);
        }
        queries.add(prepare.apply(query));
      } else if (given.is(QUERY)) {
        queries.add(prepare.apply(Query.parse(given.value())));
      } else if (given.is(FILE)) {
        queries.addAll(
            given.value().equals("-")
                ? reader.queries(terminal.in(), "stdin", prepare)
                : reader.queries(Path.of(given.value()), prepare));
      }
    }
    warnOfNotation(peptides, terminal);
    if (alphabet != Alphabet.DNA && alphabet != Alphabet.PROTEIN) {
      warnOfSigns(queries, terminal);
    }
    return queries;
  }

  /**
   * Warns of the typed {@code peptides} that lost modifications, and of those that may hide some.
   */
  private static void warnOfNotation(List<Query> peptides, Terminal terminal) {
    List<String> rewritten = new ArrayList<>();
    List<String> mixedCase = new ArrayList<>();
    for (Query peptide : peptides) {
      String residues = peptide.pattern().orElseThrow();
      if (peptide.length() < Query.parsePattern(peptide.toString()).length()) {
        rewritten.add(peptide + " as " + residues);
      }
      if (!residues.equals(residues.toUpperCase(Locale.ROOT))
          && !residues.equals(residues.toLowerCase(Locale.ROOT))) {
        mixedCase.add(peptide.toString());
      }
    }
    if (!rewritten.isEmpty()) {
      terminal.warn(
          "dropped modifications, flanks and charges: "
              + RegionOptions.firstFew(rewritten, rewritten.size()));
    }
    if (!mixedCase.isEmpty()) {
      terminal.warn(
          "lower case counts as residues, but may mark modifications, so the stripped sequence would be safer: "
              + RegionOptions.firstFew(mixedCase, mixedCase.size()));
    }
  }

  /**
   * Warns if a query that seems to compare, as with GC>=5, has the sign as a letter of its group.
   */
  private static void warnOfSigns(List<Query> queries, Terminal terminal) {
    for (Query query : queries) {
      if (!query.isExact()
          && query.toString().matches("(?s).*[^\\\\:, ][<>]=.*")
          && query.terms().stream().anyMatch(term -> term.letters().matches("(?s).+[<>]"))) {
        terminal.warn(
            "in '"
                + query
                + "', < or > is a letter of the group, as a text may have it; for a range write =N.. or =..N");
        return;
      }
    }
  }

  /** In an index of bytes, a typed letter stands for its bytes in UTF-8. */
  public static Query inUtf8(Query query) {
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
    return (pattern.equals(query.toString())
            ? Query.anagramOf(pattern.getBytes(UTF_8))
            : Query.parsePattern(bytes))
        .withName(query.name());
  }

  /** The letters of a group as it is typed, with the escapes of a pattern. */
  public static String group(String typed, Searchable index) {
    Misuse.unless(!typed.isEmpty(), "a group of letters must not be empty");
    if (index.alphabet() == Alphabet.BYTES && typed.chars().anyMatch(letter -> letter > 0x7F)) {
      throw new IllegalArgumentException(
          "group '"
              + typed
              + "': a bytes index counts single bytes; write those above 127 as \\xHH");
    }
    return typed.equals("\\") ? typed : Query.parsePattern(typed).pattern().orElseThrow();
  }
}
