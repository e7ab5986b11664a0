package io.parikh.internal.io.table;

import java.util.ArrayList;
import java.util.List;

/** A line that is taken, or tried, as the column titles of a table. Columns count from 0. */
public final class Header {
  /** The most digits in a column's number, so that it fits an int. */
  private static final int MOST_DIGITS = 9;

  private final Line line;
  private final int firstRow;
  private final boolean comment;
  private final Separator separator;
  private final List<String> titles;

  /**
   * Each title in the form in which titles are compared: only its letters and digits, in lower
   * case.
   */
  private final List<String> keys = new ArrayList<>();

  /**
   * Takes the cells of {@code line} as column titles.
   *
   * @param firstRow the index in {@link Head#rows} of the first row under the titles
   * @param comment whether {@code line} is a {@code #} comment, and so is not one of those rows
   */
  public Header(Line line, int firstRow, boolean comment, Separator separator) {
    this(line, firstRow, comment, separator, separator.split(line.text()));
  }

  private Header(
      Line line, int firstRow, boolean comment, Separator separator, List<String> titles) {
    this.line = line;
    this.firstRow = firstRow;
    this.comment = comment;
    this.separator = separator;
    this.titles = titles;
    for (String title : titles) {
      keys.add(key(title));
    }
  }

  /** Returns a header with one empty title, for a table whose data starts at {@code firstRow}. */
  public static Header untitled(int firstRow, Separator separator) {
    return new Header(new Line(0, ""), firstRow, false, separator);
  }

  /** Returns this header with an empty title in front, for R's untitled column of row names. */
  public Header withRowNames() {
    List<String> shifted = new ArrayList<>(titles);
    shifted.add(0, "");
    return new Header(line, firstRow, comment, separator, shifted);
  }

  public Line line() {
    return line;
  }

  /**
   * Returns the index in {@link Head#rows} of the first row of data, which is the number of rows to
   * skip.
   */
  public int firstRow() {
    return firstRow;
  }

  /** Returns whether the line of titles is a comment, which starts with {@code #}. */
  public boolean isComment() {
    return comment;
  }

  public Separator separator() {
    return separator;
  }

  /** Returns the titles as they are written, trimmed and unquoted. */
  public List<String> titles() {
    return titles;
  }

  /** Returns the form in which titles are compared: only letters and digits, in lower case. */
  public static String key(String title) {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < title.length(); i++) {
      if (Character.isLetterOrDigit(title.charAt(i))) {
        key.append(Character.toLowerCase(title.charAt(i)));
      }
    }
    return key.toString();
  }

  /**
   * Returns the title of {@code column} in the normal form of {@link #key}, or "" if there is no
   * such column.
   */
  public String keyOf(int column) {
    return Cells.at(keys, column);
  }

  /**
   * Returns the column with the first of the {@code wanted} titles that this header has, or -1 if
   * it has none.
   *
   * @param wanted titles in the normal form of {@link #key}, with spaces between them and the
   *     preferred one first
   */
  public int column(String wanted) {
    for (String key : wanted.split(" ", -1)) {
      int column = keys.indexOf(key);
      if (column >= 0) {
        return column;
      }
    }
    return -1;
  }

  /** Returns whether the user's {@code choice} of a column is a title, and not a number. */
  public static boolean isTitle(String choice) {
    boolean number = !choice.isEmpty() && choice.length() <= MOST_DIGITS;
    for (int i = 0; number && i < choice.length(); i++) {
      number = choice.charAt(i) >= '0' && choice.charAt(i) <= '9';
    }
    return !number;
  }

  /**
   * Returns the column, from 0, that the user's {@code choice} means, or -1 if no title matches. A
   * number counts from 1, and may lie past the last title. A title matches exactly, or else
   * ignoring case and all but letters and digits.
   */
  public int chosen(String choice) {
    if (!isTitle(choice)) {
      return Integer.parseInt(choice) - 1;
    }
    int exact = titles.indexOf(choice);
    return exact >= 0 || key(choice).isEmpty() ? exact : keys.indexOf(key(choice));
  }
}
