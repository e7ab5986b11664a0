package io.parikh.cli.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A rectangle of a drawing with two labelled axes. */
final class Panel {
  static final int LEFT = 90;
  static final int HEIGHT = 300;

  /** The pixels from the top of one panel to the top of the next, or to the end of the drawing. */
  static final int PITCH = HEIGHT + 64;

  /**
   * The y coordinate, in pixels, of the top of the first panel, which leaves room for the title and
   * the legend.
   */
  static final int TOP = 66;

  /**
   * An axis from the value {@code low} to {@code high}, with a tick mark at each multiple of {@code
   * step}.
   */
  record Axis(double low, double high, double step) {
    /**
     * Returns an axis from {@code low} to {@code high}, with tick marks at least {@code leastStep}
     * apart.
     */
    static Axis exact(double low, double high, double leastStep) {
      double end = high > low ? high : low + Math.max(leastStep, 0.1);
      return new Axis(low, end, Math.max(leastStep, round((end - low) / 8)));
    }

    /**
     * Returns an axis that covers {@code low} to {@code high}, and is extended to start and end at
     * a tick mark.
     */
    static Axis around(double low, double high, double leastStep) {
      Axis exact = exact(low, high, leastStep);
      return new Axis(
          Math.floor(low / exact.step) * exact.step,
          Math.ceil(exact.high / exact.step) * exact.step,
          exact.step);
    }

    List<Double> marks() {
      List<Double> marks = new ArrayList<>();
      for (long mark = (long) Math.ceil(low / step - 1e-6);
          mark * step <= high + step * 1e-6;
          mark++) {
        marks.add(mark * step);
      }
      return marks;
    }

    String label(double value) {
      int unit = step >= 5e8 ? 3 : step >= 5e5 ? 2 : step >= 5e3 && high < 1e6 ? 1 : 0;
      double scale = Math.pow(1000, unit);
      int decimals = (int) Math.max(0, Math.ceil(-Math.log10(step / scale) - 1e-6));
      return value == 0
          ? "0"
          : String.format(Locale.ROOT, "%,." + decimals + "f", value / scale)
              + List.of("", "k", "M", "G").get(unit);
    }
  }

  private final Svg svg;
  private final int top;
  private final int right;
  private final Axis across;
  private final Axis up;

  /**
   * Starts a panel in {@code svg} whose top and right edges are at these pixels, and draws the
   * labels, grid and title of its vertical axis, {@code up}.
   */
  Panel(Svg svg, int top, int right, Axis across, Axis up, String upTitle) {
    this.svg = svg;
    this.top = top;
    this.right = right;
    this.across = across;
    this.up = up;
    for (double mark : up.marks()) {
      svg.line(LEFT - 4, y(mark), right, y(mark), Svg.GRID);
      svg.text(LEFT - 8, y(mark) + 4, "end", up.label(mark));
    }
    svg.upright(22, top + HEIGHT / 2.0, Svg.shortened(upTitle, 45));
  }

  /** Rounds {@code value} up to 1, 2 or 5 times a power of ten. */
  static double round(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    return power * (value <= power ? 1 : value <= 2 * power ? 2 : value <= 5 * power ? 5 : 10);
  }

  /** Returns the x coordinate in pixels of {@code value} on the horizontal axis. */
  double x(double value) {
    return LEFT + (right - LEFT) * (value - across.low()) / (across.high() - across.low());
  }

  /** Returns the y coordinate in pixels of {@code value} on the vertical axis. */
  double y(double value) {
    return bottom() - HEIGHT * (value - up.low()) / (up.high() - up.low());
  }

  int bottom() {
    return top + HEIGHT;
  }

  /**
   * Draws the lines of both axes and the horizontal one's {@code title}, and its tick marks and
   * numbers if {@code marked}.
   */
  void finish(String title, boolean marked) {
    for (double mark : marked ? across.marks() : List.<Double>of()) {
      svg.line(x(mark), bottom(), x(mark), bottom() + 5, Svg.INK);
      svg.text(x(mark), bottom() + 20, "middle", across.label(mark));
    }
    svg.line(LEFT, bottom(), right, bottom(), Svg.INK);
    svg.line(LEFT, top, LEFT, bottom(), Svg.INK);
    svg.text((LEFT + right) / 2.0, bottom() + 42, "middle", Svg.shortened(title, 90));
  }

  void note(String text) {
    svg.text((LEFT + right) / 2.0, top + HEIGHT / 2.0, "middle", text);
  }
}
