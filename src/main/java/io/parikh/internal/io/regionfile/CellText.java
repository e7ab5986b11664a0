package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.model.Region;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers and names in the cells of a region file. */
final class CellText {
  static final int MOST_DIGITS = 18;

  /** Apart, so that a plain BED file does not pay for compiling them. */
  private static final class Forms {
    static final Pattern NUMBER =
        Pattern.compile("[-+\u2212]?\\d[\\d.,'\u2019\u00A0\u202F]*([eE][-+]?\\d+)?");
    static final Pattern GROUPED =
        Pattern.compile("[1-9]\\d{0,2}([,'\u2019\u00A0\u202F]\\d{3}){1,5}(\\.0+)?");
    static final Pattern ESCAPE =
        Pattern.compile("\\\\(?:([tnr\\\\])|x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|)");
  }

  private CellText() {}

  /** The cell of a column, which is empty if the row or the file lacks it. */
  static String at(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** The value of a run of digits in a line, or -1 if it is anything else. */
  static long digits(String line, int from, int to) {
    long value = to > from && to - from <= MOST_DIGITS ? 0 : -1;
    for (int at = from; at < to && value >= 0; at++) {
      int digit = line.charAt(at) - '0';
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : -1;
    }
    return value;
  }

  /** Whether a cell is meant as a number, though perhaps not as a valid position. */
  static boolean isNumber(String cell) {
    return digits(cell, 0, cell.length()) >= 0 || Forms.NUMBER.matcher(cell).matches();
  }

  /**
   * Throws {@link IllegalArgumentException} unless a cell is a whole number that is not negative.
   */
  static long position(String cell, String what) {
    long value = digits(cell, 0, cell.length());
    if (value >= 0) {
      return value;
    }
    if (!isNumber(cell)) {
      throw new IllegalArgumentException(
          "the " + what + " '" + Findings.shortened(cell, 40) + "' is not a number");
    }
    try {
      // A comma that does not mark thousands is a decimal one.
      return Region.parseLength(
          Forms.GROUPED.matcher(cell).matches()
              ? cell.replaceAll("[^\\d.]", "")
              : cell.replace(',', '.'));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("the " + what + " " + e.getMessage(), e);
    }
  }

  /** The value of a cell, or -1 if it is no position. */
  static long positionOrNone(String cell) {
    try {
      return position(cell, "number");
    } catch (IllegalArgumentException e) {
      return -1;
    }
  }

  /**
   * Undoes the escapes of this program's output. A cell with any other backslash stays as it is.
   */
  static String unescape(String cell) {
    if (cell.indexOf('\\') < 0) {
      return cell;
    }
    StringBuilder plain = new StringBuilder();
    Matcher escape = Forms.ESCAPE.matcher(cell);
    while (escape.find()) {
      if (escape.group().length() == 1) {
        return cell;
      }
      escape.appendReplacement(plain, "");
      plain.append(
          escape.group(1) != null
              ? "\t\n\r\\".charAt("tnr\\".indexOf(escape.group(1)))
              : (char) HexFormat.fromHexDigits(escape.group().substring(2)));
    }
    return escape.appendTail(plain).toString();
  }
}
