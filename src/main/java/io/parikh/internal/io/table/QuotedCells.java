package io.parikh.internal.io.table;

import java.io.IOException;

/**
 * Finds the end of a row in which a quoted cell holds line breaks. This happens before the file's
 * separator is known, so a CSV parser cannot do it.
 *
 * <p>Many tools write quotes as plain characters, and a stray one must not swallow the rows below
 * it. So lines are joined only if the quote opens a cell and its partner ends one. Unless commas or
 * semicolons separate the cells, the quoted text must also be free of tabs.
 */
final class QuotedCells {
  private QuotedCells() {}

  /**
   * Returns the row that starts with {@code first}, with a space for each line break within quotes,
   * and consumes its further lines from {@code lines}. Returns {@code first} itself if it leaves no
   * cell open, or if that cell is never closed properly.
   */
  static Line joined(Line first, LineFile lines) throws IOException {
    int open = unclosed(first.text(), 0, first.text().indexOf('\t') >= 0);
    if (open < 0) {
      return first;
    }
    boolean tabsAllowed = ",;".indexOf(visibleBefore(first.text(), open)) >= 0;
    if (!tabsAllowed && first.text().indexOf('\t', open) >= 0) {
      return first;
    }
    StringBuilder row = new StringBuilder(first.text());
    int further = appendRest(row, lines, tabsAllowed);
    for (int i = 0; i < further; i++) {
      lines.next();
    }
    return further == 0 ? first : new Line(first.number(), row.toString());
  }

  /**
   * Appends to {@code row}, which ends inside a quoted cell, the next {@code lines} up to the first
   * that leaves no quote open. Returns how many it appended, without consuming them. Returns 0, and
   * leaves {@code row} unusable, if the quote is not closed at a cell's end within {@link
   * TableFile#MAX_LINE}.
   *
   * @param tabsAllowed whether the quoted text may hold tabs
   */
  private static int appendRest(StringBuilder row, LineFile lines, boolean tabsAllowed)
      throws IOException {
    long weight = row.length();
    for (int taken = 0; weight < TableFile.MAX_LINE; taken++) {
      Line line = lines.peek(taken);
      if (line == null) {
        return 0;
      }
      String text = line.text();
      int close = closing(text, 0);
      int tab = text.indexOf('\t');
      if ((!tabsAllowed && tab >= 0 && (close < 0 || tab < close))
          || (close >= 0 && !endsCell(text, close))) {
        return 0;
      }
      row.append(close == 0 || text.isEmpty() ? "" : " ").append(text);
      if (close >= 0 && unclosed(text, close + 1, !tabsAllowed && tab >= 0) < 0) {
        return taken + 1;
      }
      weight += LineFile.weight(line);
    }
    return 0;
  }

  /**
   * Returns the index of the quote, at or after {@code from}, that opens a cell which {@code text}
   * does not close, or -1 if there is none.
   *
   * @param tabs whether tabs separate the cells, so that a quote after a comma opens none
   */
  static int unclosed(String text, int from, boolean tabs) {
    boolean spaces = !tabs && text.indexOf(',', from) < 0 && text.indexOf(';', from) < 0;
    for (int at = text.indexOf('"', from); at >= 0; at = text.indexOf('"', at + 1)) {
      char before = visibleBefore(text, at);
      if (before == '\t'
          || (!tabs && (before == ',' || before == ';'))
          || (spaces && text.charAt(at - 1) == ' ')) {
        int close = closing(text, at + 1);
        if (close < 0) {
          return at;
        }
        at = close;
      }
    }
    return -1;
  }

  /**
   * Returns the last character of {@code text} before index {@code at} that is not a space, or a
   * tab if there is none.
   */
  private static char visibleBefore(String text, int at) {
    int end = at;
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return end == 0 ? '\t' : text.charAt(end - 1);
  }

  /**
   * Returns the index of the quote that closes a quoted cell of {@code text}: the first at or after
   * {@code from} that is not doubled. Returns -1 if there is none.
   */
  static int closing(String text, int from) {
    int at = text.indexOf('"', from);
    while (at >= 0 && text.startsWith("\"\"", at)) {
      at = text.indexOf('"', at + 2);
    }
    return at;
  }

  private static boolean endsCell(String text, int quote) {
    return quote + 1 == text.length() || "\t;, ".indexOf(text.charAt(quote + 1)) >= 0;
  }
}
