package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.reader.Locator;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Place;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.reader.Selection;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.work.Meter;
import io.parikh.model.Background;
import io.parikh.model.Match;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/**
 * Draws random background windows for each input region in turn. Each draw is uniform over the
 * windows that have the region's length, resemble its composition, and overlap no barrier, input
 * region, excluded region or earlier draw.
 */
public final class Sampler {
  // For each draw, release 1.0 tried LEAST_TRIALS random starts in the whole text, and one more for
  // every WINDOWS_PER_TRIAL windows. These must not change, or a seed would draw other windows than
  // in that release.
  private static final int LEAST_TRIALS = 32;
  private static final int WINDOWS_PER_TRIAL = 8192;

  /**
   * The most percentage points that are added to a tolerance on composition when no window is
   * within it. At 100, any composition is accepted.
   */
  private static final int WIDEST = 100;

  private final OpenIndex index;

  /** The same index as {@link #index}, restricted to the regions that may be drawn from. */
  private final OpenIndex view;

  private final Sections sections;
  private final SampleOptions options;
  private final LongUnaryOperator random;
  private final Measures measures;
  private final BlockedSpans blocked;
  private final Pools pools;
  private final Locator locator;
  private final Meter meter;

  /**
   * Whether draws are still made as release 1.0 made them, by trying random starts in the whole
   * text, so that a seed gives the same windows. It turns false for good once that fails for a
   * draw, and {@link Pools} takes over.
   */
  private boolean wholeText;

  /** The number of draws that needed a wider tolerance than the one asked for. */
  private long widenedDraws;

  /** The most percentage points that any draw so far needed added to its tolerances. */
  private int widest;

  private Sampler(
      OpenIndex index,
      List<Region> regions,
      SampleOptions options,
      SamplingLimits limits,
      LongUnaryOperator random) {
    this.index = index;
    this.options = options;
    this.random = random;
    sections = index.sections();
    view = index.within(options.regions());
    meter = new Meter(options.progress(), "sampling").sparingFirstStep();
    measures = new Measures(index, options, meter);
    locator = new Locator(sections, 0);
    wholeText =
        limits.wholeTextFirst()
            && options.shares().isEmpty()
            && options.regions().isWhole()
            && !options.sameRecord()
            && options.width() == 0;
    long ranges = regions.size() * (1L + options.draws()) + options.excluded().size();
    blocked = new BlockedSpans(sections.table().length(), ranges);
    NavigableSet<Long> lengths = new TreeSet<>();
    regions.forEach(region -> lengths.add(region.length()));
    Stream.concat(regions.stream(), options.excluded().stream())
        .forEach(
            region -> {
              Place place = index.recordCache().of(index.holderOf(region).number());
              blocked.block(
                  symbolsBefore(place, region.start()), symbolsBefore(place, region.end()));
            });
    long runs =
        Math.max(
            1, limits.spareRuns() + Math.min(ranges, 4L * regions.size()) + view.spans().count());
    pools =
        new Pools(
            view,
            blocked,
            new PoolFilter(index, view, measures, blocked, meter, options, limits.planning(), runs),
            lengths,
            limits,
            random,
            3 * runs);
  }

  /**
   * Draws up to {@code options.draws()} background windows for each of the {@code given} regions,
   * and returns them in the order of the regions.
   *
   * @param given the regions to resemble, already checked to lie within their records
   * @param random returns a uniform random number from 0 up to, and not including, its argument
   * @param listener receives each draw as it is made, as a match whose query number is the index of
   *     its region in {@code given}
   */
  public static Background sample(
      OpenIndex index,
      List<Region> given,
      SampleOptions options,
      SamplingLimits limits,
      LongUnaryOperator random,
      Consumer<Match> listener) {
    Selection.check(List.of(index), options.regions());
    List<Region> regions =
        options.width() == 0
            ? given
            : given.stream().map(region -> resized(index, region, options.width())).toList();
    OpenIndex ready = index.including(Measures.sectionsFor(options), options.progress());
    Sampler sampler = index.read(() -> new Sampler(ready, regions, options, limits, random));
    sampler.meter.begin("sampling", regions.size() * (long) options.draws());
    List<Sample> samples = new ArrayList<>();
    for (Region region : regions) {
      samples.add(
          new Sample(region, index.read(() -> sampler.draws(region, samples.size(), listener))));
    }
    return new Background(samples, sampler.widenedDraws, sampler.widest);
  }

  /**
   * Returns a region of {@code width} letters with the same middle as {@code region}, shifted to
   * fit its record. If the record is shorter than that, returns the whole record.
   */
  private static Region resized(OpenIndex index, Region region, long width) {
    RecordInfo record = index.holderOf(region);
    long start =
        Math.max(
            0, Math.min(record.length() - width, region.start() + region.length() / 2 - width / 2));
    return new Region(
        record.name(), start, start + Math.min(width, record.length()), region.name());
  }

