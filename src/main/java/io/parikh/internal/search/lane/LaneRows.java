package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.Kernels;
import java.util.Arrays;

/**
 * A heap copy of the text that 512 windows need for their next 64 steps: the rows that leave them,
 * and the rows that enter. A row is one symbol from each of the 512 {@linkplain Lanes lanes}, and
 * there is one array for each bit of the symbols' numbers. For a window shorter than 64 the two
 * sets of rows overlap, and are copied once.
 */
final class LaneRows {
  /**
   * What is remembered of the symbols from when they enter the sliding windows until they leave
   * them, to save loading them twice.
   */
  enum Keeping {
    /** Nothing is remembered: symbols are loaded again when they leave the windows. */
    NOTHING,
    /**
     * The symbols stay in a ring buffer until they leave the windows. This suits only counters that
     * read the symbols' bits as they are, since working out which symbols belong to a set would
     * take a pass over the whole ring.
     */
    RING,
    /**
     * Each counter remembers where the symbols that it counts stand, in a {@link MemberQueue}. Only
     * the symbols that enter the windows are loaded.
     */
    MEMBERS
  }

  /** The number of symbols by which the 512 windows slide for each call of {@link #loadSlide}. */
  static final int ROWS = Kernels.ROWS;

  /**
   * The longest window whose symbols are remembered until they leave it. For a longer one the
   * buffer would outgrow the processor's fast caches, so they are loaded again.
   */
  static final int LONGEST_RING = 512;

  private final Lanes lanes;

  /** A mask of the bits of a symbol's number that are loaded. */
  private final int wanted;

  private final long length;

  /**
   * When there is no ring buffer, how many steps of 512 symbols each array holds before those that
   * enter the windows: the window's length up to 64, or 0 if the symbols that leave are not loaded.
   */
  private final int gap;

  /**
   * The capacity of the ring buffer in rows, each one symbol for each of the 512 windows, or 0 if
   * none is used. Its first rows are repeated after its end, so that 64 rows can be read from any
   * place without wrapping.
   */
  private final int ring;

  private final long[][] planes;
  private final long[][] spares;

  private int leaving;
  private int entering;

  /**
   * Allocates the buffers for sliding windows of {@code length} symbols over {@code lanes}, the
   * transposed copy of the text in which 512 windows move at once.
   *
   * @param wanted a mask of the bits of a symbol's number that are to be loaded
   * @param keeping what is remembered of a symbol until it leaves the windows
   */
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

  /** Returns the length of each array of {@link #plane}, in longs. */
  int words() {
    return (ROWS + (ring > 0 ? ring : gap)) * Lanes.ROW_WORDS;
  }

  /**
   * Returns the index, in each array of {@link #plane}, of the first symbols to enter the windows
   * in the loaded steps.
   */
  int entering() {
    return entering * Lanes.ROW_WORDS;
  }

  /**
   * Returns the index, in each array of {@link #plane}, of the first symbols to leave the windows
   * in the loaded steps.
   */
  int leaving() {
    return leaving * Lanes.ROW_WORDS;
  }

  /**
   * Returns bit number {@code plane} of every loaded symbol. Each step of the 512 windows takes
   * eight longs.
   */
  long[] plane(int plane) {
    return planes[plane];
  }

  /**
   * Returns scratch array number {@code slot}, which is as long as those of {@link #plane} and is
   * allocated on first use.
   */
  long[] spare(int slot) {
    if (spares[slot].length == 0) {
      spares[slot] = new long[words()];
    }
    return spares[slot];
  }

  /**
   * Loads the symbols that leave and enter the 512 windows in the 64 steps from step {@code row}
   * on, in the piece of text numbered {@code tile}. For each piece, {@code row} must be 0, 64, 128
   * and so on, in that order.
   */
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

  /**
   * Advances the ring buffer by 64 steps of the 512 sliding windows. It loads the symbols that
   * enter them from step {@code row} on, in the piece of text numbered {@code tile}. At step 0 it
   * also loads the symbols of the first windows.
   */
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

  /**
   * Loads {@code count} symbols from each of the 512 lanes, the equal parts of the piece of text
   * numbered {@code tile}, starting {@code offset} symbols into the lane. Past the end of a lane it
   * reads on in the next, as the text does.
   *
   * @param firstRow where in each array of {@link #plane} to write, in units of eight longs
   */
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

  /**
   * Shifts {@code rows} rows of 512 bits down by {@code shift} bits, and writes them to {@code
   * target} from index {@code at}. The rows come from {@code own}, and the bits shifted in from the
   * same rows of {@code next}. A window that has run past the end of its own 512th of the text so
   * gets the symbols of the part {@code shift} further on.
   */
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
