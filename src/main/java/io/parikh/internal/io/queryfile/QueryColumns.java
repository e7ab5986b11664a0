package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the queries and their names stand in the rows of a table. Columns count from 0.
 *
 * @param query the column of the queries
 * @param name the column of their names, or -1 if there is none
 * @param header null if the table has no titles
 */
record QueryColumns(Separator separator, int query, int name, @Nullable Header header) {
  /**
   * Returns whether the table is just a name, a tab and a query on each line, under a {@code #}
   * comment with the two titles. Such a list is read without a warning, and a line of it may lack
   * the name.
   */
  boolean isCommentedList() {
    return header != null
        && header.isComment()
        && header.firstRow() == 0
        && header.titles().size() == 2
        && separator == Separator.TAB
        && query == 1;
  }

  /** Adds to {@code notice} that the file was read as {@code layout}, with these columns. */
  void describe(String layout, Notice notice) {
    notice.readAs(
        layout,
        List.of("query", "name"),
        List.of(query, name),
        header == null ? List.of() : header.titles());
  }
}
