package io.parikh.internal.search;

import io.parikh.internal.section.Envelopes;
import io.parikh.internal.store.Slice;

/**
 * Holds one band of one level of the envelopes against a query, four columns in one word.
 *
 * <p>If a window from block a to block b matches, then {@code max[b] - min[a] - low} and {@code
 * high - min[b] + max[a]} lie between 0 and 2^15 in every field, so no sign bit is set. A column
 * whose range is too wide for that is ignored, and the next one is widened by what it can carry
 * over.
 */
final class EnvelopeTest {
  private static final long ROOM = (1 << 15) - 2 * Envelopes.MAX_WIDTH - 4;

  private final Slice minima;
  private final Slice maxima;
  private final long distance;
  private long low;
  private long high;
  private long signs;

  EnvelopeTest(Envelopes envelopes, int level, int band, Criteria.Range[] ranges, long length) {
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

  /** The first block of a range in which a match may start, or else the end of the range. */
  long firstSurvivor(long from, long to) {
    long nearMin = minima.get(from + distance);
    long nearMax = maxima.get(from + distance);
    for (long block = from; block < to; block++) {
      long floor = minima.get(block) + low;
      long ceiling = maxima.get(block) + high;
      long farMin = minima.get(block + distance + 1);
      long farMax = maxima.get(block + distance + 1);
      if (fits(floor, ceiling, nearMin, nearMax) || fits(floor, ceiling, farMin, farMax)) {
        return block;
      }
      nearMin = farMin;
      nearMax = farMax;
    }
    return to;
  }

  /** Bit 0 is set if a match may end in the nearer of two blocks, and bit 1 if in the farther. */
  int survivingHalves(long block) {
    long floor = minima.get(block) + low;
    long ceiling = maxima.get(block) + high;
    long near = block + distance;
    return (fits(floor, ceiling, minima.get(near), maxima.get(near)) ? 1 : 0)
        | (fits(floor, ceiling, minima.get(near + 1), maxima.get(near + 1)) ? 2 : 0);
  }

  private boolean fits(long floor, long ceiling, long min, long max) {
    return (((max - floor) | (ceiling - min)) & signs) == 0;
  }
}
