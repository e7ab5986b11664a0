package io.parikh.internal.search.nearest;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over all shards that finds the window nearest to one target in each cell, which is a
 * record or a fixed-length range of window starts. It cuts the shards into tasks for several
 * threads, and takes their results in text order.
 */
final class CellSweep {
  private final TargetSearch target;
  private final @Nullable Leaders leaders;
  private final boolean rough;
  private final LongConsumer progress;
  private final OrderedWork<List<Window>> work;

  /** The most tasks that may be submitted before the result of the first of them is taken. */
  private final int lookahead;

  /**
   * The windows that the tasks have found and {@link #next} has not yet returned, in text order.
   */
  private final Queue<Window> found = new ArrayDeque<>();

  // The number of the shard, and the text position in it, at which the next task begins.
  private int shard;
  private long position;

  /**
   * Creates a pass for {@code target}, which does no work until {@link #next} is called.
   *
   * @param leaders collects the best window of each cell (a record or a range of starts), or is
   *     null to have {@link #next} return those windows
   * @param rough whether this is the approximate first pass of {@link NearestPlan#roughLeeway},
   *     which skips the shards whose plan has none
   * @param progress is given the number of symbols that each finished task has searched
   */
  CellSweep(
      TargetSearch target,
      @Nullable Leaders leaders,
      boolean rough,
      int threads,
      Meter meter,
      LongConsumer progress) {
    this.target = target;
    this.leaders = leaders;
    this.rough = rough;
    this.progress = progress;
    work = new OrderedWork<>(threads, meter);
    lookahead =
        threads == 1 ? 1 : 4 * Math.min(threads, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Returns the window nearest to the target in the next cell (a record or a range of starts) that
   * has one, or null once all shards have been searched.
   */
  @Nullable Window next() {
    Window best = peek() == null ? null : found.remove();
    // Several tasks may each have found a window in the same cell (a record or a range of starts),
    // so keep only the best of them.
    while (best != null) {
      Window other = peek();
      if (other == null || !other.isInCell(best.shard(), best.cell())) {
        break;
      }
      found.remove();
      best = other.compareTo(best) < 0 ? other : best;
    }
    return best;
  }

  /**
   * Returns the next window that the tasks have found, without removing it, and runs more tasks if
   * none is waiting. Returns null when no window and no task is left.
   */
  private @Nullable Window peek() {
    while (found.isEmpty()) {
      while (work.pending() < lookahead && shard < target.shards()) {
        submitTask();
      }
      if (work.pending() == 0) {
        return null;
      }
      found.addAll(work.take());
    }
    return found.peek();
  }

  /**
   * Submits a task that searches the next range of window starts in the current shard, or moves to
   * the next shard if no range is left.
   */
  private void submitTask() {
    ShardSearch search = target.in(shard);
    long from = search == null ? Extents.PAST : search.taskStart(position);
    if (search == null || from == Extents.PAST || (rough && !search.hasRoughPass())) {
      shard++;
      position = 0;
      return;
    }
    long to = search.taskEnd(from);
    Spans spans = search.spans();
    position = to;
    work.submit(
        () -> {
          List<Window> windows = search.searchCells(from, to, leaders, rough);
          progress.accept(spans.sizeBefore(to) - spans.sizeBefore(from));
          return windows;
        });
  }
}
