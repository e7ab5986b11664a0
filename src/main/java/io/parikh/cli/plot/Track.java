package io.parikh.cli.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plot of values against their positions in some ranges of records, which are laid end to end on
 * the horizontal axis.
 */
public final class Track {
  private static final int BINS = 512;
  private static final int NAMED = 60;
  private static final int RIGHT = Svg.WIDTH - 40;

  /** The height and the least width of a mark, in pixels. */
  private static final double MARK_SIZE = 6;

  /** The least space between two names, in pixels. */
  private static final int LABEL_GAP = 6;

  /**
   * The fewest characters that a record's name is cut to. With fewer it would look like its
   * neighbours.
   */
  private static final int FEWEST_SHOWN = 12;

  /**
   * A range of the record {@code name}, which begins at the position {@code start} in the record
   * and at {@code at} on the horizontal axis.
   */
  private record Segment(String name, long start, long length, long at) {}

  /** A value that holds from one place on the axis to another, in the colour of a series. */
  private record Mark(long from, long to, double value, int series) {}

  private final List<Mark> marks = new ArrayList<>();
  private DoubleSummaryStatistics[] bins = emptyBins();

  /**
   * The longest ranges so far, the shortest of them first. Only these can get their names on the
   * axis.
   */
  private final Queue<Segment> widest =
      new PriorityQueue<>(Comparator.comparingLong(Segment::length));

  private Segment current = new Segment("", 0, 0, 0);
  private long segments;

  /** The number of positions on the axis that one bin covers. It doubles as ranges are added. */
  private long width = 1;

  private long step = 1;

  private static DoubleSummaryStatistics[] emptyBins() {
    return Stream.generate(DoubleSummaryStatistics::new)
        .limit(BINS)
        .toArray(DoubleSummaryStatistics[]::new);
  }

  /**
   * Appends the positions [{@code start}, {@code end}) of {@code record} to the axis, as the
   * current range. Its tiles will start {@code distance} positions apart.
   */
  public void begin(String record, long start, long end, long distance) {
    current =
        new Segment(Svg.shortened(record, 40), start, end - start, current.at() + current.length());
    step = distance;
    segments++;
    widest.add(current);
    if (widest.size() > NAMED) {
      widest.remove();
    }
    while (current.at() + current.length() > BINS * width) {
      DoubleSummaryStatistics[] wider = emptyBins();
      for (int bin = 0; bin < BINS; bin++) {
        wider[bin / 2].combine(bins[bin]);
      }
      bins = wider;
      width *= 2;
    }
  }

  /**
   * Adds the {@code value} of the tile that begins at the position {@code start} of the current
   * range's record. NaN and infinities are ignored.
   */
  public void add(long start, double value) {
    long at = current.at() + start - current.start();
    long end = Math.min(at + step, current.at() + current.length());
    for (long bin = at / width; Double.isFinite(value) && bin * width < end; bin++) {
      bins[(int) bin].accept(value);
    }
  }

  /**
   * Adds a bar over the positions [{@code start}, {@code end}) of the current range, for {@link
   * #drawMarks}.
   */
  void mark(long start, long end, double value, int series) {
    long shift = current.at() - current.start();
    marks.add(new Mark(start + shift, end + shift, value, series));
  }

  /** Draws the bars of {@link #mark}, with the name of each series in {@code legend}. */
  String drawMarks(String title, String valueTitle, List<String> legend) {
    Svg svg = new Svg(title, Panel.TOP + Panel.PITCH);
    svg.legend(legend);
    Panel panel =
        panel(svg, marks.stream().mapToDouble(Mark::value).summaryStatistics(), valueTitle);
    boolean named = segments > 1 && drawNames(svg, panel);
    for (Mark mark : marks) {
      double left = panel.x((double) origin() + mark.from());
      double right = panel.x((double) origin() + mark.to());
      double wide = Math.max(MARK_SIZE, right - left);
      svg.rect(
          (left + right - wide) / 2,
          panel.y(mark.value()) - MARK_SIZE / 2,
          wide,
          MARK_SIZE,
          Svg.COLOURS.get(mark.series()));
    }
    return finish(svg, panel, named);
  }

  /** Returns the position that the horizontal axis starts at. */
  private long origin() {
    return segments == 1 ? current.start() : 0;
  }

