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
 * Finds windows by their count of one group of symbols, in a text whose records are hardly longer
 * than the window, such as sequencing reads. Few positions there start a window, yet a search would
 * test them all. So this lists the windows of each length once, sorted by count, and answers later
 * searches from the list. There is a list for each chunk, the piece of text that a search takes at
 * a time. Thread-safe.
 */
final class FewWindows {
  /**
   * The windows of a piece of text are worth listing only if at most one of every this many
   * positions starts a window that has no barrier or record end in it.
   */
  private static final int SPARSE = 16;

  /** Stands in for the list of a piece of text that has too many windows to be worth listing. */
  private static final long[] DENSE = {};

  private record Key(long length, long chunk) {}

  private final OpenIndex index;
  private final int[] group;

  /**
   * The windows of each length and chunk (fixed-size piece) of the text, sorted. An entry has the
   * window's count of the symbols in {@link #group} in its high 32 bits, and its start within the
   * chunk, plus one, in the low 32.
   */
  private final Map<Key, long[]> lists = new ConcurrentHashMap<>();

  /**
   * How many more windows may be stored in {@link #lists}. All lists together get a quarter of the
   * heap.
   */
  private final AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / 4 / Long.BYTES);

  /**
   * Prepares to find windows of {@code index} by how many of their symbols are in {@code group}, an
   * array of symbol numbers.
   */
  FewWindows(OpenIndex index, int[] group) {
    this.index = index;
    this.group = group;
  }

  /**
   * Adds to {@code hits} the windows of {@code length} symbols that start in [{@code from}, {@code
   * to}) and have from {@code min} to {@code max} symbols of the counted group (such as GC), both
   * inclusive. The range must lie in one chunk, the piece of text that a search takes at a time.
   *
   * @return false if there is no list of these windows, so that nothing was added and the caller
   *     must search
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
    // No entry has zero in its low 32 bits, so both binary searches miss, and return the insertion
    // points that bound the wanted counts.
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

  /**
   * Returns an entry of {@link #lists} for each window of {@code length} symbols that starts in
   * [{@code from}, {@code to}), sorted. Returns an empty array if there are too many.
   */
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
