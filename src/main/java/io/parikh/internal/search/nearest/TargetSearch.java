package io.parikh.internal.search.nearest;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.work.Meter;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.NearestOptions;
import io.parikh.model.Target;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Checks and plans one target in each shard. It keeps the buffers of one shard at a time. */
final class TargetSearch {
  /** A length times a target's denominator must fit 62 bits. */
  private static final long LONGEST_WINDOW = 1L << 30;

  /**
   * The text has about this many cells for each window wanted, so that searching two cells again
   * for each of those adds little to the first pass.
   */
  private static final int CELLS_FOR_A_WINDOW = 64;

  private final List<OpenIndex> views;
  private final Target target;
  private final NearestOptions options;

  private final long leastCell;
  private final UnaryOperator<NearestPlan> revision;
  private final Meter meter;
  private int currentShard = -1;
  private @Nullable ShardSearch current;

  /**
   * Takes the part of each shard that is searched, with the sections that its plan names.
   *
   * @param symbols the number of symbols in all {@code views}
   * @param revision is applied to the plan of each shard
   */
  TargetSearch(
      List<OpenIndex> views,
      long symbols,
      Target target,
      NearestOptions options,
      UnaryOperator<NearestPlan> revision,
      Meter meter) {
    this.views = views;
    this.target = target;
    this.options = options;

    this.revision = revision;
    this.meter = meter;
    leastCell = symbols / CELLS_FOR_A_WINDOW / options.top().orElse(1);
  }

  /** Throws {@link InvalidQueryException} if {@code index} cannot serve {@code target}. */
  static void check(OpenIndex index, Target target, NearestOptions options) {
    Classes.of(target, index);
    if (options.shortest().isEmpty() && target.length().isEmpty()) {
      throw Message.of(
              "percentages have no length of their own; write one first, as in 200:GC=60%",
              Message.advice(", or give ", Setting.WINDOW_LENGTHS))
          .as(cause -> new InvalidQueryException(target.toString(), cause));
    }
    long longest = longest(index, target, options);
    if (longest > LONGEST_WINDOW && shortest(target, options) <= longest) {
      throw new InvalidQueryException(
          target.toString(),
          "a ranked window is limited to "
              + LONGEST_WINDOW
              + " letters, and "
              + index.name()
              + " has longer ones of these lengths");
    }
  }

  private static long shortest(Target target, NearestOptions options) {
    return options.shortest().orElse(target.length().orElse(0));
  }

  /** Returns the greatest length that is wanted and that a window of {@code index} can have. */
  private static long longest(OpenIndex index, Target target, NearestOptions options) {
    return Math.min(
        index.sections().stretches().longest(),
        options.longest().orElse(target.length().orElse(0)));
  }

  int shards() {
    return views.size();
  }

  /**
   * Returns the plan for {@code target} in {@code view}, or null if that has no window of the
   * lengths wanted.
   *
   * @param buildCost the nanoseconds for each start that it would take to build the envelopes if
   *     they are missing
   */
  static @Nullable NearestPlan plan(
      OpenIndex view, Target target, NearestOptions options, double buildCost) {
    long shortest = shortest(target, options);
    long longest = longest(view, target, options);
    return shortest > Math.min(longest, view.spans().size())
        ? null
        : NearestPlan.choose(
            view.sections(), Classes.of(target, view).get(0), shortest, longest, buildCost);
  }

  /** Returns the search of a shard, or null if it has no window of the lengths wanted. */
  @Nullable ShardSearch in(int shard) {
    if (shard != currentShard) {
      OpenIndex view = views.get(shard);
      NearestPlan plan = plan(view, target, options, Double.POSITIVE_INFINITY);
      current =
          plan == null
              ? null
              : new ShardSearch(
                  view,
                  shard,
                  Classes.of(target, view),
                  revision.apply(plan),
                  options,
                  leastCell,
                  meter);
      currentShard = shard;
    }
    return current;
  }
}
