package io.parikh.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The start of a file, from which its layout is guessed.
 *
 * @param rows the first rows that have not been consumed
 * @param comments the comment lines above and among those rows that may be a header, without their
 *     leading {@code #}
 */
public record Head(List<Line> rows, List<Line> comments) {
  /** How many rows at the start of a file are examined to guess its layout. */
  public static final int ROWS = 20;

  /**
   * How many rows are searched for a header that may lie further down than the first {@link #ROWS}.
   */
  static final int LONG_ROWS = 1000;

  /**
   * Finds the line of column titles. Returns the first row that {@code test} accepts as a header.
   * Failing that, it returns the last comment line that {@code test} accepts and that has tabs or
   * as many cells as the row under it, or else null.
   *
   * @param most how many rows, from the top, may be the header or stand above it; at most the
   *     number of {@link #rows}
   * @param separators the ways to split each line, in the order to try them
   */
  public @Nullable Header findHeader(int most, List<Separator> separators, Predicate<Header> test) {
    for (int row = 0; row < most; row++) {
      for (Separator separator : separators) {
        Header header = new Header(rows.get(row), row + 1, false, separator);
        if (test.test(header)) {
          return header;
        }
      }
    }
    for (int i = comments.size() - 1; i >= 0; i--) {
      int above = rowsAbove(comments.get(i));
      for (Separator separator : separators) {
        Header header = new Header(comments.get(i), above, true, separator);
        if (above <= most && above < rows.size() && fitsItsRow(header) && test.test(header)) {
          return header;
        }
      }
    }
    return null;
  }

  private int rowsAbove(Line comment) {
    int above = 0;
    while (above < rows.size() && rows.get(above).number() < comment.number()) {
      above++;
    }
    return above;
  }

  /**
   * Returns whether the {@code comment} line could be column titles and not prose: it must have
   * tabs, or as many cells as the row under it.
   */
  private boolean fitsItsRow(Header comment) {
    String row = rows.get(comment.firstRow()).text();
    return (comment.separator() == Separator.TAB && comment.titles().size() > 1)
        || comment.titles().size() == Separator.splitByLikeliest(row).size();
  }

  /**
   * Returns the cells of the first {@link #ROWS} rows under {@code header}, without empty rows.
   * They are split by the header's separator, unless the header is a comment above all rows. Then
   * each row's own separator is guessed.
   */
  public List<List<String>> cellsUnder(Header header) {
    List<List<String>> cells = new ArrayList<>();
    for (int i = header.firstRow(); i < rows.size() && cells.size() < ROWS; i++) {
      String row = rows.get(i).text();
      if (!Separator.isEmptyRow(row)) {
        boolean separatorMayDiffer = header.isComment() && header.firstRow() == 0;
        cells.add((separatorMayDiffer ? Separator.likeliest(row) : header.separator()).split(row));
      }
    }
    return cells;
  }

  /** Returns the text of the last comment above the first row, or "" if there is none. */
  public String topComment() {
    String top = "";
    for (Line comment : comments) {
      top = rowsAbove(comment) == 0 ? comment.text() : top;
    }
    return top;
  }
}
