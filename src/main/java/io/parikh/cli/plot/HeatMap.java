package io.parikh.cli.plot;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * The plot of {@code spectrum} for several window lengths. The length runs across and the counted
 * letters' share of a window runs up. The colour shows how many of that length's windows have that
 * share.
 */
public final class HeatMap {
  private static final int COLUMNS = 128;
  private static final int ROWS = 100;
  private static final int RIGHT = Svg.WIDTH - 150;

  /**
   * The viridis colours, from dark for rare values to bright for common ones, two for each power of
   * ten.
   */
  private static final List<String> SCALE =
      List.of(
          "#440154", "#482173", "#433e85", "#38588c", "#2d708e", "#25858e", "#1e9b8a", "#2ab07f",
          "#52c569", "#86d549", "#c2df23", "#fde725");

  private final long shortest;
  private double[][] cells = new double[COLUMNS][ROWS];

  /**
   * The number of window lengths that share one column of the map. It doubles as longer ones are
   * added.
   */
  private long width = 1;

  private long longest;

  public HeatMap(long shortest) {
    this.shortest = shortest;
    longest = shortest;
  }

  /**
   * Adds a number of {@code windows} of this {@code length} that each hold {@code count} of the
   * counted letters. Each of the {@code length + 1} possible counts gets an equal part of the
   * vertical axis.
   */
  public void add(long length, long count, long windows) {
    longest = Math.max(longest, length);
    while (length - shortest >= COLUMNS * width) {
      double[][] wider = new double[COLUMNS][ROWS];
      for (int column = 0; column < COLUMNS; column++) {
        for (int row = 0; row < ROWS; row++) {
          wider[column / 2][row] += cells[column][row];
        }
      }
      cells = wider;
      width *= 2;
    }
    double low = ROWS * (double) count / (length + 1);
    double high = ROWS * (count + 1.0) / (length + 1);
    for (int row = (int) low; row < Math.min(ROWS, high); row++) {
      cells[(int) ((length - shortest) / width)][row] +=
          windows * (Math.min(high, row + 1) - Math.max(low, row)) / (high - low);
    }
  }

  public String draw(String title, String shareTitle) {
    Svg svg = new Svg(title, Panel.TOP + Panel.PITCH);
    Panel panel =
        new Panel(
            svg,
            Panel.TOP,
            RIGHT,
            Panel.Axis.exact(shortest - 0.5, longest + 0.5, 1),
            Panel.Axis.exact(0, 1, 0),
            shareTitle);
    for (int column = 0; shortest + column * width <= longest; column++) {
      double left = panel.x(shortest + column * width - 0.5);
      double right = panel.x(Math.min(longest + 1, shortest + (column + 1) * width) - 0.5);
      double total = Arrays.stream(cells[column]).sum();
      for (int row = 0; row < ROWS; ) {
        int first = row;
        int shade = shade(cells[column][first], total);
        while (row < ROWS && shade(cells[column][row], total) == shade) {
          row++;
        }
        if (shade >= 0) {
          svg.rect(
              left,
              panel.y(row / (double) ROWS),
              right - left + 0.1,
              (row - first) * Panel.HEIGHT / (double) ROWS,
              SCALE.get(shade));
        }
      }
    }
    panel.finish("window length", true);
    int box = Panel.HEIGHT / SCALE.size();
    for (int shade = 0; shade < SCALE.size(); shade++) {
      svg.rect(RIGHT + 20, panel.bottom() - (shade + 1) * box, 16, box, SCALE.get(shade));
      if (shade % 2 == 1) {
        svg.text(
            RIGHT + 42,
            panel.bottom() - (shade + 1) * box + 4,
            "start",
            BigDecimal.ONE.movePointLeft(3 - shade / 2).toPlainString() + "%");
      }
    }
    svg.upright(
        Svg.WIDTH - 24, Panel.TOP + Panel.HEIGHT / 2.0, "windows of the length, for each 0.01");
    return svg.finish();
  }

  /**
   * Returns the index in {@link #SCALE} of the colour for {@code cell} windows out of {@code
   * total}, or -1 if there are none.
   */
  private static int shade(double cell, double total) {
    return cell <= 0
        ? -1
        : (int)
            Math.max(
                0,
                Math.min(
                    SCALE.size() - 1, SCALE.size() + Math.floor(2 * Math.log10(cell / total))));
  }
}
