package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;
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

  /**
   * For each narrow width and each eight marks: their upper bits, and above those their lower bits.
   */
  private static final class Bytes {
    static final int WIDEST = 2;
    static final int[][] CODES = new int[WIDEST + 1][256];

    static {
      for (int width = 0; width <= WIDEST; width++) {
        for (int marks = 0; marks < 256; marks++) {
          for (int rest = marks, index = 0; rest != 0; rest &= rest - 1, index++) {
            int value = Integer.numberOfTrailingZeros(rest);
            CODES[width][marks] |=
                1 << ((value >>> width) + index)
                    | (value & ((1 << width) - 1)) << (16 + index * width);
          }
        }
      }
    }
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
      appendLow(sequence, index * width, value & ((1L << width) - 1), width);
    }

    private void appendLow(int sequence, long at, long low, int count) {
      long bit = layout.lowerStart[sequence] + at;
      pending[sequence] |= low << bit;
      if ((bit & 63) + count >= 64) {
        lower.or(bit >>> 6, pending[sequence]);
        pending[sequence] = low >>> 1 >>> ~bit;
      }
    }

    /**
     * Appends the values that some bits mark among 32 from a base on. A sequence that is written so
     * gets every word of the universe in turn, and is not written otherwise.
     */
    public void appendAll(int sequence, long base, long marks) {
      int width = layout.width[sequence];
      if (width > Bytes.WIDEST) {
        for (long rest = marks; rest != 0; rest &= rest - 1) {
          append(sequence, base + Long.numberOfTrailingZeros(rest));
        }
        return;
      }
      int[] codes = Bytes.CODES[width];
      long high = 0;
      long low = 0;
      int count = 0;
      for (int at = 0; at < 32; at += 8) {
        int eight = (int) (marks >>> at) & 0xFF;
        high |= (long) (codes[eight] & 0xFFFF) << (count + (at >>> width));
        low |= (long) (codes[eight] >>> 16) << (count * width);
        count += Integer.bitCount(eight);
      }
      upper[sequence].append(high, count + (32 >>> width));
      appendLow(sequence, written[sequence] * width, low, count * width);
      written[sequence] += count;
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
