package io.parikh.internal.search.nearest;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the best windows offered so far, up to a fixed number, and at most one for each cell (a
 * record or a range of starts). No two windows tie in the ranking, so the outcome does not depend
 * on the order of the offers. Safe across threads.
 */
final class Leaders {
  /**
   * The number of low bits that hold {@link Window#cell} in a key of {@link #byCell}, below the
   * shard's number. A cell's number is no greater than a text position, which fits this many bits.
   */
  private static final int CELL_BITS = 41;

  private final int capacity;
  private final NavigableSet<Window> ranked = new TreeSet<>();
  private final Map<Long, Window> byCell = new HashMap<>();
  private @Nullable Window last;

  Leaders(int capacity) {
    this.capacity = capacity;
  }

  private static long keyOf(int shard, long cell) {
    return (long) shard << CELL_BITS | cell;
  }

  /**
   * Keeps {@code window} if it is the best so far of its cell (its record or range of starts), and
   * then drops the worst window kept if there are more than the capacity.
   */
  synchronized void offer(Window window) {
    Window rival = byCell.get(keyOf(window.shard(), window.cell()));
    if (rival != null) {
      if (rival.compareTo(window) <= 0) {
        return;
      }
      ranked.remove(rival);
    }
    byCell.put(keyOf(window.shard(), window.cell()), window);
    ranked.add(window);
    if (ranked.size() > capacity) {
      Window dropped = ranked.last();
      ranked.remove(dropped);
      byCell.remove(keyOf(dropped.shard(), dropped.cell()));
    }
    if (ranked.size() == capacity) {
      last = ranked.last();
    }
  }

  /**
   * Returns the window that a new one in {@code cell} (a record or a range of starts) of {@code
   * shard} must beat to be kept, or null if any would be kept.
   */
  synchronized @Nullable Window rivalIn(int shard, long cell) {
    Window own = byCell.get(keyOf(shard, cell));
    return own != null ? own : last;
  }

  /** Returns the worst window kept, or null while fewer than the capacity are kept. */
  synchronized @Nullable Window last() {
    return last;
  }

  /**
   * Returns the windows kept, the best first, in a set that the caller may change. Nothing may be
   * offered afterwards.
   */
  synchronized NavigableSet<Window> finish() {
    byCell.clear();
    return ranked;
  }
}
