package io.parikh.cli.plot;

import java.util.Formatter;
import java.util.List;
import java.util.Locale;

/**
 * An SVG drawing in progress. It has a white background, so that it reads alike on a light and a
 * dark page.
 */
final class Svg {
  static final int WIDTH = 860;
  static final String INK = "#222222";
  static final String GRID = "#dddddd";

  /**
   * The colour of each series. The first two are from Okabe and Ito's palette for the colour-blind.
   */
  static final List<String> COLOURS = List.of("#0072b2", "#e69f00", "#555555");

  private static final int LONGEST_TITLE = 90;

  private final StringBuilder body = new StringBuilder();

  Svg(String title, int height) {
    String shown = shortened(title, LONGEST_TITLE);
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\" role=\"img\" font-family=\"sans-serif\" font-size=\"13\" fill=\"%s\">",
        WIDTH, height, INK);
    add("<title>%s</title>", escaped(shown));
    rect(0, 0, WIDTH, height, "#ffffff");
    add(
        "<text x=\"%d\" y=\"28\" text-anchor=\"middle\" font-size=\"16\">%s</text>",
        WIDTH / 2, escaped(shown));
  }

  private void add(String format, Object... values) {
    body.append(new Formatter(Locale.ROOT).format(format, values)).append('\n');
  }

  /** Returns {@code text}, cut to {@code longest} code points with an ellipsis if it has more. */
  static String shortened(String text, int longest) {
    return text.codePointCount(0, text.length()) <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "\u2026";
  }

  /**
   * Estimates the most pixels that {@code text} takes, in the wider of the usual sans-serif fonts.
   */
  static double width(String text) {
    return text.codePoints()
        .mapToDouble(
            c ->
                c > '~' || "MWmw@%#+<=>^~".indexOf(c) >= 0
                    ? 13
                    : c == '&' || Character.isUpperCase(c) ? 10.3 : 8.3)
        .sum();
  }

  /**
   * Returns {@code text} escaped for XML. Characters that XML cannot hold become the replacement
   * character.
   */
  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              boolean forbidden =
                  Character.isISOControl(c)
                      || Character.getType(c) == Character.SURROGATE
                      || c == 0xFFFE
                      || c == 0xFFFF;
              int special = "&<>\"".indexOf(c);
              escaped.append(
                  special >= 0
                      ? List.of("&amp;", "&lt;", "&gt;", "&quot;").get(special)
                      : Character.toString(forbidden ? 0xFFFD : c));
            });
    return escaped.toString();
  }

  /**
   * Draws {@code text} with its {@code anchor}, which is "start", "middle" or "end", at ({@code x},
   * {@code y}).
   */
  void text(double x, double y, String anchor, String text) {
    add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, escaped(text));
  }

  /** Draws {@code text} centred on ({@code x}, {@code y}), turned to read upwards. */
  void upright(double x, double y, String text) {
    add(
        "<text transform=\"translate(%.1f %.1f) rotate(-90)\" text-anchor=\"middle\">%s</text>",
        x, y, escaped(text));
  }

  void rect(double x, double y, double width, double height, String colour) {
    add(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" shape-rendering=\"crispEdges\"/>",
        x, y, width, height, colour);
  }

  void line(double x1, double y1, double x2, double y2, String colour) {
    add("<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>", x1, y1, x2, y2, colour);
  }

  /**
   * Appends to the SVG {@code path} a move to ({@code x}, {@code y}) if {@code kind} is 'M', or a
   * line to there if it is 'L'.
   */
  static void step(StringBuilder path, char kind, double x, double y) {
    path.append(kind)
        .append(Math.round(10 * x) / 10.0)
        .append(' ')
        .append(Math.round(10 * y) / 10.0);
  }

  void area(CharSequence path, String colour, double opacity) {
    add("<path d=\"%s\" fill=\"%s\" fill-opacity=\"%.2f\"/>", path, colour, opacity);
  }

  /**
   * Draws {@code path} in the colour and the dash pattern of {@code series}, so that colour alone
   * never tells two series apart.
   */
  void curve(CharSequence path, int series) {
    add(
        "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.6\" stroke-linejoin=\"round\" stroke-dasharray=\"%s\"/>",
        path, COLOURS.get(series), List.of("none", "7 3", "2 2").get(series));
  }

  /** Writes the {@code names} of the series in a line below the title, each beside its curve. */
  void legend(List<String> names) {
    for (int series = 0; series < names.size(); series++) {
      int x = Panel.LEFT + 250 * series;
      curve("M" + x + " 48h30", series);
      text(x + 38, 52, "start", names.get(series));
    }
  }

  String finish() {
    return body + "</svg>\n";
  }
}
