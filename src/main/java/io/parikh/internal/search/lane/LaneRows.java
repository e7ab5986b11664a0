package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.Kernels;
import java.util.Arrays;

/**
 * A batch of rows of the lanes on the heap: those that leave the windows, and those that enter
 * them. For a short window the two overlap, so they are copied and worked on once.
 */
final class LaneRows {
  /** What is kept of a row from entering to leaving, so that it is copied once for any window. */
  enum Keeping {
    NOTHING,
    /** Its planes, for kernels that take them as they are, with no pass over their whole arrays. */
    RING,
    /** The members that each counter has found in it. Only the rows that enter are loaded. */
    MEMBERS
  }

  static final int ROWS = Kernels.ROWS;

  /** For a longer window, what is kept would outgrow the caches that make it quick. */
  static final int LONGEST_RING = 512;

  private final Lanes lanes;
  private final int wanted;
  private final long length;
  private final int gap;

  /** The rows of the ring, or 0 without one. Its first rows are repeated behind it. */
  private final int ring;

  private final long[][] planes;
  private final long[][] spares;

  private int leaving;
  private int entering;

  /** Takes a bit for each plane that is wanted, and the length of the windows. */
  LaneRows(Lanes lanes, int wanted, long length, Keeping keeping) {
    this.lanes = lanes;
    this.wanted = wanted;
    this.length = length;
    gap = keeping == Keeping.MEMBERS ? 0 : (int) Math.min(ROWS, length);
    ring = keeping == Keeping.RING ? (int) (length + 2 * ROWS - 1) / ROWS * ROWS : 0;
    planes = new long[lanes.planes()][];
    Arrays.setAll(planes, plane -> new long[(wanted >>> plane & 1) * words()]);
    spares = new long[lanes.planes() + 2][0];
  }

  int words() {
    return (ROWS + (ring > 0 ? ring : gap)) * Lanes.ROW_WORDS;
  }

  /** The first word of the rows that enter. */
  int entering() {
    return entering * Lanes.ROW_WORDS;
  }

  /** The first word of the rows that leave. */
  int leaving() {
    return leaving * Lanes.ROW_WORDS;
  }

  long[] plane(int plane) {
    return planes[plane];
  }

  long[] spare(int slot) {
    if (spares[slot].length == 0) {
      spares[slot] = new long[words()];
    }
    return spares[slot];
  }

  /** Loads what the windows that start at 64 rows lose and gain. The rows come in order. */
  void loadSlide(long tile, int row) {
    if (ring > 0) {
      turn(tile, row);
      return;
    }
    entering = gap;
    if (gap == 0) {
      load(tile, row + length, ROWS, 0);
    } else if (gap == length) {
      load(tile, row, ROWS + gap, 0);
    } else {
      load(tile, row, ROWS, 0);
      load(tile, row + length, ROWS, ROWS);
    }
  }

  private void turn(long tile, int row) {
    if (row == 0) {
      load(tile, 0, (int) length, ring - (int) length);
    }
    entering = row == 0 || entering + ROWS == ring ? 0 : entering + ROWS;
    leaving = entering - (int) length + (entering < length ? ring : 0);
    load(tile, row + length, ROWS, entering);
    if (entering == 0) {
      load(tile, row + length, leaving % ROWS, ring);
    }
  }

  /** Loads the symbols from an offset on in each lane of a tile. A lane runs on into the next. */
  void load(long tile, long offset, int count, int firstRow) {
    for (int done = 0; done < count; ) {
      long at = offset + done;
      long lanesOn = at < lanes.rows() ? 0 : at / lanes.rows();
      int row = (int) (at - lanesOn * lanes.rows());
      int piece = Math.min(count - done, lanes.rows() - row);
      long source = tile + lanesOn / Lanes.COUNT;
      int shift = (int) (lanesOn % Lanes.COUNT);
      for (int rest = wanted; rest != 0; rest &= rest - 1) {
        int plane = Integer.numberOfTrailingZeros(rest);
        if (shift == 0) {
          lanes.read(source, plane, row, piece, planes[plane], (firstRow + done) * Lanes.ROW_WORDS);
        } else {
          lanes.read(source, plane, row, piece, spare(0), 0);
          lanes.read(source + 1, plane, row, piece, spare(1), 0);
          funnel(
              spare(0), spare(1), shift, piece, planes[plane], (firstRow + done) * Lanes.ROW_WORDS);
        }
      }
      done += piece;
    }
  }

  /** Takes 512 bits, from a shift on, of each row joined with its twin in the next tile. */
  private static void funnel(long[] own, long[] next, int shift, int rows, long[] target, int at) {
    for (int word = 0; word < Lanes.ROW_WORDS; word++) {
      int low = word + (shift >>> 6);
      long[] lows = low < Lanes.ROW_WORDS ? own : next;
      long[] highs = low + 1 < Lanes.ROW_WORDS ? own : next;
      int lowAt = low % Lanes.ROW_WORDS;
      int highAt = (low + 1) % Lanes.ROW_WORDS;
      for (int row = 0; row < rows * Lanes.ROW_WORDS; row += Lanes.ROW_WORDS) {
        target[at + word + row] = lows[row + lowAt] >>> shift | highs[row + highAt] << 1 << ~shift;
      }
    }
  }
}
