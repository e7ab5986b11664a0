package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.storage.succinct.Bits;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Draws uniformly among the eligible windows of a box, by rejection from a pool of starts.
 *
 * <p>A box has a chain of pools, each within the one before: the text, the free starts for its
 * class of lengths, those for a coarse and a fine class of boxes, and its own. Windows only ever
 * become ineligible, so a pool stays a superset, and a draw from any of them is uniform. A pool is
 * made, or cleared of what has been blocked, once the trials that failed for want of that have cost
 * a share of the work. So no draw costs much more than it must, and an empty pool proves that no
 * window is left.
 */
final class Pools {
  static final int EXACT = 4;

  // For each level, the leading bits of a length that make its class, and the steps of its grid.
  private static final int[] LENGTH_BITS = {0, 3, 4, 6};
  private static final int[] GRID = {0, 0, 16, 64};

  /**
   * Boxes with more measures are hardly ever alike, so they share only the pool of their length.
   */
  private static final int MOST_SHARED_MEASURES = 3;

  /** What a pool takes beside its runs, reckoned in runs. */
  private static final int OVERHEAD = 12;

  private static final int TRIALS_PER_ROUND = 16;

  /** Takes the number of the record that is drawn from, or -1 for any. */
  private record Key(int level, long record, Box box) {}

  private static final class Pool {
    final int level;
    final Box box;
    @Nullable Spans starts;
    boolean coarsened;

    /** The blocked ranges when its starts were listed. */
    long age;

    /** The cost of the trials that failed since then, or that failed for want of it. */
    double waste;

    Pool(int level, Box box) {
      this.level = level;
      this.box = box;
    }
  }

  private final OpenIndex view;
  private final BlockedSpans blocked;
  private final PoolFilter filter;
  private final NavigableSet<Long> lengths;
  private final SamplingLimits limits;
  private final LongUnaryOperator random;
  private final long mostRuns;
  private final Extents extents;

  /** In the order of use, the oldest first. */
  private final Map<Key, Pool> pools = new LinkedHashMap<>(16, 0.75f, true);

  private long runs;
  private int rejected;
  private final long[] batch = new long[8];

  /** Takes every length that will be drawn, and the runs that all pools may have together. */
  Pools(
      OpenIndex view,
      BlockedSpans blocked,
      PoolFilter filter,
      NavigableSet<Long> lengths,
      SamplingLimits limits,
      LongUnaryOperator random,
      long mostRuns) {
    this.view = view;
    this.blocked = blocked;
    this.filter = filter;
    this.lengths = lengths;
    this.limits = limits;
    this.random = random;
    this.mostRuns = mostRuns;
    extents = view.extents();
  }

  /**
   * Returns the start of an eligible window, or -1 if there is none.
   *
   * @param text the starts to draw from, which are the same whenever the record is
   */
  long draw(Box box, BoxJudge judge, long record, Spans text) {
    List<Pool> chain = new ArrayList<>(List.of(pool(1, record, box)));
    long start =
        tryStarts(
            Objects.requireNonNullElse(chain.get(0).starts, text), box, judge, limits.freeTrials());
    if (start >= 0) {
      return start;
    }
    for (int level = box.min().length > MOST_SHARED_MEASURES ? EXACT : 2; level <= EXACT; level++) {
      chain.add(pool(level, record, box));
    }
    for (long failed = 0; start < 0; failed += TRIALS_PER_ROUND) {
      int deepest = chain.size() - 1;
      while (deepest >= 0 && chain.get(deepest).starts == null) {
        deepest--;
      }
      Spans starts = deepest < 0 ? text : Objects.requireNonNull(chain.get(deepest).starts);
      if (starts.size() == 0) {
        break;
      }
      if (improve(chain, deepest, starts)) {
        failed = 0;
        continue;
      }
      if (deepest == chain.size() - 1
          && chain.get(deepest).age == blocked.ranges()
          && failed > 64 * (starts.size() + TRIALS_PER_ROUND)) {
        throw view.sections().stretches().damaged("the sections give different matches");
      }
      rejected = 0;
      start = tryStarts(starts, box, judge, TRIALS_PER_ROUND);
      for (int i = Math.max(0, deepest); i < chain.size() && start < 0; i++) {
        // Clearing a pool mends only the trials that met something blocked, unless it was
        // coarsened.
        chain.get(i).waste +=
            i > deepest || chain.get(i).coarsened
                ? TRIALS_PER_ROUND * filter.trialCost(box.length())
                : rejected * PoolFilter.RUN;
      }
    }
    evict();
    return start;
  }

