package io.parikh.internal.search.nearest;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.work.Meter;
import io.parikh.model.NearestOptions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best window of each cell of one shard, for one target. A <i>cell</i> is a record if
 * only the best of each record is wanted, and otherwise a run of starts of a fixed length. Safe
 * across threads.
 */
final class ShardSearch {
  /** The estimated nanoseconds of work that one task for a thread should hold. */
  private static final double TASK_COST = 1e6;

  /**
   * The most {@link Stretches} (runs of symbols without a barrier or a record's end) that one task
   * covers, which bounds the number of windows that it returns.
   */
  private static final int TASK_STRETCHES = 4096;

  /**
   * The state with which one thread searches: its best window so far, and a search with buffers for
   * each strand.
   */
  private final class Worker {
    final Threshold threshold;
    final StrandSearch[] searches = new StrandSearch[strands.size()];
    final Extents extents = index.extents();

    Worker() {
      threshold = new Threshold(shard, strands.get(0).denominator, options.distanceWithin());
      Effort effort = new Effort(meter);
      long starts = index.spans().size() / options.threads();
      for (int i = 0; i < searches.length; i++) {
        searches[i] =
            new StrandSearch(plan, strands.get(i), index.sections(), threshold, effort, starts);
      }
    }

    /**
     * Offers {@link #threshold} the windows, on each strand searched, that start in [{@code from},
     * {@code to}) and end at or before {@code end}.
     */
    void search(long from, long to, long end) {
      for (StrandSearch strand : searches) {
        strand.search(from, Math.min(to, end - plan.shortest() + 1), end);
      }
    }
  }

  private final OpenIndex index;
  private final int shard;
  private final List<Classes> strands;
  private final NearestPlan plan;
  private final NearestOptions options;
  private final Meter meter;

  /**
   * The base-2 logarithm of the number of window starts in a cell, the range of which one best
   * window is kept. It is unused when the best window of each record is wanted.
   */
  private final int cellShift;

  private final Queue<Worker> idle = new ArrayDeque<>();

  /**
   * The best window of the last cell (record or range of starts) of a recently finished task, or
   * null. A task that goes on in that cell need only look for better windows.
   */
  private volatile @Nullable Window latest;

  /**
   * Creates the search of shard number {@code shard}, whose {@code index} must have the sections
   * that {@code plan} reads.
   *
   * @param strands the target, translated for each strand to be searched
   * @param leastCell the fewest window starts in a cell, the range of which one best window is
   *     kept, unless cells are records
   */
  ShardSearch(
      OpenIndex index,
      int shard,
      List<Classes> strands,
      NearestPlan plan,
      NearestOptions options,
      long leastCell,
      Meter meter) {
    this.index = index;
    this.shard = shard;
    this.strands = strands;
    this.plan = plan;
    this.options = options;
    this.meter = meter;
    // The windows that overlap a given one start in a range of under 2 * longest positions. A cell
    // (range of starts) is at least that long, so they start in at most two cells.
    cellShift = Long.SIZE - Long.numberOfLeadingZeros(Math.max(leastCell, 2 * plan.longest()) - 1);
  }

  /**
   * Returns whether this shard gets an approximate pass before the exact one (see {@link
   * NearestPlan#roughLeeway}).
   */
  boolean hasRoughPass() {
    return plan.roughLeeway() > 0;
  }

  /** Returns the text positions of this shard that lie in the searched regions. */
  Spans spans() {
    return index.spans();
  }

  /**
   * Returns the first position at or after {@code position} that lies in the searched regions, or
   * {@link Extents#PAST} if there is none.
   */
  long taskStart(long position) {
    int span = index.spans().find(position);
    return span < index.spans().count()
        ? Math.max(position, index.spans().start(span))
        : Extents.PAST;
  }

  /**
   * Returns the exclusive end of the range of window starts, beginning at {@code from}, that makes
   * one task for a thread.
   */
  long taskEnd(long from) {
    long starts =
        Long.highestOneBit(Math.max(4 * plan.longest(), (long) (TASK_COST / plan.cost())));
    Stretches stretches = index.sections().stretches();
    long stretchLimit =
        index.read(
            () ->
                stretches.start(
                    Math.min(stretches.count(), stretches.find(from, 0) + TASK_STRETCHES)));
    return Math.max(from + 1, Math.min(stretchLimit, (from | (starts - 1)) + 1));
  }

