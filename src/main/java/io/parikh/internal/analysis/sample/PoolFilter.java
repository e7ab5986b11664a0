package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.run.RepeatedScans;
import io.parikh.internal.search.run.ScanRunner;
import io.parikh.internal.search.scan.Hits;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import io.parikh.model.SampleOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a pool, which is a set of window starts for the sampler to try, to those whose windows
 * overlap nothing blocked and have counts within a {@link Box}. Where the pool is dense, the search
 * engines first dismiss most of it. The result is the same with any number of threads.
 */
final class PoolFilter {
  /**
   * The estimated nanoseconds to check one run of consecutive starts against the {@link
   * BlockedSpans}. The costs in this class are kept separate from the search planner's, since
   * changing one changes which windows a seed draws.
   */
  static final double RUN = 60;

  /** The estimated nanoseconds to test the counts of one DNA window. */
  private static final double VERDICT = 25;

  /**
   * The estimated nanoseconds for each window that the search engines cover, in a text whose
   * alphabet has at most four symbols.
   */
  private static final double SEARCHED_QUAD = 0.05;

  /**
   * The estimated nanoseconds for each window that the search engines cover, in a text whose
   * alphabet has more than four symbols.
   */
  private static final double SEARCHED_SYMBOL = 0.2;

  /**
   * The estimated nanoseconds for each window whose counts are tested directly, in a text whose
   * alphabet has more than four symbols.
   */
  private static final double JUDGED_SYMBOL = 4;

  /**
   * The estimated nanoseconds of filtering above which the work is shared among several threads.
   */
  private static final double WORTH_A_THREAD = 500_000;

  /**
   * How many chunks of the text are filtered before their results are merged, which bounds the heap
   * that those take.
   */
  private static final int CHUNKS_AT_ONCE = 32;

  /**
   * The window starts that passed the filter.
   *
   * @param coarsened whether there were too many runs of starts to store, so that neighbouring runs
   *     were merged, and {@code starts} also holds the gaps between them
   */
  record Result(Spans starts, boolean coarsened) {}

  private final OpenIndex whole;
  private final OpenIndex view;
  private final Measures measures;
  private final BlockedSpans blocked;
  private final Meter meter;
  private final int threads;
  private final double planning;
  private final long mostRuns;
  private final @Nullable FewWindows few;
  private final RepeatedScans scans;

  /**
   * Prepares to filter sets of window starts in one index.
   *
   * @param whole the index, without any restriction to regions
   * @param view the same index, restricted to the regions that may be drawn from
   * @param planning multiplies the estimated cost of filtering with the search engines; a greater
   *     one favours testing each start directly
   * @param mostRuns the most runs of consecutive starts that a result may have before they are
   *     merged
   */
  PoolFilter(
      OpenIndex whole,
      OpenIndex view,
      Measures measures,
      BlockedSpans blocked,
      Meter meter,
      SampleOptions options,
      double planning,
      long mostRuns) {
    this.whole = whole;
    this.view = view;
    this.measures = measures;
    this.blocked = blocked;
    this.meter = meter;
    threads = options.threads();
    scans = new RepeatedScans(whole, options.progress());
    this.planning = planning;
    this.mostRuns = mostRuns;
    int[] group = measures.onlyGroup();
    few = group == null ? null : new FewWindows(whole, group);
  }

  /**
   * Estimates the nanoseconds to test one window of {@code length} symbols at an arbitrary
   * position, where its counts must be taken afresh.
   */
  double trialCost(long length) {
    return 2 * RUN
        + 100 * measures.others().size()
        + (whole.sections().table().isQuaternary()
            ? Math.min(600, 0.1 * length)
            : Math.min(150.0 * whole.sections().table().size(), (double) length));
  }

  /**
   * Estimates the nanoseconds to test the counts of {@code starts} consecutive windows of {@code
   * length} symbols. A count moves by at most one a step, so in DNA each test skips several
   * windows.
   */
  private double judgingCost(long starts, long length) {
    return starts
        * (whole.sections().table().isQuaternary()
            ? (VERDICT + 100 * measures.others().size()) / Math.max(3, length / 12.0)
            : JUDGED_SYMBOL);
  }

