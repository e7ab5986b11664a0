package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.io.table.TableFile;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidInputException;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import java.util.List;
import java.util.function.Supplier;

/** Turns the rows of one file into checked queries, and counts what was skipped or rewritten. */
final class QueryCollector {
  private final TableFile file;
  private final QuerySink sink;
  private final QueryRules rules;
  private boolean anyQuery;
  private final Findings invalid = new Findings();
  private final Findings missing = new Findings();
  private final Findings rewritten = new Findings();
  private final Findings mixedCase = new Findings();

  QueryCollector(TableFile file, QuerySink sink, QueryRules rules) {
    this.file = file;
    this.sink = sink;
    this.rules = rules;
  }

  /**
   * Passes the pattern that {@code parser} returns to the {@link QuerySink}. An error about it
   * cites {@code line}.
   *
   * @throws InvalidInputException if it is invalid, unless the rules say to skip such queries
   */
  void add(Line line, Supplier<Query> parser) throws InvalidInputException {
    take(line, () -> sink.pattern(parser.get()));
  }

  /**
   * Runs {@code parser}, which parses {@code line} and passes its query on. An invalid query
   * becomes an error at that line, or is counted and skipped if the user asked for that.
   */
  private void take(Line line, Runnable parser) throws InvalidInputException {
    try {
      parser.run();
      anyQuery = true;
    } catch (InvalidQueryException e) {
      if (!rules.skipInvalid()) {
        throw file.error(line, Message.from(e));
      }
      invalid.add(Message.of("line ", line.number(), ": ", Message.from(e)));
    }
  }

  /** Adds a line of a plain list: a query, after an optional name and a tab. */
  void addListed(Line line) throws InvalidInputException {
    take(line, () -> parseListed(line.text()));
  }

  /**
   * Parses the query in a {@code row} of a table and passes it to the {@link QuerySink}. If the
   * table has a header, a row that lacks a query or repeats the header is counted and skipped.
   */
  void addRow(Line row, QueryColumns columns) throws InvalidInputException {
    if (columns.isCommentedList() && row.text().indexOf('\t') < 0) {
      addListed(row);
      return;
    }
    List<String> cells = columns.separator().split(row.text());
    String cell = Cells.at(cells, columns.query());
    Header header = columns.header();
    if (columns.separator().leavesQuoteOpen(row.text())) {
      throw file.error(row, "a quote is never closed");
    } else if (header != null && (rules.residues() ? Cells.isMissing(cell) : cell.isEmpty())) {
      missing.add("line " + row.number() + ": " + (cell.isEmpty() ? "empty" : cell));
    } else if (header != null && repeats(header, row, columns)) {
      missing.add("line " + row.number() + ": the header again");
    } else {
      take(row, () -> parseRow(row.text(), cells, columns));
    }
  }

  /** Returns whether {@code row} is the header of a further table that was appended to this one. */
  private boolean repeats(Header header, Line row, QueryColumns columns) {
    String title = Cells.at(header.titles(), columns.query());
    if (!row.text().contains(title)) {
      return false;
    }
    if (row.text().equals(header.line().text())) {
      return rules.residues() || header.titles().size() > 1;
    }
    // Only the query column's title must repeat. Others, such as the names of samples, may differ
    // between the tables.
    return rules.residues()
        && title.equals(Cells.at(columns.separator().split(row.text()), columns.query()))
        && !new QueryCells(rules).looksLikeQuery(title);
  }

  private void parseRow(String text, List<String> cells, QueryColumns columns) {
    String cell = Cells.at(cells, columns.query());
    if (cell.isEmpty()) {
      throw new InvalidQueryException(text, "column " + (columns.query() + 1) + " is empty");
    }
    if (columns.separator() == Separator.COMMA
        && QueryCells.hasTerms(cell, false)
        && QueryCells.hasTerms(Cells.at(cells, columns.query() + 1), false)) {
      throw new InvalidQueryException(
          text, "its commas may separate terms or cells; put the query in quotes");
    }
    parse(cell, Cells.at(cells, columns.name()));
  }

  private void parseListed(String text) {
    List<String> fields = Separator.TAB.split(text);
    if (fields.size() > 2) {
      throw Message.of(
              "expected a query, or a name, a tab and a query, but found ",
              fields.size(),
              " fields",
              Message.advice("; ", Setting.COLUMN, " chooses one of a table"))
          .as(cause -> new InvalidQueryException(text, cause));
    }
    if (text.startsWith(">")) {
      throw new InvalidQueryException(
          text, "a FASTA header below other text; remove that text, or write \\> for the letter");
    }
    parse(fields.get(fields.size() - 1), fields.size() == 1 ? "" : fields.get(0));
  }

  /**
   * Parses {@code written} as counts, a pattern or a peptide, and passes it to the {@link
   * QuerySink}. The query is named {@code name}, or as written if that is empty.
   */
  private void parse(String written, String name) {
    if (QueryCells.hasTerms(written, rules.residues())) {
      sink.terms(written, name.isEmpty() ? written : name);
      return;
    }
    Query query =
        rules.alphabet() == Alphabet.PROTEIN ? parsePeptide(written) : Query.parsePattern(written);
    sink.pattern(name.isEmpty() ? query : query.withName(name));
  }

  private Query parsePeptide(String written) {
    Query query = Query.parsePeptide(written);
    String residues = query.pattern().orElseThrow();
    if (query.length() < written.length() && written.indexOf('\\') < 0) {
      rewritten.add(written + " as " + residues);
    }
    if (QueryCells.isMixedCase(residues)) {
      mixedCase.add(written);
    }
    return query;
  }

  /** Adds to {@code notice} what was skipped or rewritten. */
  void finish(Notice notice) {
    notice.count("skipped", missing, "row without a query", "rows without a query");
    notice.count(
        "dropped modifications, flanks and charges from", rewritten, "peptide", "peptides");
    if (mixedCase.count() > 0) {
      notice.add(
          "lower case counts as residues in ",
          mixedCase.summary("peptide", "peptides"),
          ", but may mark modifications, so a column of stripped sequences would be safer",
          Message.advice(", which ", Setting.COLUMN, " chooses"));
    }
    notice.count("skipped", invalid, "invalid query", "invalid queries");
    if (!anyQuery) {
      notice.add("the file holds no query");
    }
  }
}
