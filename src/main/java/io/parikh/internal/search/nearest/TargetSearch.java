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

/**
 * Checks one target composition against each shard, and plans and creates its {@link ShardSearch}
 * there. Only the latest shard's search, with its buffers, is kept.
 */
final class TargetSearch {
  /**
   * The greatest length of a ranked window, in symbols, so that a length times the denominator of a
   * target's shares fits 62 bits.
   */
  private static final long LONGEST_WINDOW = 1L << 30;

  /**
   * The text is cut into at most about this many cells (ranges of starts) for each window wanted.
   * {@link DisjointWindows} may search two cells again for each window that it returns, which is
   * then little beside one pass over the text.
   */
  private static final int CELLS_FOR_A_WINDOW = 64;

  private final List<OpenIndex> views;
  private final Target target;
  private final NearestOptions options;

  /** The fewest window starts in a cell, the range of starts of which one best window is kept. */
  private final long leastCell;

  private final UnaryOperator<NearestPlan> revision;
  private final Meter meter;
  private int currentShard = -1;
  private @Nullable ShardSearch current;

  /**
   * Creates the search for the windows nearest to {@code target}.
   *
   * @param views each shard, limited to the searched regions and with the index sections that its
   *     plan reads
   * @param symbols the number of symbols in all {@code views}
   * @param revision is applied to the plan of each shard, so that tests can force a method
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

  /**
   * Throws {@link InvalidQueryException} if {@code target} does not suit the alphabet of {@code
   * index}, or if its window lengths are missing or too great.
   */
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

  /**
   * Returns the greatest window length, in symbols, that {@code options} or else {@code target}
   * asks for and that a window of {@code index} can have.
   */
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
   * @param buildCost the nanoseconds for each window start that it would take to build the
   *     per-block count bounds for {@link EnvelopeBounds}, if {@code view} lacks them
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

  /**
   * Returns the search for this target in shard number {@code shard}, or null if that has no window
   * of the lengths wanted.
   */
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