  /**
   * Estimates the nanoseconds for the search engines to cover {@code windows} windows. Returns
   * {@link Double#MAX_VALUE} if draws must resemble their regions only in lower case or CpG, which
   * a search cannot test.
   */
  private double searchingCost(long windows) {
    return measures.groups() == 0
        ? Double.MAX_VALUE
        : planning
            * windows
            * (whole.sections().table().isQuaternary() ? SEARCHED_QUAD : SEARCHED_SYMBOL);
  }

  /**
   * Estimates the nanoseconds that {@link #filter} takes to find which window starts in {@code
   * pool} have counts within the ranges of {@code box}.
   */
  double cost(Spans pool, Box box) {
    long reach = pool.end(pool.count() - 1) - pool.start(0);
    if (box.min().length == 0) {
      return RUN
          * (pool.count()
              + (pool.count() > 1
                  ? 0
                  : (blocked.ranges() + whole.sections().stretches().count())
                      * (double) reach
                      / whole.spans().size()));
    }
    return Math.min(
        RUN + searchingCost(reach),
        pool.count() * trialCost(box.length()) + judgingCost(pool.size(), box.length()));
  }

  /**
   * Returns the starts in {@code pool} whose windows overlap none of the {@link BlockedSpans} and
   * have counts within {@code box}. The result may hold further starts, but never lacks one of
   * these.
   *
   * @param exact true to test every start; false to allow some near misses in the result, which is
   *     quicker
   */
  Result filter(Spans pool, Box box, boolean exact) {
    Spans.Builder kept = new Spans.Builder();
    boolean coarsened = false;
    long chunk = whole.sections().chunkLength();
    boolean shared = threads > 1 && cost(pool, box) > WORTH_A_THREAD;
    Worker own = new Worker(pool, box, exact);
    if (scans.mayBuild(box.length())) {
      scans.expect(own.searchedWindows(), box.length());
    }
    for (long at = 0; pool.sizeBefore(at) < pool.size(); ) {
      List<Long> wave = new ArrayList<>();
      for (;
          wave.size() < CHUNKS_AT_ONCE && pool.sizeBefore(at) < pool.size();
          at = (wave.get(wave.size() - 1) / chunk + 1) * chunk) {
        wave.add(pool.select(pool.sizeBefore(at)));
      }
      Spans[] parts = new Spans[wave.size()];
      AtomicInteger next = new AtomicInteger();
      int workers = shared ? Math.min(threads, parts.length) : 1;
      OrderedWork.runEach(
          workers,
          meter,
          number -> {
            Worker worker = number == 0 ? own : new Worker(pool, box, exact);
            for (int part = next.getAndIncrement();
                part < parts.length;
                part = next.getAndIncrement()) {
              long from = wave.get(part);
              parts[part] = whole.read(() -> worker.filter(from, (from / chunk + 1) * chunk));
            }
          });
      meter.advance(0);
      for (Spans part : parts) {
        for (int run = 0; run < part.count(); run++) {
          kept.add(part.start(run), part.end(run));
        }
        for (; kept.count() > mostRuns; coarsened = true) {
          kept.coarsen();
        }
      }
    }
    return new Result(kept.build(), coarsened);
  }

  /**
   * One thread's share of a call of {@link PoolFilter#filter}. It must be given its chunks of the
   * text in increasing order.
   */
  private final class Worker {
    private final Spans pool;
    private final long length;
    private final boolean judging;
    private final boolean exact;
    private final BoxJudge judge;
    private final Extents extents = view.extents();
    private @Nullable ScanRunner runner;

    Worker(Spans pool, Box box, boolean exact) {
      this.pool = pool;
      this.exact = exact;
      length = box.length();
      judging = box.min().length > 0;
      judge = new BoxJudge(whole.sections(), measures, box);
    }

