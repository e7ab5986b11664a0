package io.parikh.internal.succinct;

import io.parikh.internal.store.Slice;
import java.util.Arrays;

/**
 * Increasing sequences of positions below one universe, in about {@code 2 + log2(universe / size)}
 * bits a value. The upper parts of all sequences share one bit vector, and the lower parts follow.
 */
public final class EliasFano {
  private final Layout layout;
  private final BitVector upper;
  private final Slice lower;

  /** Where each sequence lies, which follows from the sizes alone. */
  public static final class Layout {
    private final int[] width;
    private final long[] onesBefore;
    private final long[] upperStart;
    private final long[] lowerStart;
    private final long upperBits;
    private final long lowerWords;

    public Layout(long[] sizes, long universe) {
      width = new int[sizes.length];
      onesBefore = new long[sizes.length];
      upperStart = new long[sizes.length];
      lowerStart = new long[sizes.length];
      long ones = 0;
      long upperAt = 0;
      long lowerAt = 0;
      for (int i = 0; i < sizes.length; i++) {
        width[i] = Bits.width(universe / sizes[i]) - 1;
        onesBefore[i] = ones;
        upperStart[i] = upperAt;
        lowerStart[i] = lowerAt;
        ones += sizes[i];
        upperAt += sizes[i] + (universe >>> width[i]);
        lowerAt += sizes[i] * width[i];
      }
      upperBits = upperAt;
      lowerWords = (lowerAt >>> 6) + 2;
    }

    public long words() {
      return BitVector.words(upperBits) + lowerWords;
    }

    private Slice lower(Slice slice) {
      return slice.slice(BitVector.words(upperBits), lowerWords);
    }
  }

  public EliasFano(Slice slice, Layout layout) {
    this.layout = layout;
    upper = new BitVector(slice, layout.upperBits);
    lower = layout.lower(slice);
  }

  /** The value at an index, from 0, of one sequence. Costs one select. */
  public long get(int sequence, long index) {
    int width = layout.width[sequence];
    long high =
        upper.selectOne(layout.onesBefore[sequence] + index) - layout.upperStart[sequence] - index;
    long bit = layout.lowerStart[sequence] + index * width;
    long low = lower.bitsFrom(bit);
    return high << width | (low & ((1L << width) - 1));
  }

  /** Fills all sequences at once, each in increasing order. */
  public static final class Writer {
    private final Slice slice;
    private final Slice lower;
    private final Layout layout;
    private final BitWriter[] upper;
    private final long[] written;
    private final long[] pending;

    public Writer(Slice slice, Layout layout) {
      this.slice = slice;
      this.layout = layout;
      lower = layout.lower(slice);
      upper = new BitWriter[layout.width.length];
      Arrays.setAll(upper, i -> new BitWriter(slice, layout.upperStart[i]));
      written = new long[upper.length];
      pending = new long[upper.length];
    }

    public void append(int sequence, long value) {
      int width = layout.width[sequence];
      long index = written[sequence]++;
      upper[sequence].set(layout.upperStart[sequence] + (value >>> width) + index);
      long bit = layout.lowerStart[sequence] + index * width;
      long low = value & ((1L << width) - 1);
      pending[sequence] |= low << bit;
      if ((bit & 63) + width >= 64) {
        lower.or(bit >>> 6, pending[sequence]);
        pending[sequence] = low >>> 1 >>> ~bit;
      }
    }

    public void finish() {
      for (int i = 0; i < upper.length; i++) {
        upper[i].flush();
        lower.or((layout.lowerStart[i] + written[i] * layout.width[i]) >>> 6, pending[i]);
      }
      BitVector.seal(slice, layout.upperBits);
    }
  }
}
