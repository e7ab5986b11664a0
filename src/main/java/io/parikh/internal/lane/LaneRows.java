package io.parikh.internal.lane;

import io.parikh.internal.kernel.Kernels;
import io.parikh.internal.structure.Lanes;
import java.util.Arrays;

/**
 * A batch of rows of the lanes on the heap: those that leave the windows, and a gap later those
 * that enter them. For a short window the two overlap, so they are copied and worked on once.
 */
final class LaneRows {
  static final int ROWS = Kernels.ROWS;

  private final Lanes lanes;
  private final int wanted;
  private final long length;
  private final int gap;
  private final long[][] planes;
  private final long[][] spares;

  /** Takes a bit for each plane that is wanted, and the length of the windows. */
  LaneRows(Lanes lanes, int wanted, long length) {
    this.lanes = lanes;
    this.wanted = wanted;
    this.length = length;
    gap = (int) Math.min(ROWS, length);
    planes = new long[lanes.planes()][];
    Arrays.setAll(planes, plane -> new long[(wanted >>> plane & 1) * words()]);
    spares = new long[lanes.planes() + 2][0];
  }

  int words() {
    return (ROWS + gap) * Lanes.ROW_WORDS;
  }

  /** The first word of the rows that enter. */
  int entering() {
    return gap * Lanes.ROW_WORDS;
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

  /** Loads what the windows that start at 64 rows lose and gain. */
  void loadSlide(long tile, int row) {
    if (gap == length) {
      load(tile, row, ROWS + gap, 0);
    } else {
      load(tile, row, ROWS, 0);
      load(tile, row + length, ROWS, ROWS);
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
