package io.parikh.cli.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.ListReader;
import io.parikh.Searchable;
import io.parikh.Shards;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Topic;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.NearestOptions;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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

  public static final Option SKIP_INVALID =
      SharedOptions.SKIP_INVALID.describedAs(
          "Skip invalid queries in files and invalid regions, with one warning.");
  public static final Option ENCODING =
      SharedOptions.ENCODING.describedAs(
          "The text encoding of query and region files, such as UTF-16LE, if it is not found rightly.");

  private QueryOptions() {}

  /** Throws {@link Misuse} if there is no query, or a choice of columns without a file. */
  public static void check(Arguments args) {
    Misuse.unless(
        !args.all(PATTERN, QUERY, FILE).isEmpty(),
        "give a query with -p PATTERN, -q QUERY or -f FILE");
    Misuse.unless(
        args.has(FILE) || args.all(COLUMN, NAME_COLUMN).isEmpty(),
        "--column and --name-column are for a table given with -f");
  }

  /**
   * Returns the queries of {@code -p}, {@code -q} and {@code -f} in the order of the command line.
   * Each has been checked against {@code shards} and {@code options}.
   */
  public static List<Query> read(
      Arguments args, Terminal terminal, Shards shards, SearchOptions options) throws IOException {
    Alphabet alphabet = alphabet(shards);
    ListReader reader = reader(args, terminal, alphabet);
    List<Query> peptides = new ArrayList<>();
    long mismatches = args.number(MISMATCHES, 0);
    boolean bothStrands = args.has(BOTH_STRANDS);
    UnaryOperator<Query> prepare =
        given -> {
          Query query =
              (alphabet == Alphabet.BYTES ? inUtf8(given) : given)
                  .withMismatches(mismatches)
                  .withBothStrands(bothStrands);
          shards.check(query, options);
          return query;
        };
    List<Query> queries = new ArrayList<>();
    for (Arguments.Given given : args.given()) {
      if (given.is(PATTERN)) {
        queries.add(prepare.apply(pattern(given.value(), alphabet, peptides)));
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
   * Returns the targets of {@code nearest} that {@code -p}, {@code -q} and {@code -f} give, in the
   * order of the command line. Each has been checked against {@code shards} and {@code options}.
   */
  public static List<Target> targets(
      Arguments args, Terminal terminal, Shards shards, NearestOptions options) throws IOException {
    Alphabet alphabet = alphabet(shards);
    ListReader reader = reader(args, terminal, alphabet);
    List<Query> peptides = new ArrayList<>();
    boolean bothStrands = args.has(BOTH_STRANDS);
    UnaryOperator<Target> prepare =
        given -> {
          Query inBytes =
              alphabet == Alphabet.BYTES ? inUtf8(given.toString(), given.pattern()) : null;
          Target target =
              (inBytes == null ? given : Target.of(inBytes).withName(given.name()))
                  .withBothStrands(bothStrands);
          shards.checkNearest(target, options);
          return target;
        };
    List<Target> targets = new ArrayList<>();
    for (Arguments.Given given : args.given()) {
      if (given.is(PATTERN)) {
        targets.add(prepare.apply(Target.of(pattern(given.value(), alphabet, peptides))));
      } else if (given.is(QUERY)) {
        targets.add(prepare.apply(Target.parse(given.value())));
      } else if (given.is(FILE)) {
        targets.addAll(
            given.value().equals("-")
                ? reader.targets(terminal.in(), "stdin", prepare)
                : reader.targets(Path.of(given.value()), prepare));
      }
    }
    warnOfNotation(peptides, terminal);
    return targets;
  }

  /** Returns the alphabet of all {@code shards}, or AUTO if they differ. */
  private static Alphabet alphabet(Shards shards) {
    Alphabet first = shards.indexes().get(0).alphabet();
    return shards.indexes().stream().allMatch(index -> index.alphabet() == first)
        ? first
        : Alphabet.AUTO;
  }

  private static ListReader reader(Arguments args, Terminal terminal, Alphabet alphabet) {
    ListReader reader = SharedOptions.listReader(args, terminal).alphabet(alphabet);
    args.all(COLUMN).forEach(reader::column);
    args.all(NAME_COLUMN).forEach(reader::nameColumn);
    return reader;
  }

  /**
   * Parses {@code typed}, a value of {@code -p}. If {@code alphabet} is protein, it is read in
   * peptide notation and also added to {@code peptides}.
   */
  private static Query pattern(String typed, Alphabet alphabet, List<Query> peptides) {
    if (alphabet != Alphabet.PROTEIN) {
      return Query.parsePattern(typed);
    }
    Query peptide = Query.parsePeptide(typed);
    peptides.add(peptide);
    return peptide;
  }

  /**
   * Warns of the {@code peptides} from which modifications, flanks or charges were dropped, and of
   * those in mixed case, where lower case may mark a modification.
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
   * Warns if a query looks like a comparison, as {@code GC>=5} does, but was parsed with the sign
   * as one of the letters to count.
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

  /**
   * Returns {@code query} for an index of bytes: each letter of its pattern is replaced by its
   * bytes in UTF-8.
   */
  public static Query inUtf8(Query query) {
    Query inBytes = inUtf8(query.toString(), query.pattern());
    return inBytes == null ? query : inBytes.withName(query.name());
  }

  /**
   * Returns the query for the UTF-8 bytes of a pattern, or null if {@code written} is all ASCII and
   * needs no change.
   *
   * @param written the query as the user wrote it
   * @param pattern its letters with escapes resolved; or empty for a query of counts, which is
   *     refused unless it is ASCII
   */
  private static @Nullable Query inUtf8(String written, Optional<String> pattern) {
    String bytes = new String(written.getBytes(UTF_8), ISO_8859_1);
    if (bytes.equals(written)) {
      return null;
    }
    if (pattern.isEmpty()) {
      throw new InvalidQueryException(
          written, "a term of a bytes index counts single bytes; write those above 127 as \\xHH");
    }
    return pattern.get().equals(written)
        ? Query.anagramOf(written.getBytes(UTF_8))
        : Query.parsePattern(bytes);
  }

  /**
   * Returns the letters of {@code typed}, the value of an option such as {@code --letters}, with
   * escapes resolved as in a pattern.
   */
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
