package io.parikh.internal.lane;

import io.parikh.internal.kernel.Kernels;
import io.parikh.internal.structure.Lanes;
import java.util.Arrays;

/** A batch of rows of the lanes on the heap, taken at any distance from the start of each lane. */
final class LaneRows {
  static final int ROWS = Kernels.ROWS;
  static final int WORDS = ROWS * Lanes.ROW_WORDS;

  private final Lanes lanes;
  private final int wanted;
  private final long[][] planes;
  private final long[][] spares;

  /** Takes a bit for each plane that is wanted. */
  LaneRows(Lanes lanes, int wanted) {
    this.lanes = lanes;
    this.wanted = wanted;
    planes = new long[lanes.planes()][];
    Arrays.setAll(planes, plane -> new long[(wanted >>> plane & 1) * WORDS]);
    spares = new long[lanes.planes() + 1][0];
  }

  long[] plane(int plane) {
    return planes[plane];
  }

  long[] spare(int slot) {
    if (spares[slot].length == 0) {
      spares[slot] = new long[WORDS];
    }
    return spares[slot];
  }

  /** Loads the symbols from an offset on in each lane of a tile. A lane runs on into the next. */
  void load(long tile, long offset, int count) {
    for (int done = 0; done < count; ) {
      long lanesOn = (offset + done) / lanes.rows();
      int row = (int) ((offset + done) % lanes.rows());
      int piece = Math.min(count - done, lanes.rows() - row);
      long source = tile + lanesOn / Lanes.COUNT;
      int shift = (int) (lanesOn % Lanes.COUNT);
      for (int rest = wanted; rest != 0; rest &= rest - 1) {
        int plane = Integer.numberOfTrailingZeros(rest);
        if (shift == 0) {
          lanes.read(source, plane, row, piece, planes[plane], done * Lanes.ROW_WORDS);
        } else {
          lanes.read(source, plane, row, piece, spare(0), 0);
          lanes.read(source + 1, plane, row, piece, spare(1), 0);
          funnel(spare(0), spare(1), shift, piece, planes[plane], done * Lanes.ROW_WORDS);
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
