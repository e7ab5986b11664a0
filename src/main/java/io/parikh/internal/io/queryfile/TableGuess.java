package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.io.table.TableFile;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Decides from the first rows of a file whether it is a table of queries or a plain list, and where
 * a table's header and queries are. docs/inputs.md states the rules for users.
 */
final class TableGuess {
  /**
   * The cell separators to try, in order. Spaces are not among them, since queries and column
   * titles may hold spaces.
   */
  private static final List<Separator> SEPARATORS =
      List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA);

  private final TableFile file;
  private final QueryRules rules;
  private final Notice notice;
  private final QueryCells cells;
  private final QueryTitles titles;
  private final Head head;

  /**
   * Prepares to guess from the first rows of {@code file}, without consuming them. It looks at many
   * more rows if the user chose a column by title, or the first rows do not mostly end in a query.
   */
  TableGuess(TableFile file, QueryRules rules, Notice notice) throws IOException {
    this.file = file;
    this.rules = rules;
    this.notice = notice;
    cells = new QueryCells(rules);
    titles = new QueryTitles(file, rules);
    Head first = file.head();
    head = rules.chosenTitle() == null && endInQueries(first.rows()) ? first : file.longHead();
  }

  /** Returns whether the last cell is a query in at least three quarters of the {@code rows}. */
  private boolean endInQueries(List<Line> rows) {
    int queries = 0;
    for (Line row : rows) {
      List<String> own = cellsOf(row);
      queries += cells.isSurelyQuery(own.get(own.size() - 1)) ? 1 : 0;
    }
    return 4 * queries >= 3 * rows.size();
  }

  private static List<String> cellsOf(Line row) {
    return firstSeparatorIn(row.text()).split(row.text());
  }

  /** Returns the first rows and comments of the file, from which its layout is guessed. */
  Head head() {
    return head;
  }

  /**
   * Finds and returns the table's columns, consumes the rows above the first query, and adds what
   * was assumed to the file's warning. Returns null for a plain list, whose lines each have a query
   * after an optional name and a tab.
   */
  @Nullable QueryColumns settle() throws IOException {
    int rows = head.rows().size();
    Header header =
        head.findHeader(rows, SEPARATORS, each -> each.titles().size() > 1 && isHeader(each));
    if (header == null) {
      header = head.findHeader(rows, SEPARATORS, each -> isOneCell(each) && isHeader(each));
    }
    return header == null ? untitled() : titled(aligned(header));
  }

  /**
   * Returns whether the candidate {@code header} is a single title, ignoring any separators that a
   * spreadsheet left after it.
   */
  private static boolean isOneCell(Header header) {
    String line = header.line().text();
    return header.separator() == firstSeparatorIn(line)
        && Separator.SEMICOLON.split(line).size() == 1
        && Separator.COMMA.split(line).size() == 1
        && header.titles().size() == 1;
  }

  private static Separator firstSeparatorIn(String line) {
    for (Separator separator : SEPARATORS) {
      if (separator.occursIn(line)) {
        return separator;
      }
    }
    return Separator.TAB;
  }

  /**
   * Returns whether the candidate {@code header} has the title that the user chose, or else a title
   * of queries such as "peptide", and does not stand below rows of queries.
   */
  private boolean isHeader(Header header) {
    String chosen = rules.chosenTitle();
    return (chosen == null ? hasQueryTitle(header) : header.chosen(chosen) >= 0)
        && !isBelowData(header);
  }

  /**
   * Returns whether the candidate {@code header} has a title such as "peptide" that really heads a
   * column of queries, and is not itself a query or prose.
   */
  private boolean hasQueryTitle(Header header) {
    List<Integer> columns = QueryTitles.queryColumns(header);
    if (columns.isEmpty() || (header.titles().size() <= 2 && mayBeAListedQuery(header))) {
      return false;
    }
    // A comment, or a line below the first Head.ROWS rows, is a header only if the column under its
    // title holds queries.
    if (header.isComment()) {
      return header.titles().size() > 1
          && columns.size() == 1
          && cells.holdsQueries(head.cellsUnder(header), columns.get(0));
    }
    return header.firstRow() <= Head.ROWS
        || cells.holdsQueries(head.cellsUnder(header), columns.get(0));
  }

  /**
   * Returns whether the candidate {@code header}, which has one or two cells, may instead be a
   * query after an optional name. For example, {@code PEPTIDE} is also a valid peptide, and {@code
   * motif} may be the name before a query.
   */
  private boolean mayBeAListedQuery(Header header) {
    String last = header.titles().get(header.titles().size() - 1);
    String line = header.line().text();
    int name = QueryTitles.nameColumn(header);
    boolean named = name == 1 || (name == 0 && line.equals(line.toUpperCase(Locale.ROOT)));
    return !named && !header.isComment() && !last.equals("SEQUENCE") && cells.looksLikeQuery(last);
  }

  /** Returns whether the rows above {@code header} are queries, and not a title or settings. */
  private boolean isBelowData(Header header) {
    List<Line> above = head.rows().subList(0, header.firstRow() - (header.isComment() ? 0 : 1));
    if (header.titles().size() == 1 && rules.chosenTitle() == null) {
      return above.stream()
          .flatMap(row -> header.separator().split(row.text()).stream())
          .anyMatch(cells::looksLikeQuery);
    }
    // The rows above the header are data only if at least half of them hold a query and have three
    // cells, or as many as a narrower header. A line of settings such as "Fragmentation, HCD"
    // seldom does both.
    int width = Math.min(3, header.titles().size());
    long data =
        above.stream()
            .map(TableGuess::cellsOf)
            .filter(row -> row.size() >= width && row.stream().anyMatch(cells::isSurelyQuery))
            .count();
    return data > 0 && 2 * data >= above.size();
  }

  /**
   * Returns {@code header} with its titles moved one column to the right if the rows under it start
   * with R's row names, which have no title. Otherwise returns it unchanged.
   */
  private Header aligned(Header header) {
    List<List<String>> rows = head.cellsUnder(header);
    int wider = header.titles().size() + 1;
    if (rows.isEmpty() || !rows.stream().allMatch(row -> row.size() == wider)) {
      return header;
    }
    List<Integer> columns = QueryTitles.queryColumns(header);
    boolean here = columns.size() == 1 && cells.holdsQueries(rows, columns.get(0));
    boolean right = columns.size() == 1 && cells.holdsQueries(rows, columns.get(0) + 1);
    boolean shifted =
        here == right ? rows.stream().allMatch(row -> row.get(0).matches("\\d+")) : right;
    return shifted ? header.withRowNames() : header;
  }

  /**
   * Returns the columns of queries and names under {@code header}, consumes the rows up to the
   * first query, and adds both facts to the file's warning.
   */
  private QueryColumns titled(Header header) throws IOException {
    QueryColumns found = titles.columns(header, head.cellsUnder(header));
    // If the header is a comment, or has no separator (as when R writes one title above row names
    // and values), the separator is taken from the rows under it.
    Separator separator =
        header.isComment() || !header.separator().occursIn(header.line().text())
            ? separatorUnder(header)
            : header.separator();
    QueryColumns columns = new QueryColumns(separator, found.query(), found.name(), header);
    notice.skipped(file.skip(header.firstRow()), "a header");
    if (!columns.isCommentedList()) {
      columns.describe("a table", notice);
    }
    return columns;
  }

  private Separator separatorUnder(Header header) {
    return header.titles().size() == 1
        ? header.separator()
        : firstSeparatorIn(head.rows().get(header.firstRow()).text());
  }

  /**
   * Returns the columns of a file in which no header was recognised, judged by its cells or the
   * user's choice. Returns null if it is a plain list, with one query a line.
   */
  private @Nullable QueryColumns untitled() throws IOException {
    int first = 0;
    while (first < head.rows().size() && Separator.isEmptyRow(head.rows().get(first).text())) {
      first++;
    }
    if (first == head.rows().size()) {
      return null;
    }
    Line top = head.rows().get(first);
    Header topRow = new Header(top, first, false, firstSeparatorIn(top.text()));
    return !rules.choosesColumns() && (!rules.residues() || isListed(topRow))
        ? null
        : byContent(topRow);
  }

  /**
   * Returns whether the file's first row, whose cells {@code topRow} holds as its titles, is a
   * query after an optional name and a tab, and so no row of a table.
   */
  private boolean isListed(Header topRow) {
    List<String> own = topRow.titles();
    String line = topRow.line().text();
    if (topRow.separator() == Separator.TAB) {
      // A number in the second cell is a score after the query.
      return own.size() == 1
          || (own.size() == 2
              && (cells.isSurelyQuery(own.get(1)) || !own.get(1).matches("[-+.\\deE]*\\d")));
    }
    // A line with commas or semicolons is one query only if they stand between its terms, as in
    // A=3,C=1, and not after a name or at the line's end.
    return cells.looksLikeQuery(Cells.trim(line))
        && QueryCells.hasTerms(own.get(0), true) == QueryCells.hasTerms(line, true)
        && !line.matches(".*[,;]\\s*");
  }

  /**
   * Returns the columns of a table without known titles: those that the user chose, or else the
   * only one whose cells look like queries. {@code topRow} holds the first row, which is skipped if
   * it turns out to be a header.
   */
  private QueryColumns byContent(Header topRow) throws IOException {
    List<String> top = topRow.titles();
    List<List<String>> rows = head.cellsUnder(topRow);
    List<Integer> candidates = columnsOfQueries(top, rows);
    if (rules.column() == null && candidates.size() != 1 && top.size() > 1) {
      throw titles.errorListingColumns(topRow, "it is not evident which column holds the queries");
    }
    int query = titles.chosen(topRow, rules.column(), candidates.isEmpty() ? 0 : candidates.get(0));
    int name =
        titles.chosen(topRow, rules.nameColumn(), query == 1 && !rules.choosesColumns() ? 0 : -1);
    if (rules.residues()
        && rows.size() > 1
        && !cells.looksLikeQuery(top.get(query))
        && cells.looksLikeQuery(Cells.at(rows.get(1), query))) {
      notice.skipped(file.skip(topRow.firstRow() + 1), "a header");
      return new QueryColumns(topRow.separator(), query, name, topRow);
    }
    QueryColumns columns = new QueryColumns(topRow.separator(), query, name, null);
    if (!rules.choosesColumns() && top.size() > query + 1) {
      columns.describe("a table", notice);
      notice.add(
          "no title says so", Message.advice(", and ", Setting.COLUMN, " chooses another column"));
    }
    return columns;
  }

  /** Returns the columns with a query in the {@code top} row and in most of the {@code rows}. */
  private List<Integer> columnsOfQueries(List<String> top, List<List<String>> rows) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < top.size(); column++) {
      int queries = 0;
      for (List<String> row : rows) {
        queries += cells.looksLikeQuery(Cells.at(row, column)) ? 1 : 0;
      }
      if (cells.looksLikeQuery(top.get(column)) && 2 * queries > rows.size()) {
        columns.add(column);
      }
    }
    return columns;
  }
}
