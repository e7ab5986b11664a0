package io.parikh.internal.search.lane;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.structure.Lanes;
import java.util.Arrays;

/**
 * The <i>gaps</i> of one tile, the piece of text that a {@link LaneScan} searches at a time: the
 * runs of starts whose windows must not be counted, because they cross a barrier or record end, or
 * lie outside the searched regions. They are marked as misses before the scan. A count of matches
 * is then just a count of the bits left, with no need to list each match.
 */
final class LaneGaps {
  /**
   * If the text has more than one barrier-free range in this many symbols, listing the matches is
   * no slower than masking out the windows that cross from one range to the next.
   */
  private static final int DENSE = 2048;

  private final int rows;
  private final int tileLength;

  /**
   * A bit for each of the 512 sliding windows, set if at the current step it crosses a barrier or
   * record end or is outside the search, and so must not be counted.
   */
  private final long[] inGap = new long[Lanes.ROW_WORDS];

  /**
   * The steps at which one of the 512 sliding windows changes from counted to excluded, or back.
   * Each entry is 512 times the step plus the window's number, and they are sorted.
   */
  private int[] edges = new int[16];

  private int count;
  private int next;

  LaneGaps(Lanes lanes) {
    rows = lanes.rows();
    tileLength = lanes.tileLength();
  }

  /**
   * Works out which windows of {@code length} symbols must not be counted in the piece of text that
   * begins at position {@code origin}: those that start outside [{@code from}, {@code to}), or do
   * not lie within one of the {@code extents}, the barrier-free ranges to search.
   *
   * @return false if the piece has too many extents for this to pay, and the caller should list the
   *     matches instead
   */
  boolean find(long origin, long from, long to, long length, Extents extents) {
    Arrays.fill(inGap, 0);
    count = 0;
    next = 0;
    long gapStart = origin;
    int seen = 0;
    for (long at = from; extents.enter(at) && extents.start() < to; at = extents.end()) {
      long first = Math.max(from, extents.start());
      long end = Math.min(to, extents.end() - length + 1);
      if (first < end) {
        add((int) (gapStart - origin), (int) (first - origin));
        gapStart = end;
      }
      if (++seen > tileLength / DENSE) {
        return false;
      }
    }
    add((int) (gapStart - origin), tileLength);
    Arrays.sort(edges, 0, count);
    return true;
  }

  /**
   * Excludes from the count of matches the windows that start in [{@code from}, {@code to}). Both
   * are relative to the {@code origin} given to {@link #find}.
   */
  private void add(int from, int to) {
    for (int lane = (from + rows - 1) / rows; lane * rows < to; lane++) {
      inGap[lane / 64] |= 1L << lane;
    }
    if (from < to) {
      addEdge(from);
      addEdge(to);
    }
  }

  /**
   * Records in {@link #edges} that a run of excluded window starts begins or ends at {@code
   * position}, unless one of the 512 sliding windows sets out from there.
   */
  private void addEdge(int position) {
    if (position % rows != 0) {
      edges = count == edges.length ? Arrays.copyOf(edges, 2 * count) : edges;
      edges[count++] = position % rows * Lanes.COUNT + position / rows;
    }
  }

  /**
   * Overwrites {@code misses} with 64 steps of the 512 sliding windows, from step {@code firstRow}
   * on, with a one for each window that must not be counted. After each {@link #find}, {@code
   * firstRow} must be 0, 64, 128 and so on, in that order.
   */
  void fill(long[] misses, int firstRow) {
    for (int row = 0; row < LaneRows.ROWS; ) {
      for (; next < count && edges[next] / Lanes.COUNT == firstRow + row; next++) {
        inGap[edges[next] % Lanes.COUNT / 64] ^= 1L << edges[next];
      }
      int end =
          next < count
              ? Math.min(LaneRows.ROWS, edges[next] / Lanes.COUNT - firstRow)
              : LaneRows.ROWS;
      int start = row * Lanes.ROW_WORDS;
      System.arraycopy(inGap, 0, misses, start, Lanes.ROW_WORDS);
      for (int done = 1; row + done < end; done *= 2) {
        System.arraycopy(
            misses,
            start,
            misses,
            start + done * Lanes.ROW_WORDS,
            Math.min(done, end - row - done) * Lanes.ROW_WORDS);
      }
      row = end;
    }
  }

  /**
   * Returns whether {@link #find} has excluded no window from the count of matches. Call it before
   * {@link #fill}.
   */
  boolean isEmpty() {
    return count == 0 && Arrays.equals(inGap, 0, inGap.length, Indicator.ZEROS, 0, inGap.length);
  }
}
