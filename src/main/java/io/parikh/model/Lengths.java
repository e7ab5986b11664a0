package io.parikh.model;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spellings of positions and widths. */
final class Lengths {
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)\\+?(\\d[\\d,]{0,30}(?:\\.\\d{1,30})?)(?:e([+-]?\\d{1,2}))? ?([kmg]?)(?:bp?)?");
  private static final int MOST_DIGITS = 18;

  private Lengths() {}

  static long parse(String text) {
    Matcher number = NUMBER.matcher(text);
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
