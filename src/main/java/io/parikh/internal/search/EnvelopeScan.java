package io.parikh.internal.search;

import io.parikh.internal.section.Envelopes;
import io.parikh.internal.section.Sections;
import org.jspecify.annotations.Nullable;

/** Dismisses blocks of windows by the envelopes, from coarse to fine, and judges what survives. */
final class EnvelopeScan implements Scan {
  /** Shorter windows lie within the noise of one block. */
  private static final int SHORTEST = 48;

  private static final double BLOCK_COST = 2;
  private static final double DESCENT_COST = 30;
  private static final int BATCH = 256;

  private final long length;
  private final EnvelopeTest[][] tests;
  private final Judge judge;
  private double cost;

  private EnvelopeScan(Sections sections, Criteria criteria, EnvelopeTest[][] tests) {
    length = criteria.length;
    this.tests = tests;
    judge = new Judge(sections, criteria);
  }

  /** Returns null if the envelopes have nothing to say about this query. */
  static @Nullable EnvelopeScan of(Sections sections, Criteria criteria) {
    if (criteria.length < SHORTEST) {
      return null;
    }
    Envelopes envelopes = sections.envelopes();
    Criteria.Range[] ranges = new Criteria.Range[envelopes.bands() * Envelopes.BAND_COLUMNS];
    boolean binding = false;
    for (int i = 0; i < ranges.length; i++) {
      int column = i;
      ranges[i] = criteria.rangeOf(symbol -> envelopes.holds(column, symbol));
      binding |=
          envelopes.slope(i) > 0 && (ranges[i].min() > 0 || ranges[i].max() < criteria.length);
    }
    EnvelopeTest[][] tests =
        new EnvelopeTest[topLevel(envelopes, criteria.length) + 1][envelopes.bands()];
    for (int level = 0; level < tests.length; level++) {
      for (int band = 0; band < envelopes.bands(); band++) {
        tests[level][band] = new EnvelopeTest(envelopes, level, band, ranges, criteria.length);
      }
    }
    return binding ? new EnvelopeScan(sections, criteria, tests) : null;
  }

  private static int topLevel(Envelopes envelopes, long length) {
    int level = 0;
    while (level + 1 < envelopes.levels() && 2L << Envelopes.blockShift(level + 1) <= length) {
      level++;
    }
    return level;
  }

  /** The cost of a window where nearly all blocks are dismissed at once. */
  static double leastCost(Envelopes envelopes, long length) {
    return length < SHORTEST
        ? Double.MAX_VALUE
        : 2 * BLOCK_COST / (1L << Envelopes.blockShift(topLevel(envelopes, length)));
  }

  @Override
  public String title() {
    return "envelopes";
  }

  @Override
  public long scan(long from, long to, Hits hits, Credit credit) {
    return descend(tests.length - 1, from, to, hits, credit);
  }

  private long descend(int level, long from, long to, Hits hits, Credit credit) {
    int shift = Envelopes.blockShift(level);
    EnvelopeTest[] bands = tests[level];
    long end = ((to - 1) >>> shift) + 1;
    for (long block = from >>> shift; block < end; ) {
      long stop = Math.min(end, block + BATCH);
      long found = bands[0].firstSurvivor(block, stop);
      cost += BLOCK_COST * (found - block);
      block = Math.min(stop, found + 1);
      int halves = found < stop ? survivingHalves(bands, found) : 0;
      if (halves != 0) {
        // Windows from the first part of a block end in one block, and the rest in the next.
        long split = ((found + 1) << shift) - (length & ((1L << shift) - 1));
        long first = Math.max(from, (halves & 1) != 0 ? found << shift : split);
        long last = Math.min(to, (halves & 2) != 0 ? (found + 1) << shift : split);
        long reached = first < last ? examine(level, first, last, hits, credit) : last;
        if (reached < last) {
          return reached;
        }
      }
    }
    return to;
  }

  private static int survivingHalves(EnvelopeTest[] bands, long block) {
    int halves = 3;
    for (EnvelopeTest band : bands) {
      halves &= band.survivingHalves(block);
    }
    return halves;
  }

  private long examine(int level, long from, long to, Hits hits, Credit credit) {
    cost += DESCENT_COST;
    if (level > 0) {
      return descend(level - 1, from, to, hits, credit);
    }
    boolean affordable = credit.pay(cost + judge.takeCost(), from);
    cost = 0;
    if (!affordable) {
      return from;
    }
    judge.settle(from, to, hits);
    return to;
  }
}
