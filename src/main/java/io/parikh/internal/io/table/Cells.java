package io.parikh.internal.io.table;

import io.parikh.internal.io.input.Characters;
import java.util.List;

/**
 * Helpers for the cells of any table: they fetch a cell, trim it, and recognise a missing value.
 */
public final class Cells {
  /** The end-of-file mark that DOS programs leave. */
  private static final char CONTROL_Z = 0x1A;

  private Cells() {}

  /** Returns the cell in {@code column}, or "" if the column is -1 or the row is too short. */
  public static String at(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /**
   * Returns {@code text} without the white space at both ends or a final Control-Z. A last space
   * that a backslash escapes is kept.
   */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && Characters.isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start
        && (Characters.isSpace(text.charAt(end - 1)) || text.charAt(end - 1) == CONTROL_Z)) {
      end--;
    }
    int backslashes = 0;
    while (end - backslashes > start && text.charAt(end - backslashes - 1) == '\\') {
      backslashes++;
    }
    return text.substring(start, backslashes % 2 == 1 && text.startsWith(" ", end) ? end + 1 : end);
  }

  /**
   * Returns whether {@code cell} is empty, or is how R, pandas, SQL or a spreadsheet writes a
   * missing value. {@code NAN} in capitals is not, since no tool writes it and it is a peptide.
   */
  public static boolean isMissing(String cell) {
    return switch (cell) {
      case "", "-", ".", "?", "NA", "na", "N/A", "n/a", "<NA>", "NaN", "nan" -> true;
      case "null", "Null", "NULL", "\\N", "None", "none", "NONE", "missing" -> true;
      default -> isSpreadsheetError(cell, 0);
    };
  }

  /**
   * Returns whether a spreadsheet's error value, such as {@code #N/A}, starts at index {@code at}
   * of {@code text}.
   */
  static boolean isSpreadsheetError(String text, int at) {
    if (!text.startsWith("#", at)) {
      return false;
    }
    for (String error :
        List.of("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!")) {
      if (text.startsWith(error, at)) {
        return true;
      }
    }
    return false;
  }
}
