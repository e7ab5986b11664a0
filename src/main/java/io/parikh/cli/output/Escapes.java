package io.parikh.cli.output;

import java.util.HexFormat;
import java.util.function.IntPredicate;

/** Keeps names and letters from breaking out of a field or driving the terminal. */
public final class Escapes {
  private Escapes() {}

  /** For a field of TSV or BED. */
  static String field(String text) {
    return escape(text, c -> c == '\\' || isControl(c));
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
        escaped
            .append('\\')
            .append(
                named >= 0
                    ? "tnr\\".substring(named, named + 1)
                    : c > 0xFF
                        ? "u" + HexFormat.of().toHexDigits(c)
                        : "x" + HexFormat.of().toHexDigits((byte) c));
      } else if (escaped != null) {
        escaped.append(c);
      }
    }
    return escaped == null ? text : escaped.toString();
  }
}
