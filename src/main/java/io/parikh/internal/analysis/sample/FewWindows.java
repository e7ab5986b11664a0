package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.scan.Hits;
import io.parikh.internal.search.scan.WindowCounts;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The windows of one length with their counts of a group, where stretches are hardly longer than
 * that, as reads are. A search would judge every position, of which few start a window. These lists
 * are made once for each chunk, and answer any number of searches. Safe across threads.
 */
final class FewWindows {
  /** A list pays if at most one position in this many starts a window. */
  private static final int SPARSE = 16;

  private static final long[] DENSE = {};

  private record Key(long length, long chunk) {}

  private final OpenIndex index;
  private final int[] group;

  /** Each entry of a list is a count above a start within the chunk, and they are in order. */
  private final Map<Key, long[]> lists = new ConcurrentHashMap<>();

  private final AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / 4 / Long.BYTES);

  FewWindows(OpenIndex index, int[] group) {
    this.index = index;
    this.group = group;
  }

  /**
   * Reports the windows that start in a range of one chunk and have a count in a range, or else
   * returns false.
   */
  boolean search(long length, long min, long max, long from, long to, Hits hits) {
    long chunk = index.sections().chunkLength();
    long base = from / chunk * chunk;
    if (length * index.sections().stretches().count() < index.spans().size() / 2
        || room.get() <= 0) {
      return false;
    }
    long[] list =
        lists.computeIfAbsent(new Key(length, base), key -> list(length, base, base + chunk));
    if (list.length == 0) {
      return false;
    }
    // An entry has its start from 1, so neither search finds one.
    long[] starts =
        Arrays.copyOfRange(
            list,
            -Arrays.binarySearch(list, min << 32) - 1,
            -Arrays.binarySearch(list, (max + 1) << 32) - 1);
    Arrays.setAll(starts, i -> base + (int) starts[i] - 1);
    Arrays.sort(starts);
    for (long start : starts) {
      if (start >= from && start < to) {
        hits.add(start);
      }
    }
    return true;
  }

  private long[] list(long length, long from, long to) {
    room.addAndGet(-SPARSE);
    long windows = 0;
    Extents extents = index.extents();
    for (long at = from; extents.enter(at) && extents.start() < to; at = extents.end()) {
      windows +=
          Math.max(0, Math.min(to, extents.end() - length + 1) - Math.max(at, extents.start()));
    }
    if (windows > (to - from) / SPARSE || length > Integer.MAX_VALUE) {
      return DENSE;
    }
    room.addAndGet(-windows);
    long[] list = new long[(int) windows];
    WindowCounts counts = new WindowCounts(index.sections(), length);
    int size = 0;
    for (long at = from; extents.enter(at) && extents.start() < to; at = extents.end()) {
      for (long start = Math.max(at, extents.start());
          start < Math.min(to, extents.end() - length + 1);
          start++) {
        long[] own = counts.at(start);
        list[size] = start - from + 1;
        for (int symbol : group) {
          list[size] += own[symbol] << 32;
        }
        size++;
      }
    }
    Arrays.sort(list);
    return list;
  }
}
