package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.plan.Planner;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Hits;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import io.parikh.model.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Lists the starts of a pool whose windows are free and lie in a box. Where the pool is dense, the
 * search engines first dismiss most of it. The result does not depend on the threads.
 */
final class PoolFilter {
  // Nanoseconds, fixed here because the draws for a seed depend on them.
  /** To look at one run of starts in the free text. */
  static final double RUN = 60;

  private static final double VERDICT = 25;
  private static final double SEARCHED_QUAD = 0.05;
  private static final double SEARCHED_SYMBOL = 0.2;
  private static final double JUDGED_SYMBOL = 4;
  private static final double WORTH_A_THREAD = 500_000;

  /** The chunks whose results are held at once. */
  private static final int WAVE = 32;

  /** Some starts, and whether they were joined with what lies between, for lack of room. */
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

  /** Takes the index, and its view of the regions that are drawn from. */
  PoolFilter(
      OpenIndex whole,
      OpenIndex view,
      Measures measures,
      BlockedSpans blocked,
      Meter meter,
      int threads,
      double planning,
      long mostRuns) {
    this.whole = whole;
    this.view = view;
    this.measures = measures;
    this.blocked = blocked;
    this.meter = meter;
    this.threads = threads;
    this.planning = planning;
    this.mostRuns = mostRuns;
    int[] group = measures.onlyGroup();
    few = group == null ? null : new FewWindows(whole, group);
  }

  /** The cost of one trial, or of beginning to judge a run. */
  double trialCost(long length) {
    return 2 * RUN
        + 100 * measures.others().size()
        + (whole.sections().table().isQuaternary()
            ? Math.min(600, 0.1 * length)
            : Math.min(150.0 * whole.sections().table().size(), (double) length));
  }

  /** A verdict settles about as many windows as a count is from its range. */
  private double judgingCost(long starts, long length) {
    return starts
        * (whole.sections().table().isQuaternary()
            ? (VERDICT + 100 * measures.others().size()) / Math.max(3, length / 12.0)
            : JUDGED_SYMBOL);
  }

  private double searchingCost(long windows) {
    return measures.groups() == 0
        ? Double.MAX_VALUE
        : planning
            * windows
            * (whole.sections().table().isQuaternary() ? SEARCHED_QUAD : SEARCHED_SYMBOL);
  }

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
   * Takes whether only the starts in the box are wanted, and not a superset that is quicker to
   * find.
   */
  Result filter(Spans pool, Box box, boolean exact) {
    Spans.Builder kept = new Spans.Builder();
    boolean coarsened = false;
    long chunk = whole.sections().chunkLength();
    boolean shared = threads > 1 && cost(pool, box) > WORTH_A_THREAD;
    Worker own = new Worker(pool, box, exact);
    for (long at = 0; pool.sizeBefore(at) < pool.size(); ) {
      List<Long> wave = new ArrayList<>();
      for (;
          wave.size() < WAVE && pool.sizeBefore(at) < pool.size();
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

  /** Filters chunks in rising order, on one thread. */
  private final class Worker {
    private final Spans pool;
    private final long length;
    private final boolean judging;
    private final boolean exact;
    private final BoxJudge judge;
    private final Extents extents = view.extents();
    private @Nullable Planner planner;

    Worker(Spans pool, Box box, boolean exact) {
      this.pool = pool;
      this.exact = exact;
      length = box.length();
      judging = box.min().length > 0;
      judge = new BoxJudge(whole.sections(), measures, box);
    }

    /** Takes the first start of the pool in a chunk, and the chunk's end. */
    Spans filter(long from, long chunkEnd) {
      Spans.Builder kept = new Spans.Builder();
      long to =
          Math.min(
              pool.select(pool.sizeBefore(chunkEnd) - 1) + 1, whole.spans().size() - length + 1);
      int first = pool.find(from);
      int end = from < to ? pool.find(to - 1) + 1 : first;
      double judged =
          (end - first) * trialCost(length)
              + judgingCost(pool.sizeBefore(to) - pool.sizeBefore(from), length);
      if (from < to
          && judge.criteria().terms.length > 0
          && searchingCost(whole.sections().chunkLength()) < judged) {
        Spans found = search(from, to);
        for (int run = 0; run < found.count(); run++) {
          keep(found.start(run), found.end(run), exact || !measures.others().isEmpty(), kept);
        }
      } else {
        for (int run = first; run < end; run++) {
          keep(Math.max(from, pool.start(run)), Math.min(to, pool.end(run)), judging, kept);
        }
      }
      return kept.build();
    }

    /** The matches of the groups of symbols, with the gaps within each word of them closed. */
    private Spans search(long from, long to) {
      Spans.Builder found = new Spans.Builder();
      if (whole.sections().mayHold(judge.criteria())) {
        Hits hits = new Hits(whole.extents(), length, true);
        CompiledQuery.Term term = judge.criteria().terms[0];
        if (few == null || !few.search(length, term.min(), term.max(), from, to, hits)) {
          planner =
              planner == null
                  ? new Planner(
                      whole,
                      judge.criteria(),
                      Engine.AUTO,
                      pool.end(pool.count() - 1) - pool.start(0))
                  : planner;
          planner.searchChunk(from, to, hits);
        }
        for (int word = 0; word < hits.words(); word++) {
          found.add(
              hits.base(word) + Long.numberOfTrailingZeros(hits.mask(word)),
              hits.base(word) + Bits.width(hits.mask(word)));
        }
      }
      return found.build();
    }

    private void keep(long from, long to, boolean judged, Spans.Builder kept) {
      blocked.forEachRun(
          extents, from, to, length, judged ? (start, end) -> judge(start, end, kept) : kept::add);
    }

    /** A superset keeps the windows near the box too, so that it goes in longer steps. */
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
