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
    List<Line> top = file.head().rows();
    while (!top.isEmpty() && isFastaComment(top.get(0))) {
      file.next();
      top = file.head().rows();
    }
    FastaPatterns fasta = new FastaPatterns(file, rules, queries);
    if (!top.isEmpty() && fasta.isHeader(top.get(0))) {
      fasta.readAll();
    } else if (mayBeTable(top)) {
      readTableOrList();
    } else {
      readRows(null);
    }
  }

  /**
   * Returns whether {@code line} is a FASTA comment, which starts with a semicolon. A header such
   * as ";peptide;score", in which pandas left the first title empty, is none.
   */
  private boolean isFastaComment(Line line) {
    return line.text().startsWith(";")
        && !(rules.residues()
            && line.text().matches("(?i)(;[^; ][^;]*)*;\"?(peptide|sequence)\"?(;.*)?"));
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
