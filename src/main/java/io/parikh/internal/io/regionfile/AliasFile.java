package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.io.table.TableFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The rows of a file of aliases, each of which lists names of one record, and the cells that
 * several rows share. A shared cell is, for example, a remark or an assembly's accession, and must
 * not join their records.
 */
final class AliasFile {
  /**
   * One row of the file.
   *
   * @param names its distinct cells that may be names
   * @param source where the alias comes from, in UCSC's table of three columns; else ""
   */
  record Row(Line line, Set<String> names, String source) {}

  private static final int REPORT_COLUMNS = 10;
  private static final String SOURCES = "((assembly|ensembl|genbank|refseq|ucsc|ncbi),?)+";

  private final List<Row> rows = new ArrayList<>();
  private final Set<String> shared = new HashSet<>();

  /** Reads all of {@code file}. */
  AliasFile(TableFile file) throws IOException {
    boolean sourced = hasSources(file.head());
    for (Line line = file.next(); line != null; line = file.next()) {
      rows.add(parse(line, sourced));
    }
    // UCSC's table repeats a record's name once for each source of aliases, so a name is ambiguous
    // only if it stands in different rows of the same source.
    Map<List<String>, Set<String>> firstRows = new HashMap<>();
    for (Row row : rows) {
      for (String name : row.names) {
        Set<String> earlier = firstRows.putIfAbsent(List.of(name, row.source), row.names);
        if (earlier != null && !earlier.equals(row.names)) {
          shared.add(name);
        }
      }
    }
  }

  List<Row> rows() {
    return rows;
  }

  /** Returns the cells that stand in several different rows, and so name no one record. */
  Set<String> shared() {
    return shared;
  }

  /** Returns whether {@code head} is that of UCSC's table of an alias, a record and a source. */
  private static boolean hasSources(Head head) {
    Header header =
        head.findHeader(
            Math.min(1, head.rows().size()),
            List.of(Separator.values()),
            each -> each.titles().size() == 3 && each.column("source") == 2);
    int sourced = 0;
    for (Line row : head.rows()) {
      List<String> cells = Separator.splitByLikeliest(row.text());
      sourced += cells.size() == 3 && cells.get(2).matches(SOURCES) ? 1 : 0;
    }
    return (header != null && header.column("alias") == 0) || 2 * sourced > head.rows().size();
  }

  private static Row parse(Line line, boolean sourced) {
    List<String> cells = Separator.splitByLikeliest(line.text());
    String source = "";
    if (sourced && cells.size() == 3) {
      source = cells.get(2);
      cells = cells.subList(0, 2);
    } else if (cells.size() >= REPORT_COLUMNS && List.of("=", "<>").contains(cells.get(5))) {
      // An assembly report of NCBI has the sequence's name, its accessions at GenBank and RefSeq,
      // and its name at UCSC. The molecule, such as "1", names only a whole chromosome.
      String molecule = cells.get(1).equals("assembled-molecule") ? cells.get(2) : "";
      cells = List.of(cells.get(0), cells.get(4), cells.get(6), cells.get(9), molecule);
    }
    Set<String> names = new LinkedHashSet<>(cells);
    names.removeIf(Cells::isMissing);
    return new Row(line, names, source);
  }
}
