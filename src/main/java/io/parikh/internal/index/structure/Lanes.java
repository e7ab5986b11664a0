package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import io.parikh.model.ProgressListener;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/**
 * The lanes section: the symbols again, transposed so that one word operation moves 64 windows, and
 * one vector operation up to 512.
 *
 * <p>The text is cut into tiles, and a tile into 512 lanes of equal length. Row r of a tile holds
 * the r-th symbol of every lane, as one 512-bit value for each bit of the symbol number.
 */
public final class Lanes {
  public static final int COUNT = 512;
  public static final int ROW_WORDS = COUNT / 64;
  public static final int MAX_ROWS = 4096;

  private final Slice data;
  private final int rows;
  private final int planes;
  private final long tiles;

  public Lanes(Slice slice, SymbolTable table) {
    rows = (int) slice.get(0, 64, MAX_ROWS, "the lane length");
    if (rows % 64 != 0) {
      throw slice.damaged("the lane length is not a multiple of 64");
    }
    planes = planes(table);
    tiles = tiles(table, rows);
    slice.expectWords(words(table, rows));
    data = slice.from(ROW_WORDS);
  }

  private static int planes(SymbolTable table) {
    return Math.max(1, Bits.width(table.size() - 1));
  }

  private static long tiles(SymbolTable table, int rows) {
    return (table.length() - 1) / ((long) COUNT * rows) + 1;
  }

  private static long words(SymbolTable table, int rows) {
    return ROW_WORDS * (1 + tiles(table, rows) * planes(table) * rows);
  }

  /** The length of a lane, a multiple of 64. */
  public int rows() {
    return rows;
  }

  public int planes() {
    return planes;
  }

  public int tileLength() {
    return COUNT * rows;
  }

  private long wordOf(long tile, int plane, int row) {
    return ((tile * planes + plane) * rows + row) * ROW_WORDS;
  }

  /** Copies rows of one plane of a tile. Tiles past the end of the text are zeros. */
  public void read(long tile, int plane, int row, int count, long[] target, int at) {
    if (tile < tiles) {
      data.get(wordOf(tile, plane, row), target, at, count * ROW_WORDS);
    } else {
      Arrays.fill(target, at, at + count * ROW_WORDS, 0);
    }
  }

  public record Writer(Symbols symbols, int rows, int threads) implements SectionWriter {
    /**
     * Chooses the shortest lanes that need no more tiles than the longest would, so that the last
     * tile is nearly full.
     */
    public static Writer of(Symbols symbols, int maxRows, int threads) {
      long tiles = tiles(symbols.table(), maxRows);
      return new Writer(
          symbols, (int) ((symbols.length() - 1) / (tiles * COUNT * 64) + 1) * 64, threads);
    }

    @Override
    public SectionType type() {
      return SectionType.LANES;
    }

    @Override
    public long words() {
      return Lanes.words(symbols.table(), rows);
    }

    @Override
    public void write(Slice target, LongConsumer progress) {
      assert rows % 64 == 0 && rows <= MAX_ROWS;
      target.set(0, rows);
      Lanes lanes = new Lanes(target, symbols.table());
      AtomicLong next = new AtomicLong();
      OrderedWork.runEach(
          (int) Math.min(threads, lanes.tiles),
          new Meter(ProgressListener.NONE, "build"),
          worker -> {
            for (long tile = next.getAndIncrement();
                tile < lanes.tiles;
                tile = next.getAndIncrement()) {
              writeTile(lanes, tile);
              progress.accept(
                  Math.min(lanes.tileLength(), symbols.length() - tile * lanes.tileLength()));
            }
          });
    }

    private void writeTile(Lanes lanes, long tile) {
      long[] square = new long[64];
      for (int row = 0; row < rows; row += 64 / symbols.width()) {
        for (int word = 0; word < ROW_WORDS; word++) {
          writeSquare(lanes, tile, row, word, square);
        }
      }
    }

    /** One word of packed symbols from each of 64 lanes, transposed, is a word of some rows. */
    private void writeSquare(Lanes lanes, long tile, int row, int word, long[] square) {
      for (int lane = 0; lane < 64; lane++) {
        square[lane] = symbols.packed((tile * COUNT + 64L * word + lane) * rows + row);
      }
      Bits.transpose(square);
      int width = symbols.width();
      for (int plane = 0; plane < lanes.planes; plane++) {
        long at = lanes.wordOf(tile, plane, row) + word;
        for (int bit = plane; bit < 64; bit += width, at += ROW_WORDS) {
          lanes.data.set(at, square[bit]);
        }
      }
    }
  }
}