  /**
   * Finds the best window of each cell (a record or a range of starts) among the starts in [{@code
   * from}, {@code to}), and returns those in text order. If {@code leaders} is not null, it offers
   * them to that instead, skips windows too poor to be kept there, and returns an empty list.
   *
   * @param rough whether a window within {@link NearestPlan#roughLeeway} of the best will do
   */
  List<Window> searchCells(long from, long to, @Nullable Leaders leaders, boolean rough) {
    return withWorker(
        rough ? plan.roughLeeway() : 0,
        worker -> {
          List<Window> found = new ArrayList<>();
          Extents extents = worker.extents;
          long cell = -1;
          for (long at = from; at < to && extents.enter(at) && extents.start() < to; ) {
            long first = Math.max(at, extents.start());
            at = Math.min(Math.min(to, extents.end()), cellEnd(first));
            if (first + plan.shortest() <= extents.end()) {
              long next = cellOf(first, extents);
              if (next != cell) {
                report(cell < 0 ? null : worker.threshold.winner(cell), leaders, found);
                worker.threshold.reset(rival(next, leaders));
                cell = next;
              }
              worker.search(first, at, extents.end());
            }
          }
          Window last = cell < 0 ? null : worker.threshold.winner(cell);
          report(last, leaders, found);
          if (last != null) {
            latest = last;
          }
          return found;
        });
  }

  /**
   * Returns the number of the cell (record or range of starts) that holds the text position {@code
   * start}, at which {@code extents} must stand.
   */
  private long cellOf(long start, Extents extents) {
    return options.perRecord()
        ? index.sections().stretches().record(extents.stretch())
        : start >>> cellShift;
  }

  /**
   * Returns the exclusive end of the cell (range of window starts) that holds {@code start}, or
   * {@link Extents#PAST} if cells are records, whose ends the caller finds itself.
   */
  private long cellEnd(long start) {
    return options.perRecord() ? Extents.PAST : ((start >>> cellShift) + 1) << cellShift;
  }

  /**
   * Returns the window that a new one in {@code cell} (a record or a range of starts) has to beat
   * to be of use, or null if any will do. It comes from {@code leaders}, or if that is null from an
   * earlier task.
   */
  private @Nullable Window rival(long cell, @Nullable Leaders leaders) {
    if (leaders != null) {
      return leaders.rivalIn(shard, cell);
    }
    Window known = latest;
    return known != null && known.cell() == cell ? known : null;
  }

  /**
   * Offers {@code window}, unless it is null, to {@code leaders}, or adds it to {@code found} if
   * there are none.
   */
  private static void report(
      @Nullable Window window, @Nullable Leaders leaders, List<Window> found) {
    if (window != null && leaders != null) {
      leaders.offer(window);
    } else if (window != null) {
      found.add(window);
    }
  }

  /**
   * Returns the best window that starts in the range of starts numbered {@code cell}, overlaps none
   * of {@code taken}, and beats {@code rival} unless that is null. Returns null if there is none.
   *
   * @param taken the windows already reported in this shard, as a map from start to exclusive end
   */
  @Nullable Window searchAgain(long cell, NavigableMap<Long, Long> taken, @Nullable Window rival) {
    long to = (cell + 1) << cellShift;
    return withWorker(
        0,
        worker -> {
          worker.threshold.reset(rival);
          Extents extents = worker.extents;
          for (long at = cell << cellShift;
              at < to && extents.enter(at) && extents.start() < to; ) {
            long first = Math.max(at, extents.start());
            Long blocker = taken.ceilingKey(first);
            long end = blocker == null ? extents.end() : Math.min(extents.end(), blocker);
            Long before = taken.floorKey(first);
            at = before == null ? first : Math.max(first, taken.getOrDefault(before, first));
            if (at == first) {
              worker.search(first, to, end);
              at = end;
            }
          }
          return worker.threshold.winner(cell);
        });
  }

  /**
   * Runs {@code job} with a {@link Worker} that no other thread is using, keeps the index file
   * mapped meanwhile, and returns the job's result.
   *
   * @param leeway the improvement in distance that the search may ignore, or 0 for an exact search
   */
  private <T extends @Nullable Object> T withWorker(double leeway, Function<Worker, T> job) {
    return index.read(
        () -> {
          Worker worker;
          synchronized (idle) {
            worker = idle.poll();
          }
          worker = worker == null ? new Worker() : worker;
          worker.threshold.setLeeway(leeway);
          T result = job.apply(worker);
          synchronized (idle) {
            idle.add(worker);
          }
          return result;
        });
  }
}
