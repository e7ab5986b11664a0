package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.io.table.TableFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of queries: FASTA, mzTab, a table, or a plain list with one query a line after an
 * optional name and a tab.
 */
public final class QueryFileParser {
  private final TableFile file;
  private final QueryRules rules;
  private final QueryCollector queries;
  private final Notice notice;

  private QueryFileParser(TableFile file, QueryRules rules, QueryCollector queries, Notice notice) {
    this.file = file;
    this.rules = rules;
    this.queries = queries;
    this.notice = notice;
  }

  /**
   * Hands every entry of {@code stream} to {@code sink}, and gives one warning of all that was
   * assumed or skipped.
   *
   * @param name what messages call the stream
   */
  public static void read(InputStream stream, String name, QuerySink sink, QueryRules rules)
      throws IOException {
    try (TableFile file = new TableFile(stream, name, rules.encoding(), rules.warnings())) {
      Notice notice = new Notice(name, rules.warnings());
      QueryCollector collector = new QueryCollector(file, sink, rules);
      new QueryFileParser(file, rules, collector, notice).readAll();
      collector.finish(notice);
      notice.send();
    }
  }

  private void readAll() throws IOException {
    file.joinQuotedLines(false);
    FastaPatterns fasta = new FastaPatterns(file, rules, queries);
    List<Line> top = file.head().rows();
    if (countStartingWith(";", top) > 0) {
      skipSemicolonComments(fasta);
      top = file.head().rows();
    }
    if (!top.isEmpty() && fasta.isHeader(top.get(0))) {
      fasta.readAll();
    } else if (mayBeTable(top)) {
      readTableOrList();
    } else {
      readRows(null);
    }
  }

  /**
   * Consumes the lines at the top of the file that start with a semicolon, if they are comments.
   * They are if a FASTA header follows them. Elsewhere such a line may be a pattern of text, or a
   * row whose first cell is empty, as in ";peptide;score". So it is a comment only for an index of
   * DNA or protein, and only if it starts with "; " or the first row below has no semicolon.
   */
  private void skipSemicolonComments(FastaPatterns fasta) throws IOException {
    List<Line> rows = file.longHead().rows();
    int comments = countStartingWith(";", rows);
    Line below = comments < rows.size() ? rows.get(comments) : null;
    if (below != null
        && (fasta.isHeader(below) || (rules.residues() && below.text().indexOf(';') < 0))) {
      file.skip(comments);
    } else if (rules.residues()) {
      file.skip(countStartingWith("; ", rows));
    }
  }

  /** Returns how many of {@code rows}, from the first on, start with {@code prefix}. */
  private static int countStartingWith(String prefix, List<Line> rows) {
    int count = 0;
    while (count < rows.size() && rows.get(count).text().startsWith(prefix)) {
      count++;
    }
    return count;
  }

  /**
   * Returns whether a file with the first rows {@code top} may be a table. For an index of DNA or
   * protein it always may. For any other, the user must have chosen columns, or a row must have
   * three or more tab-separated cells.
   */
  private boolean mayBeTable(List<Line> top) {
    boolean table = rules.residues() || rules.choosesColumns();
    for (int i = 0; !table && i < top.size(); i++) {
      table = Separator.TAB.split(top.get(i).text()).size() > 2;
    }
    return table;
  }

  private void readTableOrList() throws IOException {
    file.joinQuotedLines(true);
    TableGuess guess = new TableGuess(file, rules, notice);
    Separator mzTab = MzTab.separatorIn(guess.head());
    if (mzTab != null) {
      new MzTab(file, mzTab, rules, queries).readAll(notice);
      return;
    }
    if (rules.residues()) {
      OtherFormats.refuse(file, guess.head());
    }
    QueryColumns columns = guess.settle();
    file.joinQuotedLines(columns != null || rules.residues());
    readRows(columns);
  }

  /**
   * Reads the remaining rows as a table with these {@code columns}, or as a plain list for null.
   */
  private void readRows(@Nullable QueryColumns columns) throws IOException {
    for (Line row = file.next(); row != null; row = file.next()) {
      if ((columns != null || rules.residues()) && Separator.isEmptyRow(row.text())) {
        continue;
      }
      if (columns == null) {
        queries.addListed(row);
      } else {
        queries.addRow(row, columns);
      }
    }
  }
}
