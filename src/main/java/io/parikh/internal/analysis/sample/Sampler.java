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
 * Draws background windows for each region in turn. Each draw is uniform over its eligible windows.
 */
public final class Sampler {
  // Release 1.0 tried this many uniform starts of the whole text for a draw.
  private static final int LEAST_TRIALS = 32;
  private static final int WINDOWS_PER_TRIAL = 8192;

  /** With this many more points, every share is within any tolerance. */
  private static final int WIDEST = 100;

  private final OpenIndex index;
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
   * Whether the draws are still those of release 1.0, which they are until its trials first fail.
   */
  private boolean wholeText;

  private long widenedDraws;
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
    view = index.within(options.regions(), Long.MAX_VALUE);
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
              Place place = index.recordCache().holderOf(region);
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
            new PoolFilter(
                index, view, measures, blocked, meter, options.threads(), limits.planning(), runs),
            lengths,
            limits,
            random,
            3 * runs);
  }

  /**
   * Draws the windows of each region.
   *
   * @param given regions that have been checked against their records
   * @param random gives a uniform number below its argument
   * @param listener hears of each draw, with the place of its region as its query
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
    Sampler sampler = index.read(() -> new Sampler(index, regions, options, limits, random));
    sampler.meter.begin("sampling", regions.size() * (long) options.draws());
    List<Sample> samples = new ArrayList<>();
    for (Region region : regions) {
      samples.add(
          new Sample(region, index.read(() -> sampler.draws(region, samples.size(), listener))));
    }
    return new Background(samples, sampler.widenedDraws, sampler.widest);
  }

  private static Region resized(OpenIndex index, Region region, long width) {
    RecordInfo record = index.recordCache().holderOf(region).record();
    long start =
        Math.max(
            0, Math.min(record.length() - width, region.start() + region.length() / 2 - width / 2));
    return new Region(
        record.name(), start, start + Math.min(width, record.length()), region.name());
  }

  private long symbolsBefore(Place place, long position) {
    return place.symbolsBefore(sections.stretches(), position);
  }

  private List<Region> draws(Region region, int number, Consumer<Match> listener) {
    List<Region> draws = new ArrayList<>();
    Place place = index.recordCache().holderOf(region);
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

  /** The windows that one region asks for. */
  private final class Wanted {
    private final long[] counts;
    private final long symbols;
    private final long length;
    private final long record;
    private final Spans text;

    /** No narrower tolerance has a window left. */
    private int widening;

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
     * Doubles its steps, and then bisects. The draw at the least widening is uniform like any
     * other.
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

    private long drawAt(int points) {
      Box box = measures.resembling(counts, symbols, length, points);
      BoxJudge judge = new BoxJudge(sections, measures, box);
      if (!sections.mayHold(judge.criteria())) {
        return -1;
      }
      long start = wholeText ? tryWholeText(judge) : -1;
      wholeText = start >= 0;
      return start >= 0 ? start : pools.draw(box, judge, record, text);
    }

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
