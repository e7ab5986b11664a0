package io.parikh.internal.search.lane;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.structure.Lanes;
import java.util.Arrays;

/**
 * The windows of a tile that must not be counted, as they cross the end of an extent or lie outside
 * the range. It turns them into misses, which spares a count from marking every match.
 */
final class LaneGaps {
  /** With more gaps than one for this many windows, marking the matches is no slower. */
  private static final int DENSE = 2048;

  private final int rows;
  private final int tileLength;

  /** The lanes that are in a gap at the current row. */
  private final long[] inGap = new long[Lanes.ROW_WORDS];

  /** Where lanes enter or leave a gap, as {@code row * 512 + lane}, in order. */
  private int[] edges = new int[16];

  private int count;
  private int next;

  LaneGaps(Lanes lanes) {
    rows = lanes.rows();
    tileLength = lanes.tileLength();
  }

  /** Finds the gaps of the tile at an origin, and returns false if there are too many. */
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

  private void add(int from, int to) {
    for (int lane = (from + rows - 1) / rows; lane * rows < to; lane++) {
      inGap[lane / 64] |= 1L << lane;
    }
    if (from < to) {
      addEdge(from);
      addEdge(to);
    }
  }

  private void addEdge(int position) {
    if (position % rows != 0) {
      edges = count == edges.length ? Arrays.copyOf(edges, 2 * count) : edges;
      edges[count++] = position % rows * Lanes.COUNT + position / rows;
    }
  }

  /** Sets the misses of the next batch of rows to its gaps. */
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

  boolean isEmpty() {
    return count == 0 && Arrays.equals(inGap, 0, inGap.length, Indicator.ZEROS, 0, inGap.length);
  }
}
