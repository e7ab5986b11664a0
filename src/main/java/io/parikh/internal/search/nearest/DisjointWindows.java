package io.parikh.internal.search.nearest;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Goes down the ranking, and takes each window that overlaps none taken before.
 *
 * <p>A window overlaps only windows of two cells. After K - 1 have been taken, one of any 2K - 1
 * cells is therefore untouched, and its best window is still free. So the best 2K - 1 cells hold
 * all of the first K windows, and no window worse than the last of their best can be needed. A cell
 * whose best window has been taken or covered is searched again, around what is taken.
 */
final class DisjointWindows {
  private final TargetSearch target;
  private final @Nullable Window last;

  /** For each leading cell, a window that none of its free windows beats. */
  private final NavigableSet<Window> candidates;

  /** For each shard, the end of each taken window by its start. */
  private final Map<Integer, NavigableMap<Long, Long>> taken = new HashMap<>();

  /** Takes over {@code leaders}, which have been offered the best window of every cell. */
  DisjointWindows(TargetSearch target, Leaders leaders) {
    this.target = target;
    last = leaders.last();
    candidates = leaders.finish();
  }

  /** Returns the number of leading cells that hold the first {@code top} windows. */
  static int cellsFor(int top) {
    return 2 * top - 1;
  }

  /** Takes and returns the next window, or null if none is left. */
  @Nullable Window next() {
    while (!candidates.isEmpty()) {
      Window best = candidates.first();
      NavigableMap<Long, Long> inShard = taken.computeIfAbsent(best.shard(), s -> new TreeMap<>());
      Map.Entry<Long, Long> before = inShard.lowerEntry(best.end());
      if (before == null || before.getValue() <= best.start()) {
        // It stays a candidate, so that its cell is searched again only if more windows are wanted.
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
