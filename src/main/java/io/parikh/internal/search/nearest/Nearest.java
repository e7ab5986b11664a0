package io.parikh.internal.search.nearest;

import io.parikh.internal.index.reader.Locator;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Selection;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.work.LazyStreams;
import io.parikh.internal.work.Meter;
import io.parikh.model.NearestOptions;
import io.parikh.model.RankedMatch;
import io.parikh.model.Target;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nearest windows of a batch of targets in some shards, one target after the other. */
public final class Nearest {
  private final List<OpenIndex> views = new ArrayList<>();
  private final List<Target> targets;
  private final NearestOptions options;
  private final UnaryOperator<NearestPlan> revision;
  private final Meter meter;
  private final long symbols;

  /** The place of the target at hand, its windows, and how many more of those are wanted. */
  private int place = -1;

  private Supplier<@Nullable Window> windows = () -> null;
  private long wanted;
  private int locatedShard = -1;
  private @Nullable Locator locator;

  private Nearest(
      List<OpenIndex> shards,
      List<Target> targets,
      NearestOptions options,
      UnaryOperator<NearestPlan> revision) {
    this.revision = revision;
    this.targets = targets;
    this.options = options;
    long sum = 0;
    for (OpenIndex shard : shards) {
      views.add(prepared(shard.within(options.regions())));
      sum += views.get(views.size() - 1).spans().size();
    }
    symbols = sum;
    meter = new Meter(options.progress(), "search").begin("searching", Meter.WHOLE);
  }

  /**
   * Returns {@code view} with the sections that the plans name, which a temporary index builds now.
   */
  private OpenIndex prepared(OpenIndex view) {
    Set<SectionType> sections = EnumSet.of(SectionType.ENVELOPES);
    if (!view.unbuilt(sections).isEmpty()) {
      sections.clear();
      // All targets share the cost of the build.
      double buildCost =
          NearestCosts.ENVELOPE_BUILD
              * view.sections().table().length()
              / view.spans().size()
              / targets.size();
      for (Target target : targets) {
        NearestPlan plan = TargetSearch.plan(view, target, options, buildCost);
        sections.addAll(plan == null ? Set.of() : plan.sections());
      }
    }
    return view.including(sections, options.progress());
  }

  /** Throws if a shard is closed or cannot serve a target, or if a region lies in no shard. */
  public static void check(List<OpenIndex> shards, List<Target> targets, NearestOptions options) {
    for (OpenIndex shard : shards) {
      shard.checkOpen();
      for (Target target : targets) {
        TargetSearch.check(shard, target, options);
      }
    }
    Selection.check(shards, options.regions());
  }

  /** Checks every target, and returns the windows lazily. Closing them cancels the search. */
  public static Stream<RankedMatch> find(
      List<OpenIndex> shards, List<Target> targets, NearestOptions options) {
    return find(shards, targets, options, UnaryOperator.identity());
  }

  /**
   * The same with each plan passed through {@code revision}, so that tests can force a method and
   * small tasks.
   */
  static Stream<RankedMatch> find(
      List<OpenIndex> shards,
      List<Target> targets,
      NearestOptions options,
      UnaryOperator<NearestPlan> revision) {
    check(shards, targets, options);
    Nearest nearest = new Nearest(shards, targets, options, revision);
    return LazyStreams.lazily(nearest::next).onClose(nearest.meter::cancel);
  }

  private @Nullable RankedMatch next() {
    meter.adopt();
    while (true) {
      Window window = wanted > 0 ? windows.get() : null;
      if (window != null) {
        wanted--;
        return locate(window);
      }
      if (place + 1 >= targets.size()) {
        meter.finish();
        return null;
      }
      windows = search(targets.get(place + 1));
      place++;
      wanted = options.top().isPresent() ? options.top().getAsInt() : Long.MAX_VALUE;
    }
  }

  /** Returns the source of a target's windows, which gives null after the last. */
  private Supplier<@Nullable Window> search(Target target) {
    TargetSearch search = new TargetSearch(views, symbols, target, options, revision, meter);
    if (options.top().isEmpty()) {
      return sweep(search, null)::next;
    }
    int top = options.top().getAsInt();
    Leaders leaders = new Leaders(options.perRecord() ? top : DisjointWindows.cellsFor(top));
    // The leaders take every window, so one call runs a whole pass.
    new CellSweep(search, leaders, true, options.threads(), meter, done -> meter.advance(0)).next();
    sweep(search, leaders).next();
    return options.perRecord()
        ? leaders.finish()::pollFirst
        : new DisjointWindows(search, leaders)::next;
  }

  private CellSweep sweep(TargetSearch search, @Nullable Leaders leaders) {
    return new CellSweep(
        search,
        leaders,
        false,
        options.threads(),
        meter,
        meter.part(1.0 / targets.size(), (double) symbols));
  }

  private RankedMatch locate(Window window) {
    OpenIndex view = views.get(window.shard());
    Locator inShard =
        locator != null && window.shard() == locatedShard
            ? locator
            : new Locator(view.sections(), window.shard());
    locator = inShard;
    locatedShard = window.shard();
    return new RankedMatch(
        view.read(() -> inShard.match(place, window.strand(), window.start(), window.length())),
        window.surplus() / ((double) targets.get(place).denominator() * window.length()));
  }
}
