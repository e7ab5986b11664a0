package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import java.util.function.LongConsumer;

/**
 * Writes the {@link Envelopes} section in one pass over the text: for blocks of every size, the
 * least and greatest running count of some sets of symbols, less the expected count.
 *
 * @param bands 1 or 2: the sets are stored four to a word, and this many words hold them
 * @param membership a byte for each symbol, in which bit c is set if set c counts it
 * @param words the size of the section in longs
 */
record EnvelopeWriter(Symbols symbols, int bands, byte[] membership, long words)
    implements SectionWriter {
  private static final int PIECE = 1 << 18;

  @Override
  public SectionType type() {
    return SectionType.ENVELOPES;
  }

  @Override
  public void write(Slice target, LongConsumer progress) {
    target.set(0, bands);
    target.setBytes(8, membership, 0, membership.length);
    Pass pass = new Pass(new Envelopes(target, symbols.table()), membership.length);
    long whole = symbols.isQuaternary() ? symbols.length() & -64 : 0;
    for (long piece = 0; piece < whole; piece += PIECE) {
      pass.quadBlocks(symbols, piece, Math.min(whole, piece + PIECE));
      progress.accept(Math.min(PIECE, whole - piece));
    }
    char[] block = new char[64];
    for (long start = whole; start <= symbols.length(); start += 64) {
      int count = (int) Math.min(64, symbols.length() - start);
      symbols.read(start, block, count);
      pass.block(start, block, count);
      if ((start + 64) % PIECE == 0) {
        progress.accept(PIECE);
      }
    }
  }

  /**
   * The state of the pass over the text. For each counted set of symbols it holds the
   * <i>excess</i>, which is the running count less its expected value, and the least and greatest
   * excess so far in the current block of each size.
   */
  private static final class Pass {
    private final Envelopes envelopes;

    /**
     * {@code steps[c][s]} is what symbol s adds to the running count of set c less its expected
     * value, in fixed point.
     */
    private final int[][] steps;

    /**
     * A table for taking four two-bit symbols at once. {@code fours[c][byte]} packs three changes
     * in set c's running count less its expected value, 21 bits each from the low end: the deepest
     * fall before any of the four symbols, the highest rise, and the change after all four.
     */
    private final long[][] fours;

    private final long[] excess;
    private final long[][] low;
    private final long[][] high;

    Pass(Envelopes envelopes, int symbols) {
      this.envelopes = envelopes;
      int columns = envelopes.bands() * Envelopes.BAND_COLUMNS;
      steps = new int[columns][symbols];
      for (int column = 0; column < columns; column++) {
        for (int symbol = 0; symbol < symbols; symbol++) {
          steps[column][symbol] =
              (envelopes.holds(column, symbol) ? 1 << Envelopes.FRACTION : 0)
                  - (int) envelopes.slope(column);
        }
      }
      fours = new long[symbols <= 4 ? columns : 0][256];
      for (int column = 0; column < fours.length; column++) {
        for (int quads = 0; quads < 256; quads++) {
          fours[column][quads] = summary(steps[column], quads);
        }
      }
      excess = new long[columns];
      low = new long[envelopes.levels()][columns];
      high = new long[envelopes.levels()][columns];
    }

    /**
     * Returns the entry of {@link #fours} for the four two-bit symbols in the byte {@code quads}.
     * {@code step[s]} is what symbol s adds to a running count less its expected value.
     */
    private static long summary(int[] step, int quads) {
      int sum = 0;
      int least = 0;
      int greatest = 0;
      for (int at = 0; at < 8; at += 2) {
        least = Math.min(least, sum);
        greatest = Math.max(greatest, sum);
        sum += step[Math.min(step.length - 1, quads >>> at & 3)];
      }
      return (long) sum << 42 | (long) greatest << 21 | -least;
    }

    /**
     * Computes and stores, for each counted set of symbols, the least and greatest excess (running
     * count less its expected value) in each block of 64 symbols in [{@code from}, {@code to}),
     * whose ends are multiples of 64. It is the fast path for two-bit symbols, and takes four at a
     * step.
     */
    void quadBlocks(Symbols symbols, long from, long to) {
      for (long start = from; start < to; start += 64) {
        long first = symbols.packed(start);
        long second = symbols.packed(start + 32);
        for (int column = 0; column < excess.length; column++) {
          quadBlock(column, first, second);
        }
        finish(0, start >>> 6, false);
      }
    }

    /**
     * Advances the excess (running count less its expected value) of the set of symbols numbered
     * {@code column} over the 64 two-bit symbols in {@code first} and {@code second}, and notes its
     * least and greatest value among them.
     */
    private void quadBlock(int column, long first, long second) {
      long[] table = fours[column];
      int sum = 0;
      int least = 0;
      int greatest = 0;
      for (int at = 0; at < 128; at += 8) {
        long four = table[(int) ((at < 64 ? first : second) >>> at) & 0xFF];
        least = Math.min(least, sum - ((int) four & 0x1FFFFF));
        greatest = Math.max(greatest, sum + ((int) (four >>> 21) & 0x1FFFFF));
        sum += (int) (four >> 42);
      }
      low[0][column] = excess[column] + least;
      high[0][column] = excess[column] + greatest;
      excess[column] += sum;
    }

    /**
     * Computes and stores, for each counted set of symbols, the least and greatest excess (running
     * count less its expected value) in the block of {@code count} symbols in {@code piece}, which
     * begins at position {@code start}. {@code count} is 64, except in the text's last block, where
     * it is less.
     */
    void block(long start, char[] piece, int count) {
      for (int column = 0; column < excess.length; column++) {
        int[] step = steps[column];
        int sum = 0;
        int least = 0;
        int greatest = 0;
        for (int i = 0; i < Math.min(count, 63); i++) {
          sum += step[piece[i]];
          least = Math.min(least, sum);
          greatest = Math.max(greatest, sum);
        }
        low[0][column] = excess[column] + least;
        high[0][column] = excess[column] + greatest;
        excess[column] += sum + (count == 64 ? step[piece[63]] : 0);
      }
      finish(0, start >>> 6, count < 64);
    }

    /**
     * Stores the least and greatest excess (running count less its expected value) in the finished
     * block numbered {@code block}, of {@code 64 * 4^level} positions, and merges them into those
     * of the block four times as large that holds it. If that is now complete too, it is finished
     * in turn.
     *
     * @param last whether this is the text's last block, which is stored twice
     */
    private void finish(int level, long block, boolean last) {
      store(level, block);
      if (last) {
        store(level, block + 1);
      }
      if (level + 1 < low.length) {
        boolean first = block % 4 == 0;
        for (int column = 0; column < excess.length; column++) {
          low[level + 1][column] =
              first ? low[level][column] : Math.min(low[level + 1][column], low[level][column]);
          high[level + 1][column] =
              first ? high[level][column] : Math.max(high[level + 1][column], high[level][column]);
        }
        if (last || block % 4 == 3) {
          finish(level + 1, block / 4, last);
        }
      }
    }

    /**
     * Writes the least and greatest excess (running count less its expected value) of each counted
     * set of symbols, rounded outward, for the block numbered {@code block} of {@code 64 * 4^level}
     * positions.
     */
    private void store(int level, long block) {
      int unit = Envelopes.unitShift(level);
      for (int band = 0; band < envelopes.bands(); band++) {
        long least = 0;
        long greatest = 0;
        for (int field = 0; field < Envelopes.BAND_COLUMNS; field++) {
          int column = band * Envelopes.BAND_COLUMNS + field;
          least += low[level][column] >> unit << (16 * field);
          greatest -= -high[level][column] >> unit << (16 * field);
        }
        envelopes.minima(level, band).set(block, least);
        envelopes.maxima(level, band).set(block, greatest);
      }
    }
  }
}
