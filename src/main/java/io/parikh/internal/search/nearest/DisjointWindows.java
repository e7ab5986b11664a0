package io.parikh.internal.search.nearest;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Returns the windows nearest to a target, the best first, and skips each that overlaps one
 * returned before.
 *
 * <p>The text is cut into <i>cells</i>, ranges of starts so long that the windows which overlap a
 * given one start in at most two cells. After K - 1 windows have been taken, one of any 2K - 1
 * cells is therefore untouched, and its best window is still free. So the best 2K - 1 cells hold
 * all of the first K windows, and no window worse than the last of their best can be needed. A cell
 * whose best window has been taken or covered is searched again, around what is taken.
 */
final class DisjointWindows {
  private final TargetSearch target;

  /**
   * The worst of the windows that the {@link Leaders} kept, which a window found later must beat.
   * It is null if they had room for more.
   */
  private final @Nullable Window last;

  /**
   * For each of the best cells (ranges of starts), a window at least as good as any in that cell
   * that overlaps none returned so far. It may itself overlap one.
   */
  private final NavigableSet<Window> candidates;

  /**
   * The windows returned so far: for each shard's number, a map from their starts to their
   * exclusive ends.
   */
  private final Map<Integer, NavigableMap<Long, Long>> taken = new HashMap<>();

  /**
   * Starts from the windows in {@code leaders}, which must have been offered the best window of
   * every cell (range of starts) and must not be used afterwards.
   */
  DisjointWindows(TargetSearch target, Leaders leaders) {
    this.target = target;
    last = leaders.last();
    candidates = leaders.finish();
  }

  /**
   * Returns how many of the best cells (ranges of starts) must be kept to be sure that they hold
   * the best {@code top} windows that do not overlap.
   */
  static int cellsFor(int top) {
    return 2 * top - 1;
  }

  /** Returns the best window that overlaps none returned before, or null if none is left. */
  @Nullable Window next() {
    while (!candidates.isEmpty()) {
      Window best = candidates.first();
      NavigableMap<Long, Long> inShard = taken.computeIfAbsent(best.shard(), s -> new TreeMap<>());
      Map.Entry<Long, Long> before = inShard.lowerEntry(best.end());
      if (before == null || before.getValue() <= best.start()) {
        // The returned window stays among the candidates, so that its cell (range of starts) is
        // searched again only if more windows are wanted.
        inShard.put(best.start(), best.end());
        return best;
      }
      candidates.remove(best);
      Window free =
          Objects.requireNonNull(target.in(best.shard())).searchAgain(best.cell(), inShard, last);
      if (free != null) {
        candidates.add(free);
      }
    }
    return null;
  }
}
