package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.model.Region;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers and names in the cells of a region file. */
final class CellText {
  /** The most digits that are sure to fit a long. */
  static final int MOST_DIGITS = 18;

  /**
   * The patterns of numbers and escapes. They are in a class of their own so that plain BED, which
   * needs none, does not wait for them to be compiled.
   */
  private static final class Forms {
    static final Pattern NUMBER =
        Pattern.compile("[-+\u2212]?\\d[\\d.,'\u2019\u00A0\u202F]*([eE][-+]?\\d+)?");
    static final Pattern GROUPED =
        Pattern.compile("[1-9]\\d{0,2}([,'\u2019\u00A0\u202F]\\d{3}){1,5}(\\.0+)?");
    static final Pattern ESCAPE =
        Pattern.compile("\\\\(?:([tnr\\\\])|x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|)");
  }

  private CellText() {}

  /** Returns whether every character of {@code cell} is one of {@code letters}. */
  static boolean consistsOf(String cell, String letters) {
    for (int at = 0; at < cell.length(); at++) {
      if (letters.indexOf(cell.charAt(at)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the value of a {@code cell} of plain digits, or -1 if it is anything else. */
  static long digits(String cell) {
    long value = !cell.isEmpty() && cell.length() <= MOST_DIGITS ? 0 : -1;
    for (int at = 0; at < cell.length() && value >= 0; at++) {
      int digit = cell.charAt(at) - '0';
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : -1;
    }
    return value;
  }

  /** Returns whether {@code cell} is written as a number, even a negative or a fractional one. */
  static boolean isNumber(String cell) {
    return digits(cell) >= 0
        || (!cell.isEmpty()
            && "0123456789-+\u2212".indexOf(cell.charAt(0)) >= 0
            && Forms.NUMBER.matcher(cell).matches());
  }

  /**
   * Returns the value of {@code cell}, which may be written as 100000, 1e+05, 100000.0 or 100,000.
   *
   * @param what what a message calls the value, such as "start"
   * @throws IllegalArgumentException unless it is a whole number that is not negative
   */
  static long position(String cell, String what) {
    long value = digits(cell);
    if (value >= 0) {
      return value;
    }
    if (!isNumber(cell)) {
      throw new IllegalArgumentException(
          "the " + what + " '" + Findings.shortened(cell, 40) + "' is not a number");
    }
    try {
      // A comma that does not mark thousands is read as a decimal point.
      return Region.parseLength(
          Forms.GROUPED.matcher(cell).matches()
              ? cell.replaceAll("[^\\d.]", "")
              : cell.replace(',', '.'));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("the " + what + " " + e.getMessage(), e);
    }
  }

  /** As {@link #position}, but returns -1 instead of throwing. */
  static long positionOrNone(String cell) {
    try {
      return position(cell, "number");
    } catch (IllegalArgumentException e) {
      return -1;
    }
  }

  /**
   * Returns {@code cell} with the backslash escapes of this program's output undone. A cell with
   * any other backslash is returned unchanged.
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
