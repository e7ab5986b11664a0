package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.io.table.TableFile;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the peptides of an mzTab file. It holds several tables, and each row starts with a tag that
 * says which it belongs to. The spectrum matches ({@code PSM}, titled by {@code PSH}) are taken, or
 * the peptides ({@code PEP}, titled by {@code PEH}) if there are no matches.
 */
final class MzTab {
  private final TableFile file;
  private final Separator separator;
  private final QueryTitles titles;
  private final QueryCollector queries;

  private final Findings untagged = new Findings();

  private @Nullable Line matchHeader;
  private @Nullable Line peptideHeader;

  /**
   * Where the peptide and its name stand in the {@code PSM} rows, which are mzTab's spectrum
   * matches. Null until such a row has been met.
   */
  private @Nullable QueryColumns matches;

  /**
   * The {@code PEP} rows so far, which list peptides. They come first in a file, and are used only
   * if no {@code PSM} row, a spectrum match, follows.
   */
  private final List<Line> peptides = new ArrayList<>();

  MzTab(TableFile file, Separator separator, QueryRules rules, QueryCollector queries) {
    this.file = file;
    this.separator = separator;
    this.queries = queries;
    titles = new QueryTitles(file, rules);
  }

  /**
   * Returns the cell separator if the first rows, {@code head}, show that the file is mzTab, or
   * else null. They must have an {@code MTD} row such as that of the version, or a {@code PSH} or
   * {@code PEH} header.
   */
  static @Nullable Separator separatorIn(Head head) {
    for (Line row : head.rows()) {
      String text = row.text();
      if (text.contains("MTD") || text.contains("PSH") || text.contains("PEH")) {
        Separator separator = Separator.likeliest(text);
        List<String> cells = separator.split(text);
        if (cells.get(0).equals("MTD")
            ? Cells.at(cells, 1).startsWith("mzTab-")
            : List.of("PSH", "PEH").contains(cells.get(0)) && cells.contains("sequence")) {
          return separator;
        }
      }
    }
    return null;
  }

  /**
   * Reads the rest of the file and adds each peptide as a query. Adds to {@code notice} which kind
   * of row and which columns were used.
   */
  void readAll(Notice notice) throws IOException {
    Line last = new Line(1, "");
    for (Line row = file.next(); row != null; row = file.next()) {
      take(row);
      last = row;
    }
    notice.count("skipped", untagged, "row without a tag of mzTab", "rows without a tag of mzTab");
    if (matches != null) {
      matches.describe("the PSM rows of mzTab", notice);
    } else if (!peptides.isEmpty()) {
      QueryColumns columns = columns(peptideHeader, peptides.get(0), "PEH");
      columns.describe("the PEP rows of mzTab", notice);
      for (Line row : peptides) {
        queries.addRow(row, columns);
      }
    } else if (matchHeader == null && peptideHeader == null) {
      throw file.error(last, "this mzTab file has no PSM or PEP rows, so it lists no peptides");
    }
  }

  /**
   * Handles one {@code row} by its tag: it keeps a line of titles or a {@code PEP} row for later,
   * adds the peptide of a {@code PSM} row as a query, and passes over any other row.
   */
  private void take(Line row) throws InvalidInputException {
    String tag = separator.split(row.text()).get(0);
    switch (tag) {
      case "PSH" -> {
        matchHeader = row;
        // Files may have been concatenated, and each may order its columns differently.
        matches = matches == null ? null : columns(row, row, "PSH");
      }
      case "PSM" -> {
        matches = matches == null ? columns(matchHeader, row, "PSH") : matches;
        peptides.clear();
        queries.addRow(row, matches);
      }
      case "PEH" -> {
        if (peptideHeader != null && matches == null && !peptideHeader.text().equals(row.text())) {
          throw file.error(row, "a second PEH line has other titles; give each mzTab file apart");
        }
        peptideHeader = row;
      }
      case "PEP" -> {
        if (matches == null) {
          peptides.add(row);
        }
      }
      case "", "MTD", "COM", "PRH", "PRT", "SMH", "SML", "SFH", "SMF", "SEH", "SME" -> {}
      default -> untagged.add("line " + row.number() + ": " + tag);
    }
  }

  /**
   * Returns the columns of queries and names that the title line {@code header} gives. If that is
   * null, throws an error at the data {@code row}, which says that no line starts with {@code tag}.
   */
  private QueryColumns columns(@Nullable Line header, Line row, String tag)
      throws InvalidInputException {
    if (header == null) {
      throw file.error(row, "no " + tag + " line gives the titles of this mzTab row");
    }
    return titles.columns(new Header(header, 0, false, separator), List.of());
  }
}
