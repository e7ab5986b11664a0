package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.input.Letters;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.LineFile;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidInputException;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads a FASTA file of patterns, a table, or one query a line with an optional name before a tab.
 */
public final class QueryFileParser {
  private final LineFile file;
  private final UnaryOperator<Query> prepare;
  private final QueryRules rules;
  private final List<Query> queries = new ArrayList<>();
  private final List<Object> notices = new ArrayList<>();
  private final Findings invalid = new Findings();
  private final Findings rewritten = new Findings();

  private QueryFileParser(LineFile file, UnaryOperator<Query> prepare, QueryRules rules) {
    this.file = file;
    this.prepare = prepare;
    this.rules = rules;
  }

  /**
   * Reads every query.
   *
   * @param prepare adjusts and checks each query
   */
  public static List<Query> read(
      InputStream stream, String name, UnaryOperator<Query> prepare, QueryRules rules)
      throws IOException {
    try (LineFile file =
        new LineFile(stream, name, rules.encoding(), rules.warnings(), comment -> {})) {
      QueryFileParser parser = new QueryFileParser(file, prepare, rules);
      parser.readAll();
      if (!parser.notices.isEmpty()) {
        rules.warnings().warn(Message.of(name, ": ", Message.join("; ", parser.notices)));
      }
      return parser.queries;
    }
  }

  private void readAll() throws IOException {
    List<Line> head = file.head();
    for (;
        !head.isEmpty() && head.get(0).text().startsWith(";") && !isRowWithoutName(head.get(0));
        head = file.head()) {
      file.next();
    }
    if (!head.isEmpty() && isFastaHeader(head.get(0))) {
      Line line = file.next();
      while (line != null) {
        line = fastaRecord(line);
      }
    } else {
      readRows(TableGuess.of(file, rules, notices::add));
    }
    if (rewritten.count() > 0) {
      notices.add(
          "dropped modifications, flanks and charges from "
              + rewritten.summary("peptide", "peptides"));
    }
    if (invalid.count() > 0) {
      notices.add(Message.of("skipped ", invalid.summary("invalid query", "invalid queries")));
    }
    if (queries.isEmpty()) {
      notices.add("the file holds no query");
    }
  }

  /** A semicolon starts a comment, unless it follows the empty title of pandas' row numbers. */
  private boolean isRowWithoutName(Line line) {
    return rules.residues()
        && line.text().matches("(?i)(;[^; ][^;]*)*;\"?(peptide|sequence)\"?(;.*)?");
  }

  private boolean isFastaHeader(Line line) {
    return (rules.residues() ? LineFile.trim(line.text()) : line.text()).startsWith(">");
  }

  private void readRows(@Nullable QueryColumns table) throws IOException {
    for (Line line = file.next(); line != null; line = file.next()) {
      String text = line.text();
      if ((table != null || rules.residues()) && Separator.isEmptyRow(text)) {
        continue;
      }
      String row =
          table == null || table.separator() == Separator.TAB
              ? text
              : withQuotedLineEnds(line, table.separator());
      add(line, () -> table == null ? parseLine(row) : parseRow(row, table));
    }
  }

  /** A quoted cell of CSV may go on over several lines. */
  private String withQuotedLineEnds(Line first, Separator separator) throws IOException {
    StringBuilder row = new StringBuilder(first.text());
    for (boolean open = separator.endsInQuotes(first.text(), false); open; ) {
      Line more = file.next();
      if (more == null || row.length() > LineFile.MAX_LINE) {
        throw file.error(first, "a quote is never closed");
      }
      row.append(' ').append(more.text());
      open = separator.endsInQuotes(more.text(), true);
    }
    return row.toString();
  }

  private Query parseRow(String text, QueryColumns table) {
    List<String> cells = table.separator().split(text);
    if (table.query() >= cells.size() || cells.get(table.query()).isEmpty()) {
      throw new InvalidQueryException(text, "column " + (table.query() + 1) + " is empty");
    }
    int next = table.query() + 1;
    if (table.separator() == Separator.COMMA
        && next < cells.size()
        && hasTerms(cells.get(table.query()), false)
        && hasTerms(cells.get(next), false)) {
      throw new InvalidQueryException(
          text, "its commas may separate terms or cells; put the query in quotes");
    }
    return parse(
        cells.get(table.query()),
        table.name() >= 0 && table.name() < cells.size() ? cells.get(table.name()) : "");
  }

  private Query parseLine(String text) {
    List<String> fields = Separator.TAB.split(text);
    if (fields.size() > 2) {
      throw Message.of(
              "expected a query, or a name, a tab and a query, but found "
                  + fields.size()
                  + " fields",
              Message.advice("; ", Setting.COLUMN, " chooses one of a table"))
          .as(cause -> new InvalidQueryException(text, cause));
    }
    if (text.startsWith(">")) {
      throw new InvalidQueryException(
          text, "a FASTA header below other text; remove that text, or write \\> for the letter");
    }
    return parse(fields.get(fields.size() - 1), fields.size() == 1 ? "" : fields.get(0));
  }

  private Query parse(String written, String name) {
    Query query =
        hasTerms(written, rules.residues())
            ? Query.parse(written)
            : rules.alphabet() == Alphabet.PROTEIN
                ? Query.parsePeptide(written)
                : Query.parsePattern(written);
    if (rules.alphabet() == Alphabet.PROTEIN
        && query.length() < written.length()
        && query.pattern().isPresent()
        && written.indexOf('\\') < 0) {
      rewritten.add(written + " as " + query.pattern().get());
    }
    return name.isEmpty() ? query : query.withName(name);
  }

  /**
   * Among residues, a sign in a modification's brackets does not count, and one after a length
   * does.
   */
  static boolean hasTerms(String written, boolean residues) {
    int depth = 0;
    for (int i = 0; i < written.length(); i += written.charAt(i) == '\\' ? 2 : 1) {
      char sign = written.charAt(i);
      depth += !residues ? 0 : sign == '[' || sign == '(' ? 1 : sign == ']' || sign == ')' ? -1 : 0;
      if (depth <= 0
          && (sign == '='
              || (residues
                  && "<>\u2264\u2265".indexOf(sign) >= 0
                  && Character.isDigit(written.charAt(0))))) {
        return true;
      }
    }
    return false;
  }

  /** Reads one record, and returns the next one's header. */
  private @Nullable Line fastaRecord(Line header) throws IOException {
    String name = LineFile.trim(LineFile.trim(header.text()).substring(1)).split("[\\s\\h]", 2)[0];
    StringBuilder pattern = new StringBuilder();
    Line next = file.next();
    for (; next != null && !isFastaHeader(next); next = file.next()) {
      if (!next.text().startsWith(";")) {
        next.text()
            .codePoints()
            .filter(c -> !Letters.isLayout(c))
            .forEach(pattern::appendCodePoint);
      }
      if (pattern.length() > LineFile.MAX_LINE) {
        throw file.error(
            header,
            "the pattern is longer than the limit of "
                + LineFile.MAX_LINE
                + " characters; give its counts instead");
      }
    }
    add(
        header,
        () -> {
          Query query = Query.anagramOf(pattern.toString());
          return name.isEmpty() ? query : query.withName(name);
        });
    return next;
  }

  private void add(Line line, Supplier<Query> query) throws InvalidInputException {
    try {
      queries.add(prepare.apply(query.get()));
    } catch (InvalidQueryException e) {
      if (!rules.skipInvalid()) {
        throw file.error(line, Message.from(e));
      }
      invalid.add(Message.of("line " + line.number() + ": ", Message.from(e)));
    }
  }
}
