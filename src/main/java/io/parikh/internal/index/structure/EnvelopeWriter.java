package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import java.util.function.LongConsumer;

/** Fills every level of the envelopes in one pass over the text. */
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

  /** The running excess of each column, and the unfinished block of each level. */
  private static final class Pass {
    private final Envelopes envelopes;
    private final int[][] steps;

    /**
     * For each column and four two-bit symbols: the least, the greatest and the final excess, in 21
     * bits each.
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

    /** Takes whole blocks of two-bit symbols, four symbols at a step. */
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

    /** Takes one block of the finest level. Fewer than 64 symbols mark the last one. */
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
