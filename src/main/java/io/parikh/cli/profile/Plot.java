package io.parikh.cli.profile;

import io.parikh.cli.plot.Histogram;
import io.parikh.cli.plot.Track;
import java.util.Locale;

/**
 * The plot of {@code profile --plot}: one column's values along the records if the rows are tiles,
 * and else their histogram.
 */
final class Plot {
  private final String valueTitle;
  private final Cut cut;
  private final Track track = new Track();
  private final Histogram histogram;
  private long rows;

  Plot(Column value, Cut cut) {
    valueTitle = value.valueTitle();
    this.cut = cut;
    histogram = new Histogram(valueTitle, 1, value.kind() == Column.Kind.LENGTH);
  }

  void add(Part part, double value) {
    rows++;
    if (cut.tile() == 0) {
      histogram.add(0, value, 1);
      return;
    }
    if (part.opens()) {
      track.begin(part.whole().recordName(), part.whole().start(), part.whole().end(), cut.step());
    }
    track.add(part.range().start(), value);
  }

  /** Returns the SVG, whose title calls the text {@code index}. */
  String draw(String index) {
    String title = Character.toUpperCase(valueTitle.charAt(0)) + valueTitle.substring(1);
    return cut.tile() == 0
        ? histogram.draw(
            String.format(
                Locale.ROOT,
                "%s in %,d %s of %s",
                title,
                rows,
                rows == 1 ? "region" : "regions",
                index),
            "regions")
        : track.draw(
            String.format(Locale.ROOT, "%s in tiles of %,d of %s", title, cut.tile(), index),
            valueTitle);
  }
}
