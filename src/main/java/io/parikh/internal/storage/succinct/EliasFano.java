package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;
import java.util.Arrays;

/**
 * Several increasing sequences of numbers, compressed with the Elias-Fano code but with random
 * access. All values lie below a common bound, the <i>universe</i>, and a sequence of {@code size}
 * values takes about {@code 2 + log2(universe / size)} bits for each.
 *
 * <p>A value's lower bits are stored as they are. Its upper bits, plus its index in the sequence,
 * give the position of a one in a bit vector that all sequences share. With two lower bits, the
 * values 1, 6 and 7 have the lower parts 1, 2 and 3, and ones at 0, 2 and 3. See {@code INVT} in
 * format-spec.md.
 */
public final class EliasFano {
  private final Layout layout;
  private final BitVector upper;
  private final Slice lower;

  /**
   * Says where each sequence's upper and lower bits are stored. It is computed from the sequences'
   * lengths and their common bound, so the file need not hold it.
   */
  public static final class Layout {
    /** For each sequence, the number of lower bits of a value, which are stored as they are. */
    private final int[] width;

    /**
     * For each sequence, the number of values in all earlier sequences. That is also the number of
     * ones before its part of the shared vector of upper bits.
     */
    private final long[] onesBefore;

    private final long[] upperStart;
    private final long[] lowerStart;
    private final long upperBits;
    private final long lowerWords;

    /**
     * Lays out sequences of which the i-th has {@code sizes[i]} values, at least one, and all
     * values are less than {@code universe}.
     */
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

  /**
   * Returns value number {@code index} of the sequence number {@code sequence}, both counted from
   * 0. It costs one select on a bit vector.
   */
  public long get(int sequence, long index) {
    int width = layout.width[sequence];
    long high =
        upper.selectOne(layout.onesBefore[sequence] + index) - layout.upperStart[sequence] - index;
    long bit = layout.lowerStart[sequence] + index * width;
    long low = lower.bitsFrom(bit);
    return high << width | (low & ((1L << width) - 1));
  }

  /**
   * Precomputed codes with which {@link Writer#appendAll} encodes up to eight values at once.
   * {@code CODES[width][marks]} encodes the indexes of the set bits of the byte {@code marks}, with
   * {@code width} lower bits each. Its low 16 bits are the pattern for the upper bit vector, and
   * the values' lower bits follow.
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

  /**
   * Encodes the sequences into a slice of zeros. Calls for different sequences may be interleaved,
   * but each sequence's values must come in increasing order, and {@link #finish} must follow the
   * last.
   */
  public static final class Writer {
    private final Slice slice;
    private final Slice lower;
    private final Layout layout;
    private final BitWriter[] upper;

    // For each sequence, the writers of its values' upper and lower bits if appendAll encodes it a
    // byte at a time, and otherwise null.
    private final BitRuns[] upperRuns;
    private final BitRuns[] lowerRuns;
    private final long[] written;

    /**
     * For each sequence, the word of lower bits that {@link #append} has begun and not yet stored.
     */
    private final long[] pending;

    public Writer(Slice slice, Layout layout) {
      this.slice = slice;
      this.layout = layout;
      lower = layout.lower(slice);
      upper = new BitWriter[layout.width.length];
      Arrays.setAll(upper, i -> new BitWriter(slice, layout.upperStart[i]));
      upperRuns = new BitRuns[upper.length];
      lowerRuns = new BitRuns[upper.length];
      written = new long[upper.length];
      pending = new long[upper.length];
    }

    public void append(int sequence, long value) {
      int width = layout.width[sequence];
      long index = written[sequence]++;
      upper[sequence].set(layout.upperStart[sequence] + (value >>> width) + index);
      long low = value & ((1L << width) - 1);
      long bit = layout.lowerStart[sequence] + index * width;
      pending[sequence] |= low << bit;
      if ((bit & 63) + width >= 64) {
        lower.or(bit >>> 6, pending[sequence]);
        pending[sequence] = low >>> 1 >>> ~bit;
      }
    }

    /**
     * Appends to {@code sequence} the value {@code base + i} for each set bit i, from 0 to 31, of
     * {@code marks}. A sequence that is filled this way needs a call for every {@code base} of 0,
     * 32, 64 and so on, even if {@code marks} is 0, and no calls of {@link #append}.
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
      if (upperRuns[sequence] == null) {
        upperRuns[sequence] = new BitRuns(slice, layout.upperStart[sequence], true);
        lowerRuns[sequence] = new BitRuns(lower, layout.lowerStart[sequence], false);
      }
      upperRuns[sequence].append(high, count + (32 >>> width));
      lowerRuns[sequence].append(low, count * width);
    }

    public void finish() {
      for (int i = 0; i < upper.length; i++) {
        if (upperRuns[i] != null) {
          upperRuns[i].flush();
          lowerRuns[i].flush();
        }
        upper[i].flush();
        lower.or((layout.lowerStart[i] + written[i] * layout.width[i]) >>> 6, pending[i]);
      }
      BitVector.seal(slice, layout.upperBits);
    }
  }
}