    /**
     * Filters one chunk, the piece of text that a search takes at a time. Returns the candidate
     * starts in [{@code from}, {@code chunkEnd}) whose windows overlap none of the {@link
     * BlockedSpans} and have the wanted counts, possibly with some other starts of that range.
     * {@code from} is the chunk's first candidate.
     */
    Spans filter(long from, long chunkEnd) {
      Spans.Builder kept = new Spans.Builder();
      long to = endOfStarts(chunkEnd);
      if (searches(from, to)) {
        Spans found = search(from, to);
        for (int run = 0; run < found.count(); run++) {
          keep(found.start(run), found.end(run), exact || !measures.others().isEmpty(), kept);
        }
      } else {
        int end = from < to ? pool.find(to - 1) + 1 : 0;
        for (int run = pool.find(from); run < end; run++) {
          keep(Math.max(from, pool.start(run)), Math.min(to, pool.end(run)), judging, kept);
        }
      }
      return kept.build();
    }

    /**
     * Returns the exclusive end of the candidate starts to test before {@code chunkEnd}: one past
     * the last of them, but lowered if need be so that no window runs past the end of the text.
     */
    private long endOfStarts(long chunkEnd) {
      return Math.min(
          pool.select(pool.sizeBefore(chunkEnd) - 1) + 1, whole.spans().size() - length + 1);
    }

    /**
     * Returns whether running the search engines over a whole chunk, the piece of text that they
     * take at a time, is estimated to be cheaper than testing only its candidate starts in [{@code
     * from}, {@code to}).
     */
    private boolean searches(long from, long to) {
      if (from >= to || judge.query().terms.length == 0) {
        return false;
      }
      double judged =
          (pool.find(to - 1) + 1 - pool.find(from)) * trialCost(length)
              + judgingCost(pool.sizeBefore(to) - pool.sizeBefore(from), length);
      return searchingCost(whole.sections().chunkLength()) < judged;
    }

    /**
     * Returns the number of windows that the search engines will cover while all candidate starts
     * are filtered. Parts of the text whose candidates are tested directly add none.
     */
    long searchedWindows() {
      long chunk = whole.sections().chunkLength();
      long windows = 0;
      for (long at = 0; pool.sizeBefore(at) < pool.size(); ) {
        long from = pool.select(pool.sizeBefore(at));
        at = (from / chunk + 1) * chunk;
        long to = endOfStarts(at);
        windows += searches(from, to) ? to - from : 0;
      }
      return windows;
    }

    /**
     * Runs the search engines over the starts in [{@code from}, {@code to}), for the wanted counts
     * of groups of symbols. Returns a superset of the matches: in each block of 64 starts, all from
     * the first match to the last.
     */
    private Spans search(long from, long to) {
      Spans.Builder found = new Spans.Builder();
      if (judge.query().isPossible(whole.sections())) {
        Hits hits = new Hits(whole.extents(), length, true);
        CompiledQuery.Term term = judge.query().terms[0];
        if (few == null || !few.search(length, term.min(), term.max(), from, to, hits)) {
          runner =
              runner == null
                  ? scans.runner(judge.query(), pool.end(pool.count() - 1) - pool.start(0))
                  : runner;
          runner.searchChunk(from, to, hits);
        }
        for (int word = 0; word < hits.words(); word++) {
          found.add(
              hits.base(word) + Long.numberOfTrailingZeros(hits.mask(word)),
              hits.base(word) + Bits.width(hits.mask(word)));
        }
      }
      return found.build();
    }

    /**
     * Adds to {@code kept} the starts in [{@code from}, {@code to}) whose windows overlap none of
     * the {@link BlockedSpans}, cross no barrier and lie in the regions drawn from. If {@code
     * judged}, their counts are tested too.
     */
    private void keep(long from, long to, boolean judged, Spans.Builder kept) {
      blocked.forEachRun(
          extents, from, to, length, judged ? (start, end) -> judge(start, end, kept) : kept::add);
    }

    /**
     * Adds to {@code kept} the starts in [{@code from}, {@code to}) whose windows have the wanted
     * counts. Unless {@link PoolFilter#filter} was asked for an exact result, it also keeps windows
     * whose counts are slightly out of range, which lets it test only one start in several.
     */
    private void judge(long from, long to, Spans.Builder kept) {
      long grain = exact ? 1 : Math.max(2, length / 64);
      for (long at = from; at < to; ) {
        long verdict = judge.verdict(at);
        long end = at + Math.min(to - at, Math.max(grain, Math.abs(verdict)));
        if (verdict > -grain) {
          kept.add(at, end);
        }
        at = end;
      }
    }
  }
}
