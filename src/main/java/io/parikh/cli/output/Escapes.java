package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.model.Alphabet;
import java.util.HexFormat;
import java.util.function.IntPredicate;

/** Keeps names and letters from breaking out of a field or driving the terminal. */
public final class Escapes {
  private static final int BED_NAME = 255;

  private Escapes() {}

  /** For a cell of a table, which a spreadsheet must not run nor a CSV reader take as quoted. */
  public static String cell(String text) {
    return defused(field(text));
  }

  /**
   * Escapes the first character of an escaped cell, if a spreadsheet or CSV reader would act on it.
   */
  static String defused(String cell) {
    boolean active = !cell.isEmpty() && "=+-@\"".indexOf(cell.charAt(0)) >= 0;
    return active && !cell.matches("[-+]((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?)?")
        ? hex(cell.charAt(0)) + cell.substring(1)
        : cell;
  }

  /** For a record in BED. Other tools look it up, so only what would misread the row is escaped. */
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

  /** For a name in BED, cut to fit that format's limit. */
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

  /** For any part of a field. */
  static String field(String text) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter < ' ' || letter > '~' || letter == '\\') {
        return escape(text, c -> c == '\\' || isControl(c));
      }
    }
    return text;
  }

  /** For the title of a column of symbols. */
  public static byte[] symbols(String letters, Alphabet alphabet) {
    return defused(alphabet == Alphabet.BYTES ? bytes(letters) : field(letters)).getBytes(UTF_8);
  }

  /** For a field that holds bytes, which need not be text in any encoding. */
  static String bytes(String text) {
    return escape(text, c -> c == '\\' || c > 0x7F || isControl(c));
  }

  /** For a message, in which a query should look as it was written. */
  public static String message(String text) {
    return escape(text, Escapes::isControl);
  }

  /** A JSON string with its quotes. */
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

  /** A file's name as one argument of a command in a POSIX shell. */
  public static String shellWord(String file) {
    String word = file.length() > 1 && file.startsWith("-") ? "./" + file : file;
    return word.matches("[\\w./+,:@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
