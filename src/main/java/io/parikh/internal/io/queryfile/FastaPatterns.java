package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.input.Letters;
import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.TableFile;
import io.parikh.model.Query;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads FASTA in which each record is a pattern, named by the first word of its header. */
record FastaPatterns(TableFile file, QueryRules rules, QueryCollector queries) {
  /**
   * Returns whether {@code line} is a FASTA header. It may be indented only if the index holds DNA
   * or protein.
   */
  boolean isHeader(Line line) {
    return (rules.residues() ? Cells.trim(line.text()) : line.text()).startsWith(">");
  }

  /**
   * Adds the sequence of every record to {@code queries} as a pattern. The next row of the file
   * must be a header.
   */
  void readAll() throws IOException {
    Line header = file.next();
    while (header != null) {
      header = readRecord(header);
    }
  }

  /** Adds the record under {@code header}. Returns the next header, or null at the end. */
  private @Nullable Line readRecord(Line header) throws IOException {
    String name = Cells.trim(Cells.trim(header.text()).substring(1)).split("[\\s\\h]", 2)[0];
    StringBuilder pattern = new StringBuilder();
    Line next = file.next();
    for (; next != null && !isHeader(next); next = file.next()) {
      if (!next.text().startsWith(";")) {
        next.text()
            .codePoints()
            .filter(c -> !Letters.isLayout(c))
            .forEach(pattern::appendCodePoint);
      }
      if (pattern.length() > TableFile.MAX_LINE) {
        throw file.error(
            header,
            "the pattern is longer than the limit of "
                + TableFile.MAX_LINE
                + " characters; give its counts instead");
      }
    }
    queries.add(
        header,
        () -> {
          Query query = Query.anagramOf(pattern.toString());
          return name.isEmpty() ? query : query.withName(name);
        });
    return next;
  }
}
