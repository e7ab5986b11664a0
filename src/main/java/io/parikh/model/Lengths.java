package io.parikh.model;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one parser of lengths, counts and positions, for options, queries and files. */
final class Lengths {
  private static final int MOST_DIGITS = 18;

  /**
   * Holds the pattern in a class of its own, so that it is compiled only when a number is more than
   * plain digits.
   */
  private static final class Spelling {
    /**
     * Matches a number such as {@code 1,000}, {@code 1e3} or {@code 1.5Mb}. Its groups are the
     * digits, the exponent and the multiplier k, m or g. Three digits must follow the last comma.
     */
    static final Pattern NUMBER =
        Pattern.compile(
            "(?i)\\+?(\\d{1,31}(?:(?:,\\d{2,3}){0,9},\\d{3})?(?:\\.\\d{1,30})?)(?:e([+-]?\\d{1,2}))? ?([kmg]?)(?:bp?)?");
  }

  private Lengths() {}

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= MOST_DIGITS;
  }

  /** Parses {@code text} as {@link Region#parseLength} describes. */
  static long parse(String text) {
    if (isPlain(text)) {
      return Long.parseLong(text);
    }
    Matcher number = Spelling.NUMBER.matcher(text);
    if (!number.matches()) {
      throw refusal(text, text.matches("[-\u2212]\\d.*") ? "is negative" : "is not a number");
    }
    if (text.matches("[1-9]\\d{0,2}\\.\\d{3}")) {
      throw refusal(text, "may have a decimal point or a thousands mark; write it without");
    }
    int power =
        number.group(3).isEmpty()
            ? 0
            : 3 * (1 + "kmg".indexOf(Character.toLowerCase(number.group(3).charAt(0))));
    BigDecimal value =
        new BigDecimal(number.group(1).replace(",", ""))
            .movePointRight(
                power + (number.group(2) == null ? 0 : Integer.parseInt(number.group(2))))
            .stripTrailingZeros();
    if (value.scale() > 0) {
      throw refusal(text, "is not a whole number");
    }
    if (value.precision() - value.scale() > MOST_DIGITS) {
      throw refusal(text, "has more than " + MOST_DIGITS + " digits");
    }
    return value.longValueExact();
  }

  private static NumberFormatException refusal(String text, String cause) {
    return new NumberFormatException(
        "'" + text.substring(0, Math.min(40, text.length())) + "' " + cause);
  }
}
