package io.parikh.internal.search.scan;

import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.Sweep;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.storage.mapping.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Rules out blocks of text of one size in which no match of one query can start. It uses the {@link
 * Envelopes}: the least and greatest running count within each block, less the expected count, of
 * four sets of symbols. The four are 16-bit fields of one word, so one subtraction tests them all.
 *
 * <p>If a window that starts in block a and ends in block b matches, then {@code max[b] - min[a] -
 * low} and {@code high - min[b] + max[a]} lie in [0, 2^15) in every field. A set sign bit thus
 * rules it out. A set whose range in the query is too wide for a field is ignored, and the range in
 * the next field is widened by what the ignored one could carry into it.
 */
final class EnvelopeSieve {

  /** The most blocks of text that one call of {@link #sweep} or {@link #sift} tests. */
  static final int BATCH = 1024;

  /**
   * The widest range of counts, in the stored units, that one 16-bit field can test. It leaves room
   * for the spread between the stored minimum and maximum of a window's first block and of its
   * last.
   */
  private static final long ROOM = (1 << 15) - 2 * Envelopes.MAX_WIDTH - 4;

  /**
   * Receives the words that are read only to bring them into the processor cache. Java has no
   * prefetch instruction, and the compiler drops a read whose result goes nowhere.
   */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private final Slice minima;
  private final Slice maxima;

  /**
   * A window that starts in block number b of the text ends in block {@code b + distance} or the
   * one after.
   */
  private final long distance;

  /**
   * The least by which a matching window's count can exceed the count expected from the text's
   * frequencies. It has a 16-bit field for each of the four sets of symbols that are tested.
   */
  private long low;

  /**
   * The most by which a matching window's count can exceed the count expected from the text's
   * frequencies. It has a 16-bit field for each of the four sets of symbols that are tested.
   */
  private long high;

  /**
   * A mask with the sign bit of each of the four 16-bit fields, one for each set of symbols, that
   * is tested. A set whose range is too wide for its field is left out.
   */
  private long signs;

  private final Kernels kernels;

  /** Heap copies of the stored count bounds that {@link #sweep} tests, allocated on first use. */
  private @Nullable Sweep copies;

  /**
   * Prepares to test the blocks of text at {@code level} of {@code envelopes}, for windows of
   * {@code length} symbols.
   *
   * @param band which four sets of symbols to test: those from number {@code 4 * band} on
   * @param ranges for every set of symbols in {@code envelopes}, the counts that a match may have
   */
  EnvelopeSieve(
      Envelopes envelopes,
      int level,
      int band,
      CompiledQuery.Range[] ranges,
      long length,
      Kernels kernels) {
    this.kernels = kernels;
    minima = envelopes.minima(level, band);
    maxima = envelopes.maxima(level, band);
    distance = length >>> Envelopes.blockShift(level);
    int unit = Envelopes.unitShift(level);
    long carry = 0;
    for (int field = 0; field < Envelopes.BAND_COLUMNS; field++) {
      int column = band * Envelopes.BAND_COLUMNS + field;
      long expected = envelopes.slope(column) * length;
      long least = -((expected - (ranges[column].min() << Envelopes.FRACTION)) >> unit) - carry;
      long greatest = (((ranges[column].max() << Envelopes.FRACTION) - expected) >> unit) + carry;
      if (greatest - least < ROOM) {
        low += least << (16 * field);
        high += greatest << (16 * field);
        signs |= 0x8000L << (16 * field);
        carry = 0;
      } else {
        carry =
            (((length << Envelopes.FRACTION >> unit) + 4L * Envelopes.MAX_WIDTH + carry) >> 16) + 1;
      }
    }
  }

  /**
   * Tests the {@code count} consecutive blocks of text from number {@code first} on. Writes the
   * numbers of those in which a match may start to {@code survivors}, and returns how many they
   * are.
   */
  int sweep(long first, int count, long[] survivors) {
    copies = copies == null ? new Sweep(low, high, signs) : copies;
    int kept = 0;
    for (long at = first; at < first + count; at += Sweep.BLOCKS) {
      int piece = (int) Math.min(Sweep.BLOCKS, first + count - at);
      minima.get(at, copies.min, 0, piece);
      maxima.get(at, copies.max, 0, piece);
      minima.get(at + distance, copies.endMin, 0, piece + 1);
      maxima.get(at + distance, copies.endMax, 0, piece + 1);
      kept = kernels.sweep(copies, piece, at, survivors, kept);
    }
    return kept;
  }

  /**
   * Loads into the processor cache the stored count bounds that {@link #sift} will need, so that
   * the cache misses overlap. The first {@code count} of {@code parents} are numbers of blocks of
   * text four times as long as this sieve's, whose quarters are to be tested.
   */
  void fetchChildren(long[] parents, int count) {
    long sum = 0;
    long last = minima.words() - 1;
    for (int i = 0; i < count; i++) {
      long block = 4 * parents[i];
      long end = Math.min(last, block + distance + 2);
      block = Math.min(last, block);
      sum += minima.get(block) + maxima.get(block) + minima.get(end) + maxima.get(end);
    }
    fetched = sum;
  }

  /**
   * Tests the blocks of text whose numbers are the first {@code count} of {@code blocks}. Moves
   * those in which a match may start to the front, and returns how many they are.
   */
  int sift(long[] blocks, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long block = blocks[i];
      long near = block + distance;
      blocks[kept] = block;
      long min = minima.get(block);
      long max = maxima.get(block);
      kept +=
          (int)
              ((verdict(min, max, minima.get(near), maxima.get(near))
                      | verdict(min, max, minima.get(near + 1), maxima.get(near + 1)))
                  >>> 63);
    }
    return kept;
  }

  /**
   * Returns a negative number if a match may start in a block whose running counts, less the
   * expected, lie from {@code min} to {@code max}, and end in one where they lie from {@code
   * endMin} to {@code endMax}.
   */
  private long verdict(long min, long max, long endMin, long endMax) {
    return Sweep.verdict(min, max, endMin, endMax, low, high, signs);
  }
}