  private long symbolsBefore(Place place, long position) {
    return place.symbolsBefore(sections.stretches(), position);
  }

  /**
   * Draws the background windows of {@code region}, and blocks each against later draws. Returns
   * fewer than were asked for only if no suitable window is left.
   *
   * @param number the index of the region in the input, which {@code listener} gets with each draw
   */
  private List<Region> draws(Region region, int number, Consumer<Match> listener) {
    List<Region> draws = new ArrayList<>();
    Place place = index.recordCache().of(index.holderOf(region).number());
    long from = symbolsBefore(place, region.start());
    long to = symbolsBefore(place, region.end());
    Wanted wanted =
        from < to && region.length() >= options.width()
            ? new Wanted(place, from, to, region.length())
            : null;
    while (wanted != null && draws.size() < options.draws()) {
      long start = wanted.draw();
      if (start < 0) {
        break;
      }
      blocked.block(start, start + region.length());
      Match match = locator.match(number, Strand.FORWARD, start, region.length());
      listener.accept(match);
      draws.add(
          new Region(
              index.recordCache().of(match.record()).record().name(),
              match.start(),
              match.end(),
              region.name()));
      meter.advance(1);
    }
    if (draws.size() < options.draws()) {
      meter.advance(options.draws() - draws.size());
    }
    return draws;
  }

  /**
   * The state of the draws for one input region: its length and counts, which the draws must
   * resemble, and where they may come from.
   */
  private final class Wanted {
    private final long[] counts;
    private final long symbols;
    private final long length;
    private final long record;
    private final Spans text;

    /**
     * The percentage points now added to each tolerance on this region's composition. It is raised
     * only when a smaller value leaves no window to draw.
     */
    private int widening;

    /**
     * Prepares the draws for a region of {@code length} letters, barriers included, in the record
     * {@code place}. Its symbols are [{@code from}, {@code to}) of the symbol string.
     */
    Wanted(Place place, long from, long to, long length) {
      counts = measures.count(from, to);
      symbols = to - from;
      this.length = length;
      record = options.sameRecord() ? place.record().number() : -1;
      text =
          options.sameRecord()
              ? Spans.of(symbolsBefore(place, 0), symbolsBefore(place, place.record().length()))
              : view.spans();
    }

    /**
     * Returns the start of one more background window in the symbol string, or -1 if none is left.
     */
    long draw() {
      long start = drawAt(widening);
      start = start < 0 && options.nearest() ? drawWider() : start;
      if (start >= 0 && widening > 0) {
        widenedDraws++;
        widest = Math.max(widest, widening);
      }
      return start;
    }

    /**
     * Finds the least widening of the tolerances that leaves a window to draw, and returns the
     * start of a uniform draw at that widening, or -1 if even the widest leaves none. It widens in
     * growing steps until a draw succeeds, and then bisects.
     */
    private long drawWider() {
      int empty = widening;
      long start = -1;
      for (int step = 1; start < 0 && widening < WIDEST; step *= step < 8 ? 2 : WIDEST) {
        empty = widening;
        widening = Math.min(WIDEST, widening + step);
        start = drawAt(widening);
      }
      while (start >= 0 && widening - empty > 1) {
        int middle = (empty + widening) / 2;
        long nearer = drawAt(middle);
        if (nearer < 0) {
          empty = middle;
        } else {
          widening = middle;
          start = nearer;
        }
      }
      return start;
    }

    /**
     * Draws a window with each tolerance widened by {@code points} percentage points, and returns
     * its start, or -1 if there is none.
     */
    private long drawAt(int points) {
      Box box = measures.resembling(counts, symbols, length, points);
      BoxJudge judge = new BoxJudge(sections, measures, box);
      if (!judge.query().isPossible(sections)) {
        return -1;
      }
      long start = wholeText ? tryWholeText(judge) : -1;
      wholeText = start >= 0;
      return start >= 0 ? start : pools.draw(box, judge, record, text);
    }

    /**
     * Tries a limited number of random starts in the whole text. Returns the first whose window
     * overlaps none of the {@link BlockedSpans} and has counts accepted by {@code judge}, or -1 if
     * all fail.
     */
    private long tryWholeText(BoxJudge judge) {
      long windows = sections.table().length() - length + 1;
      Extents extents = view.extents();
      for (long trials = LEAST_TRIALS + windows / WINDOWS_PER_TRIAL; trials > 0; trials--) {
        long start = random.applyAsLong(windows);
        if (blocked.holds(extents, start, length) && judge.verdict(start) > 0) {
          return start;
        }
      }
      return -1;
    }
  }
}
