package io.parikh.cli.plot;

import io.parikh.ParikhIndex;
import io.parikh.model.Match;
import io.parikh.model.RankedMatch;
import io.parikh.model.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The plot of {@code nearest}: a histogram of the records' best distances, or else each window at
 * its place and distance. Up to three targets get a colour each, and more are drawn as one.
 */
public final class DistancePlot {
  /**
   * The most windows that are drawn. If there are more, those with the least distances are kept.
   */
  private static final int MOST_MARKS = 1000;

  private static final int LONGEST_LEGEND = 24;

  private final List<Target> targets;
  private final boolean perRecord;
  private final List<String> legend = new ArrayList<>();
  private final Histogram histogram;

  /** The windows to draw, the farthest first. */
  private final Queue<RankedMatch> nearest =
      new PriorityQueue<>(Comparator.comparingDouble(RankedMatch::distance).reversed());

  private long rows;

  /**
   * Starts an empty plot.
   *
   * @param perRecord whether each row will be the best window of a record, so that a histogram is
   *     drawn
   */
  public DistancePlot(List<Target> targets, boolean perRecord) {
    this.targets = targets;
    this.perRecord = perRecord;
    if (targets.size() > 1 && targets.size() <= Svg.COLOURS.size()) {
      targets.forEach(target -> legend.add(Svg.shortened(target.name(), LONGEST_LEGEND)));
    }
    histogram = new Histogram("distance", Math.max(1, legend.size()), false);
  }

  public void add(RankedMatch row) {
    rows++;
    if (perRecord) {
      histogram.add(series(row.match()), row.distance(), 1);
    } else {
      nearest.add(row);
      if (nearest.size() > MOST_MARKS) {
        nearest.remove();
      }
    }
  }

  private int series(Match match) {
    return legend.isEmpty() ? 0 : match.query();
  }

  /**
   * Returns the SVG of the added windows, which were found in {@code indexes}. Its title calls
   * those {@code text}.
   */
  public String draw(List<ParikhIndex> indexes, String text) {
    String wanted =
        targets.size() == 1
            ? Svg.shortened(targets.get(0).name(), 30)
            : targets.size() + " targets";
    if (perRecord) {
      return Histogram.draw(
          "Each record's nearest window to " + wanted + " in " + text,
          legend.isEmpty() ? "records" : "percent of the records",
          legend,
          List.of(histogram));
    }
    String shown =
        rows > MOST_MARKS
            ? String.format(Locale.ROOT, "%,d of %,d windows", MOST_MARKS, rows)
            : "Windows";
    return track(indexes)
        .drawMarks(shown + " nearest to " + wanted + " in " + text, "distance", legend);
  }

  /** Lays the records that hold a window end to end, and marks the windows. */
  private Track track(List<ParikhIndex> indexes) {
    List<RankedMatch> inOrder = new ArrayList<>(nearest);
    inOrder.sort(
        Comparator.comparing(
            RankedMatch::match,
            Comparator.comparingInt(Match::shard).thenComparingLong(Match::record)));
    Track track = new Track();
    Match before = null;
    for (RankedMatch row : inOrder) {
      Match match = row.match();
      if (before == null || before.shard() != match.shard() || before.record() != match.record()) {
        track.begin(
            match.recordName(), 0, indexes.get(match.shard()).record(match.record()).length(), 1);
      }
      track.mark(match.start(), match.end(), row.distance(), series(match));
      before = match;
    }
    return track;
  }
}
