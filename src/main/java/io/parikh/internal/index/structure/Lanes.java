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
 * Reads the lanes section ({@code LANE} in format-spec.md): a second copy of the text, transposed
 * so that one 64-bit operation slides 64 windows, and one vector operation up to 512.
 *
 * <p>The text is cut into <i>tiles</i>, and a tile into 512 consecutive pieces of equal length, its
 * <i>lanes</i>. <i>Row</i> r of a tile holds symbol r of every lane. Each bit of the symbols'
 * numbers is stored apart, as a <i>plane</i>, so a row of one plane is 512 bits.
 */
public final class Lanes {
  /** The number of lanes, the pieces of text that are scanned side by side. */
  public static final int COUNT = 512;

  /**
   * The number of longs in a row: 512 bits, one from each of the pieces of text that are scanned
   * side by side.
   */
  public static final int ROW_WORDS = COUNT / 64;

  /** The most symbols in a lane, one of the 512 pieces of text that are scanned side by side. */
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

  /**
   * Returns the number of symbols in each lane, one of the 512 pieces of text that are scanned side
   * by side. It is a multiple of 64.
   */
  public int rows() {
    return rows;
  }

  /** Returns the number of bits in a symbol's number, each of which is stored apart. */
  public int planes() {
    return planes;
  }

  /**
   * Returns the number of symbols in a tile, the part of the text that the 512 lanes cover
   * together.
   */
  public int tileLength() {
    return COUNT * rows;
  }

  private long wordOf(long tile, int plane, int row) {
    return ((tile * planes + plane) * rows + row) * ROW_WORDS;
  }

  /**
   * Copies {@code count} rows of 512 bits, from {@code row} on, to {@code target} from index {@code
   * at}. Bit j of row r is bit number {@code plane} of symbol r in lane j of {@code tile}, where a
   * tile is a part of the text that is cut into 512 lanes of equal length. A tile past the end of
   * the text gives zeros.
   */
  public void read(long tile, int plane, int row, int count, long[] target, int at) {
    if (tile < tiles) {
      data.get(wordOf(tile, plane, row), target, at, count * ROW_WORDS);
    } else {
      Arrays.fill(target, at, at + count * ROW_WORDS, 0);
    }
  }

  /**
   * Writes the section of {@link Lanes}, with {@code rows} symbols in each lane, on up to {@code
   * threads} threads.
   */
  public record Writer(Symbols symbols, int rows, int threads) implements SectionWriter {
    /**
     * Returns a writer whose lanes, the pieces of text that are scanned side by side, have at most
     * {@code maxRows} symbols each. It takes the shortest lanes that cover the text in as few tiles
     * of 512 lanes as the longest would, so that little of the last tile is padding.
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

    /**
     * Transposes one square of 64 x 64 bits into the section of {@code lanes}. It reads one long of
     * packed symbols, from offset {@code row} on, in each of the 64 lanes (equal pieces of the text
     * of {@code tile}) from number {@code 64 * word} on. That gives long number {@code word} of
     * several 512-bit rows. {@code square} is scratch space.
     */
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
