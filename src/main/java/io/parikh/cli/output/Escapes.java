package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.model.Alphabet;
import java.util.HexFormat;
import java.util.function.IntPredicate;

/**
 * Escapes names and letters for output, so that they cannot split a field or a row, or send control
 * codes to a terminal.
 */
public final class Escapes {
  private static final int BED_NAME = 255;

  private Escapes() {}

  /**
   * Returns {@code text} escaped for a field of a tab-separated table, so that no spreadsheet runs
   * it as a formula and no CSV reader takes it as quoted.
   */
  public static String cell(String text) {
    return defused(field(text));
  }

  /**
   * Returns {@code cell}, an already escaped field, with a leading {@code = + - @} or double quote
   * written as {@code \xHH}, since a spreadsheet or CSV reader would act on it. A number and a lone
   * sign stay as they are.
   */
  static String defused(String cell) {
    boolean active = !cell.isEmpty() && "=+-@\"".indexOf(cell.charAt(0)) >= 0;
    return active && !cell.matches("[-+]((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?)?")
        ? hex(cell.charAt(0)) + cell.substring(1)
        : cell;
  }

  /**
   * Returns a record's {@code name} escaped for the first column of BED. Other tools look the name
   * up, so only what would make them misread the row is escaped.
   */
  public static String bedRecord(String name) {
    String field = field(name);
    if (!field.isEmpty()
        && (field.charAt(0) == '#' || field.charAt(0) == '"' || isBlank(field.charAt(0)))) {
      field = hex(field.charAt(0)) + field.substring(1);
    }
    int last = field.length() - 1;
    return last >= 0 && isBlank(field.charAt(last))
        ? field.substring(0, last) + hex(field.charAt(last))
        : field;
  }

  private static boolean isBlank(char c) {
    return Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B;
  }

  /**
   * Returns {@code name} escaped for the name column of BED, and cut to that format's limit of 255
   * characters.
   */
  public static String bedName(String name) {
    int end = Math.min(name.length(), BED_NAME);
    while (true) {
      String cell = cell(name.substring(0, end));
      if (cell.length() <= BED_NAME
          && (end == name.length() || !Character.isLowSurrogate(name.charAt(end)))) {
        return cell;
      }
      end--;
    }
  }

  private static String hex(char c) {
    return c > 0xFF
        ? "\\u" + HexFormat.of().toHexDigits(c)
        : "\\x" + HexFormat.of().toHexDigits((byte) c);
  }

  /**
   * Returns {@code text}, a field or a part of one, with its backslashes and control characters
   * escaped.
   */
  static String field(String text) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter < ' ' || letter > '~' || letter == '\\') {
        return escape(text, c -> c == '\\' || isControl(c));
      }
    }
    return text;
  }

  /** Returns the title of the column that counts {@code letters}, escaped and in UTF-8. */
  public static byte[] symbols(String letters, Alphabet alphabet) {
    return defused(alphabet == Alphabet.BYTES ? bytes(letters) : field(letters)).getBytes(UTF_8);
  }

  /**
   * Escapes {@code text}, in which each char stands for one byte, as {@link #field} does, and
   * writes each byte above 127 as {@code \xHH}.
   */
  static String bytes(String text) {
    return escape(text, c -> c == '\\' || c > 0x7F || isControl(c));
  }

  /**
   * Returns {@code text} with its control characters escaped, for a message. Backslashes stay, so
   * that a query looks as it was written.
   */
  public static String message(String text) {
    return escape(text, Escapes::isControl);
  }

  /** Returns {@code text} as a JSON string, with its quotes. */
  public static String json(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              if (isControl(c) || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
                quoted.append("\\u").append(HexFormat.of().toHexDigits((char) c));
              } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").appendCodePoint(c);
              }
            });
    return quoted.append('"').toString();
  }

  private static boolean isControl(int c) {
    return Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
  }

  /**
   * Returns {@code text} with each character that {@code special} accepts written as a backslash
   * escape.
   */
  private static String escape(String text, IntPredicate special) {
    StringBuilder escaped = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (special.test(c)) {
        escaped = escaped == null ? new StringBuilder().append(text, 0, i) : escaped;
        int named = "\t\n\r\\".indexOf(c);
        escaped.append(named >= 0 ? "\\" + "tnr\\".charAt(named) : hex(c));
      } else if (escaped != null) {
        escaped.append(c);
      }
    }
    return escaped == null ? text : escaped.toString();
  }

  /**
   * Returns the name {@code file} as one argument for a POSIX shell: quoted if need be, and after
   * "./" if it looks like an option.
   */
  public static String shellWord(String file) {
    String word = file.length() > 1 && file.startsWith("-") ? "./" + file : file;
    return word.matches("[\\w./+,:@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