  /**
   * Draws the starts of a batch first, so that their cache misses overlap, and takes the first that
   * fits.
   */
  private long tryStarts(Spans starts, Box box, BoxJudge judge, int trials) {
    for (int done = 0; done < trials && starts.size() > 0; done += batch.length) {
      int count = Math.min(batch.length, trials - done);
      for (int i = 0; i < count; i++) {
        batch[i] = starts.select(random.applyAsLong(starts.size()));
      }
      judge.fetch(batch, count);
      for (int i = 0; i < count; i++) {
        // Counts are the quicker test in DNA, so there the first of a batch stands for all that are
        // blocked.
        boolean countsFirst = i > 0 && judge.isQuick();
        if (countsFirst && !judge.admits(batch[i])) {
          continue;
        }
        if (!blocked.holds(extents, batch[i], box.length())) {
          rejected += !judge.isQuick() ? 1 : i == 0 ? count : 0;
        } else if (countsFirst || judge.admits(batch[i])) {
          return batch[i];
        }
      }
    }
    return -1;
  }

  /** Clears the pool in use, or makes the next, if that is due. Returns whether it did. */
  private boolean improve(List<Pool> chain, int deepest, Spans starts) {
    Pool used = deepest < 0 ? null : chain.get(deepest);
    if (used != null && used.age < blocked.ranges()) {
      boolean again = used.level == EXACT && used.coarsened;
      Box box = again ? used.box : Box.any(used.box.length());
      if (used.waste >= limits.patience() * filter.cost(starts, box)) {
        fill(used, filter.filter(starts, box, again));
        return true;
      }
    }
    Pool next = deepest + 1 < chain.size() ? chain.get(deepest + 1) : null;
    if (next == null) {
      return false;
    }
    // Trials that have failed so far seldom succeed soon, so a box's own pool comes early.
    double patience =
        next.level > limits.deepest()
            ? Double.MAX_VALUE
            : limits.patience() * (next.level == EXACT ? (chain.size() == 2 ? 1 / 32.0 : 0.25) : 1);
    if (next.waste < patience * filter.cost(starts, next.box)) {
      return false;
    }
    fill(next, filter.filter(starts, next.box, next.level == EXACT));
    return true;
  }

  private void fill(Pool pool, PoolFilter.Result result) {
    runs += result.starts().count() - (pool.starts == null ? 0 : pool.starts.count());
    pool.starts = result.starts();
    pool.coarsened = result.coarsened();
    pool.age = blocked.ranges();
    pool.waste = 0;
  }

  private Pool pool(int level, long record, Box box) {
    int dropped = level == EXACT ? 0 : Math.max(0, Bits.width(box.length()) - LENGTH_BITS[level]);
    long lengthClass = box.length() >>> dropped << dropped;
    Box name =
        level == EXACT
            ? box
            : level == 1 ? Box.any(lengthClass) : box.onGrid(lengthClass, GRID[level]);
    return pools.computeIfAbsent(
        new Key(level, record, name),
        key -> {
          runs += OVERHEAD + name.min().length;
          return new Pool(
              level,
              level == EXACT
                  ? box
                  : name.offGrid(
                      GRID[level],
                      Objects.requireNonNull(lengths.ceiling(lengthClass)),
                      Objects.requireNonNull(lengths.lower(lengthClass + (1L << dropped)))));
        });
  }

  private void evict() {
    for (Iterator<Pool> oldest = pools.values().iterator();
        runs > mostRuns && pools.size() > EXACT; ) {
      Pool pool = oldest.next();
      runs -= OVERHEAD + pool.box.min().length + (pool.starts == null ? 0 : pool.starts.count());
      oldest.remove();
    }
  }
}
