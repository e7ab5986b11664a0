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
 * Draws a random window whose counts fit a {@link Box} and that overlaps nothing blocked, by
 * rejection sampling. Such a window is <i>eligible</i>. The trials come from a <i>pool</i>: a set
 * of starts that holds every eligible one, and as few others as is worth the work.
 *
 * <p>Each box has a chain of pools, each within the one before. Level 1 holds the unblocked starts
 * for a class of similar lengths. Levels 2 and 3 hold those for a coarse and a fine class of
 * similar boxes, and level 4 those for the box itself. Until level 1 is made, trials come from the
 * whole text.
 *
 * <p>A window never becomes eligible again, so an old pool still holds every eligible start, and a
 * draw from it is uniform. A pool is made, or cleared of newly blocked starts, only once failed
 * trials have cost a set share of what that work would. An empty pool proves that no window is
 * left.
 */
final class Pools {
  /**
   * The level of the most selective pools (sets of window starts to try). Each serves exactly one
   * {@link Box} of allowed counts, where those of lower levels are shared by similar boxes.
   */
  static final int EXACT = 4;

  // Indexed by the level of a pool (a set of window starts to try). Two regions share a pool if
  // their lengths agree in the leading LENGTH_BITS bits, and their allowed shares agree when
  // rounded outward to 1 / GRID.
  private static final int[] LENGTH_BITS = {0, 3, 4, 6};
  private static final int[] GRID = {0, 0, 16, 64};

  /**
   * The most quantities, such as GC and CpG, that draws may have to match for regions of similar
   * composition still to share a pool (a set of window starts to try). With more quantities, two
   * regions are hardly ever alike, so pools are shared by similar length alone.
   */
  private static final int MOST_SHARED_MEASURES = 3;

  /**
   * The fixed heap cost of one pool (a set of window starts to try). Its unit is that of the memory
   * budget: the space of one stored run of consecutive starts.
   */
  private static final int OVERHEAD = 12;

  /**
   * The random starts that are tried between two decisions on whether to make a smaller pool of
   * starts.
   */
  private static final int TRIALS_PER_ROUND = 16;

  /**
   * Identifies a pool (a set of window starts to try) in the cache.
   *
   * @param level how selective the pool is, from 1 to {@link #EXACT}
   * @param record the number of the record that is drawn from, or -1 for all records
   * @param box the allowed length and counts, rounded for this level so that similar regions get
   *     equal keys
   */
  private record Key(int level, long record, Box box) {}

  /**
   * A set of window starts to try. It includes the start of every window that has the length and
   * counts that {@code box} allows and overlaps none of the {@link BlockedSpans}, and may include
   * others.
   */
  private static final class Pool {
    final int level;
    final Box box;

    /**
     * The starts to try, or null until enough trials have failed to make listing them worthwhile.
     */
    @Nullable Spans starts;

    /**
     * Whether runs of starts were merged across their gaps to save memory, which added starts that
     * may be sure to fail.
     */
    boolean coarsened;

    /**
     * The value of {@link BlockedSpans#ranges} when the starts were listed. If that has grown
     * since, some of them may be blocked.
     */
    long age;

    /**
     * The estimated nanoseconds spent on failed trials that listing this pool's starts, or listing
     * them anew, could have saved.
     */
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

  /**
   * The cached sets of window starts to try, with the least recently used first, which is the order
   * of eviction.
   */
  private final Map<Key, Pool> pools = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * The heap that all cached sets of window starts take. The unit is the space of one stored run of
   * consecutive starts.
   */
  private long runs;

  /**
   * About how many random starts of the current round of trials failed because the window overlaps
   * the {@link BlockedSpans} or leaves the text that may be drawn from, and not because of its
   * counts.
   */
  private int rejected;

  private final long[] batch = new long[8];

  /**
   * Prepares to draw windows from {@code view}. No set of starts is listed until draws need it.
   *
   * @param view the index, restricted to the regions that may be drawn from
   * @param lengths every window length that will be drawn
   * @param random returns a uniform random number below its argument
   * @param mostRuns the memory budget of all cached sets of starts together, in runs of consecutive
   *     starts
   */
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
   * Returns the start of a uniformly drawn window that has the length and counts that {@code box}
   * allows and overlaps none of the {@link BlockedSpans}, or -1 if there is none.
   *
   * @param judge tests windows against {@code box}
   * @param record the number of the record to draw from, or -1 for all records
   * @param text the positions to draw from, which must be the same in all calls with the same
   *     {@code record}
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
        // A pool (a set of starts to try) is listed once its waste is high enough, so add the time
        // of the failed trials that listing it would have avoided. For a pool that is not yet
        // listed, or whose runs were merged across gaps, that is all trials of this round. For any
        // other it is only those that overlapped a blocked position.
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
   * Tries up to {@code trials} random members of {@code starts}, and returns the first whose window
   * has the counts that {@code box} allows and overlaps none of the {@link BlockedSpans}, or -1. It
   * draws eight at a time, so that their cache misses overlap.
   */
  private long tryStarts(Spans starts, Box box, BoxJudge judge, int trials) {
    for (int done = 0; done < trials && starts.size() > 0; done += batch.length) {
      int count = Math.min(batch.length, trials - done);
      for (int i = 0; i < count; i++) {
        batch[i] = starts.select(random.applyAsLong(starts.size()));
      }
      judge.fetch(batch, count);
      for (int i = 0; i < count; i++) {
        // Where counting is quick, test the counts first, so that most trials never reach the
        // slower check for overlap with blocked positions. The first trial of a batch always gets
        // that check. If it fails, the whole batch is added to "rejected", which so estimates how
        // many trials overlap.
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

  /**
   * Makes the trials likelier to succeed, if failures have cost enough to justify the work: either
   * removes newly blocked starts from the pool (the set of window starts to try) in use, or lists
   * the next finer pool. Returns whether it did either.
   *
   * @param chain the pools for the window being drawn, from coarse to fine
   * @param deepest the index in {@code chain} of the pool in use, or -1 if none is listed yet
   * @param starts the starts that trials now come from
   */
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
    // Where random starts have kept failing they seldom succeed soon. So the most selective set of
    // starts to try (level EXACT) is listed early: when failed trials have cost only a fraction of
    // what listing it will.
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

  /**
   * Replaces the window starts of {@code pool} with those of {@code result}, and resets its account
   * of time lost on failed trials.
   */
  private void fill(Pool pool, PoolFilter.Result result) {
    runs += result.starts().count() - (pool.starts == null ? 0 : pool.starts.count());
    pool.starts = result.starts();
    pool.coarsened = result.coarsened();
    pool.age = blocked.ranges();
    pool.waste = 0;
  }

  /**
   * Returns the cached pool (set of window starts to try) for windows with the length and counts of
   * {@code box} in {@code record}, or in all records if that is -1. If there is none, adds one
   * whose starts are not yet listed.
   *
   * @param level from 1 to {@link #EXACT}; the lower it is, the more boxes share the pool
   */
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

  /**
   * Drops the least recently used pools (cached sets of window starts) until the rest fit the
   * memory budget, or only four are left.
   */
  private void evict() {
    for (Iterator<Pool> oldest = pools.values().iterator();
        runs > mostRuns && pools.size() > EXACT; ) {
      Pool pool = oldest.next();
      runs -= OVERHEAD + pool.box.min().length + (pool.starts == null ? 0 : pool.starts.count());
      oldest.remove();
    }
  }
}
