package io.parikh.internal.structure;

import io.parikh.internal.store.SectionType;
import io.parikh.internal.store.Slice;
import io.parikh.internal.text.SectionWriter;
import io.parikh.internal.text.Symbols;
import java.util.function.LongConsumer;

/** Fills every level of the envelopes in one pass over the text. */
record EnvelopeWriter(Symbols symbols, int bands, byte[] membership, long words)
    implements SectionWriter {
  @Override
  public SectionType type() {
    return SectionType.ENVELOPES;
  }

  @Override
  public void write(Slice target, LongConsumer progress) {
    target.set(0, bands);
    target.setBytes(8, membership, 0, membership.length);
    Pass pass = new Pass(new Envelopes(target, symbols.table()), membership.length);
    symbols.forEachPiece(
        progress,
        (start, piece, count) -> {
          for (int at = 0; at < count; at += 64) {
            pass.block(start + at, piece, at, Math.min(64, count - at));
          }
        });
    if (symbols.length() % 64 == 0) {
      pass.block(symbols.length(), new char[0], 0, 0);
    }
  }

  /** The running excess of each column, and the unfinished block of each level. */
  private static final class Pass {
    private final Envelopes envelopes;
    private final int[][] steps;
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
      excess = new long[columns];
      low = new long[envelopes.levels()][columns];
      high = new long[envelopes.levels()][columns];
    }

    /** Takes one block of the finest level. Fewer than 64 symbols mark the last one. */
    void block(long start, char[] piece, int at, int count) {
      for (int column = 0; column < excess.length; column++) {
        int[] step = steps[column];
        int sum = 0;
        int least = 0;
        int greatest = 0;
        for (int i = 0; i < Math.min(count, 63); i++) {
          sum += step[piece[at + i]];
          least = Math.min(least, sum);
          greatest = Math.max(greatest, sum);
        }
        low[0][column] = excess[column] + least;
        high[0][column] = excess[column] + greatest;
        excess[column] += sum + (count == 64 ? step[piece[at + 63]] : 0);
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
