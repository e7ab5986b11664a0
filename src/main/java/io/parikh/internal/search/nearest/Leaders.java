package io.parikh.internal.search.nearest;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The best cells so far, up to a fixed number, each with its best window. No two windows tie in the
 * ranking, so the outcome does not depend on the order of the offers. Safe across threads.
 */
final class Leaders {
  /** A cell's number has at most as many bits as a position. */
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

  /** Keeps {@code window} if it is the best of its cell so far, and that cell is a leader. */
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

  /** Returns the window that one of {@code cell} must beat to be kept, or null if any would be. */
  synchronized @Nullable Window rivalIn(int shard, long cell) {
    Window own = byCell.get(keyOf(shard, cell));
    return own != null ? own : last;
  }

  /** Returns the window of the last leader, or null while there is room for more. */
  synchronized @Nullable Window last() {
    return last;
  }

  /** Hands over the windows, the best first. Nothing may be offered afterwards. */
  synchronized NavigableSet<Window> finish() {
    byCell.clear();
    return ranked;
  }
}