  /** Draws the empty panel for {@code values}, with a note if there are none. */
  private Panel panel(Svg svg, DoubleSummaryStatistics values, String valueTitle) {
    Panel panel =
        new Panel(
            svg,
            Panel.TOP,
            RIGHT,
            Panel.Axis.exact(
                (double) origin(), (double) origin() + current.at() + current.length(), 1),
            values.getCount() == 0
                ? Panel.Axis.exact(0, 1, 0)
                : Panel.Axis.around(values.getMin(), values.getMax(), 0),
            valueTitle);
    if (values.getCount() == 0) {
      panel.note("no values");
    }
    return panel;
  }

  /**
   * Returns the SVG of the values from {@link #add}: their mean in each bin, and their range if a
   * bin holds several tiles.
   */
  public String draw(String title, String valueTitle) {
    Svg svg = new Svg(title, Panel.TOP + Panel.PITCH);
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    Stream.of(bins).forEach(all::combine);
    long origin = origin();
    long length = current.at() + current.length();
    Panel panel = panel(svg, all, valueTitle);
    boolean named = segments > 1 && drawNames(svg, panel);
    StringBuilder means = new StringBuilder();
    StringBuilder ranges = new StringBuilder();
    for (int bin = 0; bin < BINS; bin++) {
      if (bins[bin].getCount() > 0) {
        double left = panel.x((double) origin + bin * width);
        double right = panel.x((double) origin + Math.min(length, (bin + 1) * width));
        Svg.step(
            means,
            bin > 0 && bins[bin - 1].getCount() > 0 ? 'L' : 'M',
            left,
            panel.y(bins[bin].getAverage()));
        Svg.step(means, 'L', right, panel.y(bins[bin].getAverage()));
        Svg.step(ranges, 'M', left, panel.y(bins[bin].getMin()));
        Svg.step(ranges, 'L', right, panel.y(bins[bin].getMin()));
        Svg.step(ranges, 'L', right, panel.y(bins[bin].getMax()));
        Svg.step(ranges, 'L', left, panel.y(bins[bin].getMax()));
      }
    }

    if (width > step) {
      svg.area(ranges + "M" + (Panel.LEFT + 250) + " 42h30v12h-30", Svg.COLOURS.get(0), 0.25);
      svg.text(Panel.LEFT + 288, 52, "start", "lowest to highest tile");
      svg.curve("M" + Panel.LEFT + " 48h30", 0);
      svg.text(Panel.LEFT + 38, 52, "start", "mean of neighbouring tiles");
    }
    svg.curve(means, 0);
    return finish(svg, panel, named);
  }

  /**
   * Draws the horizontal axis, which has no numbers if the ranges are {@code named}, and returns
   * the SVG.
   */
  private String finish(Svg svg, Panel panel, boolean named) {
    panel.finish(
        segments == 1
            ? "position in " + current.name()
            : String.format(
                Locale.ROOT, "position along %,d records or regions, end to end", segments),
        !named);
    return svg.finish();
  }

  /**
   * Draws the borders of the ranges that are wide enough, and the names that fit below them.
   * Returns whether any name was drawn.
   */
  private boolean drawNames(Svg svg, Panel panel) {
    boolean named = false;
    for (Segment segment : widest) {
      double left = panel.x((double) segment.at());
      double right = panel.x((double) segment.at() + segment.length());
      if (right - left >= 8) {
        svg.line(left, Panel.TOP, left, panel.bottom() + 5, "#bbbbbb");
        svg.line(right, Panel.TOP, right, panel.bottom() + 5, "#bbbbbb");
      }
      String name = fitting(segment.name(), right - left - LABEL_GAP);
      if (name != null) {
        svg.text((left + right) / 2, panel.bottom() + 20, "middle", name);
        named = true;
      }
    }
    return named;
  }

  /**
   * Returns {@code name}, without "chr" or cut short if need be to fit {@code room} pixels, or null
   * if it cannot fit.
   */
  private static @Nullable String fitting(String name, double room) {
    String shown = Svg.width(name) <= room ? name : name.replaceFirst("^chr(?=.)", "");
    for (int letters = shown.length();
        Svg.width(shown) > room && letters >= FEWEST_SHOWN;
        letters--) {
      shown = Svg.shortened(shown, letters);
    }
    return Svg.width(shown) <= room ? shown : null;
  }
}
