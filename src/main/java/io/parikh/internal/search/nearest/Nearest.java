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

/**
 * Finds the windows whose composition is nearest to each of a list of targets, in the shards of an
 * index, one target after the other.
 */
public final class Nearest {
  private final List<OpenIndex> views = new ArrayList<>();
  private final List<Target> targets;
  private final NearestOptions options;
  private final UnaryOperator<NearestPlan> revision;
  private final Meter meter;

  /** The number of symbols in the searched regions of all shards. */
  private final long symbols;

  /** The index in {@link #targets} of the target being searched, or -1 before the first. */
  private int targetIndex = -1;

  /** Supplies the current target's windows in output order, and then null. */
  private Supplier<@Nullable Window> windows = () -> null;

  /** The most windows that are still to be reported for the current target. */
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
   * Returns {@code view} with the index sections that the searches for the targets will read. A
   * temporary index builds its envelopes (per-block bounds on counts) now, if they save more than
   * they cost.
   */
  private OpenIndex prepared(OpenIndex view) {
    Set<SectionType> sections = EnumSet.of(SectionType.ENVELOPES);
    if (!view.unbuilt(sections).isEmpty()) {
      sections.clear();
      // Spread the cost of building the envelopes over all targets and all searched positions.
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

  /**
   * Throws if one of {@code shards} is closed or cannot be searched for one of {@code targets}, or
   * if a region in {@code options} lies in no shard.
   */
  public static void check(List<OpenIndex> shards, List<Target> targets, NearestOptions options) {
    for (OpenIndex shard : shards) {
      shard.checkOpen();
      for (Target target : targets) {
        TargetSearch.check(shard, target, options);
      }
    }
    Selection.check(shards, options.regions());
  }

  /**
   * Checks all {@code targets}, and returns a lazy stream of the windows of {@code shards} nearest
   * to each in turn. Closing the stream cancels the search.
   */
  public static Stream<RankedMatch> find(
      List<OpenIndex> shards, List<Target> targets, NearestOptions options) {
    return find(shards, targets, options, UnaryOperator.identity());
  }

  /**
   * Returns the nearest windows as the public {@code find} does, but passes each shard's plan
   * through {@code revision} first, so that tests can force a method and small tasks.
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
      if (targetIndex + 1 >= targets.size()) {
        meter.finish();
        return null;
      }
      windows = search(targets.get(targetIndex + 1));
      targetIndex++;
      wanted = options.top().isPresent() ? options.top().getAsInt() : Long.MAX_VALUE;
    }
  }

  /**
   * Returns a supplier of the windows to report for {@code target}, in output order, which gives
   * null after the last. If only the top windows are wanted, the pass over the text is made before
   * it returns.
   */
  private Supplier<@Nullable Window> search(Target target) {
    TargetSearch search = new TargetSearch(views, symbols, target, options, revision, meter);
    if (options.top().isEmpty()) {
      return sweep(search, null)::next;
    }
    int top = options.top().getAsInt();
    Leaders leaders = new Leaders(options.perRecord() ? top : DisjointWindows.cellsFor(top));
    // Given Leaders, which keep the best windows, a CellSweep hands all its windows to them and
    // returns none, so one call of next() is a whole pass over the text. The first pass is
    // approximate, and the second exact.
    new CellSweep(search, leaders, true, options.threads(), meter, done -> meter.advance(0)).next();
    sweep(search, leaders).next();
    return options.perRecord()
        ? leaders.finish()::pollFirst
        : new DisjointWindows(search, leaders)::next;
  }

  /**
   * Returns the exact pass over the text for {@code search}, which reports its progress.
   *
   * @param leaders collects the best windows, or is null to have the pass return them
   */
  private CellSweep sweep(TargetSearch search, @Nullable Leaders leaders) {
    return new CellSweep(
        search,
        leaders,
        false,
        options.threads(),
        meter,
        meter.part(1.0 / targets.size(), (double) symbols));
  }

  /**
   * Returns {@code window} of the current target as a match with a record, coordinates and
   * distance.
   */
  private RankedMatch locate(Window window) {
    OpenIndex view = views.get(window.shard());
    Locator inShard =
        locator != null && window.shard() == locatedShard
            ? locator
            : new Locator(view.sections(), window.shard());
    locator = inShard;
    locatedShard = window.shard();
    return new RankedMatch(
        view.read(
            () -> inShard.match(targetIndex, window.strand(), window.start(), window.length())),
        window.surplus() / ((double) targets.get(targetIndex).denominator() * window.length()));
  }
}
