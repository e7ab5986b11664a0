package io.parikh.cli.plot;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The distribution of one value, for up to three series that are laid over each other. */
public final class Histogram {
  private static final int MOST_BINS = 4000;
  private static final int MOST_BARS = 110;
  private static final int RIGHT = Svg.WIDTH - 40;

  private final String valueTitle;
  private final int series;
  private final boolean whole;

  /**
   * The width of a bin. It is a power of ten while values are added, so that a share such as 0.41
   * never falls on either side of a bin's edge by chance.
   */
  private double width;

  /**
   * The weight of each series in each bin, keyed by the bin's low edge divided by {@link #width}.
   */
  private Map<Long, double[]> bins = new HashMap<>();

  /**
   * Starts an empty histogram.
   *
   * @param valueTitle the title of the horizontal axis
   * @param series the number of series, from 1 to 3
   * @param whole whether the values are whole numbers
   */
  public Histogram(String valueTitle, int series, boolean whole) {
    this.valueTitle = valueTitle;
    this.series = series;
    this.whole = whole;
    width = whole ? 1 : 0.001;
  }

  /**
   * Adds {@code weight} to the bin of {@code value} in the series {@code which}, counted from 0.
   * NaN and infinities are ignored.
   */
  public void add(int which, double value, double weight) {
    if (Double.isFinite(value)) {
      bins.computeIfAbsent((long) Math.floor(value / width + 1e-6), bin -> new double[series])[
              which] +=
          weight;
      if (bins.size() > MOST_BINS) {
        widen(10);
      }
    }
  }

  /** Joins each {@code factor} neighbouring bins into one. */
  private void widen(long factor) {
    Map<Long, double[]> wider = new HashMap<>();
    bins.forEach(
        (bin, weights) -> {
          double[] sums =
              wider.computeIfAbsent(Math.floorDiv(bin, factor), key -> new double[series]);
          Arrays.setAll(sums, which -> sums[which] + weights[which]);
        });
    bins = wider;
    width *= factor;
  }

  /**
   * Returns the SVG of this histogram alone, with {@code counted} as the title of the vertical
   * axis.
   */
  public String draw(String title, String counted) {
    return draw(title, counted, List.of(), List.of(this));
  }

  /**
   * Returns the SVG of the {@code panels}, one below the other. Where a histogram has several
   * series, each is scaled to a sum of 100%.
   *
   * @param counted the title of the vertical axes
   * @param legend the names of the series, or none
   */
  public static String draw(
      String title, String counted, List<String> legend, List<Histogram> panels) {
    Svg svg = new Svg(title, Panel.TOP + panels.size() * Panel.PITCH);
    svg.legend(legend);
    for (int i = 0; i < panels.size(); i++) {
      panels.get(i).drawPanel(svg, Panel.TOP + i * Panel.PITCH, counted);
    }
    return svg.finish();
  }

  private void drawPanel(Svg svg, int top, String counted) {
    if (bins.isEmpty()) {
      Panel panel =
          new Panel(svg, top, RIGHT, Panel.Axis.exact(0, 1, 0), Panel.Axis.exact(0, 1, 1), counted);
      panel.note("no values");
      panel.finish(valueTitle, true);
      return;
    }
    double total = bins.values().stream().mapToDouble(weights -> weights[0]).sum();
    double bars = whole ? MOST_BARS : Math.max(15, Math.min(MOST_BARS, 3 * Math.sqrt(total)));
    widen(
        (long)
            Panel.round(
                Math.max(
                    1,
                    (Collections.max(bins.keySet()) - Collections.min(bins.keySet()) + 1) / bars)));
    // A few bars need some room around them to be seen as bars.
    long room =
        Math.max(0, (12 - (Collections.max(bins.keySet()) - Collections.min(bins.keySet()))) / 2);
    long first =
        Math.max(
            Collections.min(bins.keySet()) < 0 ? Long.MIN_VALUE : 0,
            Collections.min(bins.keySet()) - room);
    double[][] heights =
        new double[series][(int) (Collections.max(bins.keySet()) - first + 1 + room)];
    double highest = 0;
    for (int which = 0; which < series; which++) {
      for (Map.Entry<Long, double[]> bin : bins.entrySet()) {
        heights[which][(int) (bin.getKey() - first)] = bin.getValue()[which];
      }
      double scale = series == 1 ? 1 : 100 / Math.max(1, Arrays.stream(heights[which]).sum());
      for (int bar = 0; bar < heights[which].length; bar++) {
        heights[which][bar] *= scale;
        highest = Math.max(highest, heights[which][bar]);
      }
    }
    // A bar of whole numbers is centred on them.
    double low = first * width - (whole ? 0.5 : 0);
    Panel panel =
        new Panel(
            svg,
            top,
            RIGHT,
            Panel.Axis.exact(low, low + heights[0].length * width, whole ? 1 : 0),
            Panel.Axis.around(0, highest, series == 1 ? 1 : 0),
            counted);
    for (int which = series - 1; which >= 0; which--) {
      StringBuilder path = new StringBuilder();
      Svg.step(path, 'M', panel.x(low), panel.y(0));
      for (int bar = 0; bar < heights[which].length; bar++) {
        Svg.step(path, 'L', panel.x(low + bar * width), panel.y(heights[which][bar]));
        Svg.step(path, 'L', panel.x(low + (bar + 1) * width), panel.y(heights[which][bar]));
      }
      Svg.step(path, 'L', RIGHT, panel.y(0));
      svg.area(path, Svg.COLOURS.get(which), series == 1 ? 0.45 : 0.16);
      svg.curve(path, which);
    }
    panel.finish(valueTitle, true);
  }
}
