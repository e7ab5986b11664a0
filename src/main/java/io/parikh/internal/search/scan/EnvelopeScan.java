package io.parikh.internal.search.scan;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.query.CompiledQuery;
import java.util.Objects;

/** Dismisses blocks of windows by the envelopes, from coarse to fine, and judges what survives. */
public final class EnvelopeScan implements Scan {
  /** Shorter windows lie within the noise of one block. */
  public static final int SHORTEST = 48;

  /** An exact query of this length would leave one candidate in each of the finest blocks. */
  private static final double SURVIVAL = 12;

  /** The same for four symbols. It puts the change from the lanes where both take equally long. */
  private static final double DNA_SURVIVAL = 52;

  private final EnvelopeSieve[][] tests;
  private final CandidateJudge judge;

  /** The blocks under test at each level. */
  private final long[][] lists;

  private double unpaid;
  private long reached;
  private long end;

  /**
   * Prepares to search for {@code query}, for which {@link #cost} must have been less than the
   * greatest double.
   */
  public EnvelopeScan(Sections sections, CompiledQuery query, Kernels kernels) {
    Envelopes envelopes = Objects.requireNonNull(sections.envelopes());
    CompiledQuery.Range[] ranges = ranges(envelopes, query);
    tests = new EnvelopeSieve[topLevel(envelopes, query.length) + 1][envelopes.bands()];
    int first = query.isVector() ? 0 : strictestBand(envelopes, ranges, query.length);
    for (int level = 0; level < tests.length; level++) {
      for (int turn = 0; turn < envelopes.bands(); turn++) {
        int band = (first + turn) % envelopes.bands();
        tests[level][turn] =
            new EnvelopeSieve(envelopes, level, band, ranges, query.length, kernels);
      }
    }
    lists = new long[tests.length][EnvelopeSieve.BATCH];
    judge = new CandidateJudge(sections, query);
  }

  /**
   * Returns, for each column of the envelopes, the range in which its count must lie in a match of
   * {@code query}.
   */
  private static CompiledQuery.Range[] ranges(Envelopes envelopes, CompiledQuery query) {
    CompiledQuery.Range[] ranges =
        new CompiledQuery.Range[envelopes.bands() * Envelopes.BAND_COLUMNS];
    for (int i = 0; i < ranges.length; i++) {
      int column = i;
      ranges[i] = query.rangeOf(symbol -> envelopes.holds(column, symbol));
    }
    return ranges;
  }

  /**
   * The band of the column whose range lies the most deviations from its mean. It is tested first,
   * since a sweep is cheaper than sifting what a lax band has let through.
   */
  private static int strictestBand(Envelopes envelopes, CompiledQuery.Range[] ranges, long length) {
    int strictest = 0;
    double furthest = 0;
    for (int column = 0; column < ranges.length; column++) {
      double share = Math.scalb((double) envelopes.slope(column), -Envelopes.FRACTION);
      double mean = share * length;
      double deviations =
          Math.max(ranges[column].min() - mean, mean - ranges[column].max())
              / Math.sqrt(mean * (1 - share) + 1);
      if (deviations > furthest) {
        strictest = column;
        furthest = deviations;
      }
    }
    return strictest / Envelopes.BAND_COLUMNS;
  }

  private static int topLevel(Envelopes envelopes, long length) {
    int level = 0;
    while (level + 1 < envelopes.levels() && 2L << Envelopes.blockShift(level + 1) <= length) {
      level++;
    }
    return level;
  }

  /**
   * Estimates the nanoseconds for each window to search for {@code query}, or returns the greatest
   * double if the envelopes cannot dismiss any window of it. For a query with ranges it covers only
   * the sweep: how many blocks survive shows only once the scan runs.
   */
  public static double cost(Sections sections, CompiledQuery query) {
    Envelopes envelopes = sections.envelopes();
    if (envelopes == null || query.length < SHORTEST || query.isVector()) {
      return vectorCost(sections, query.length);
    }
    CompiledQuery.Range[] ranges = ranges(envelopes, query);
    for (int i = 0; i < ranges.length; i++) {
      if (envelopes.slope(i) > 0 && (ranges[i].min() > 0 || ranges[i].max() < query.length)) {
        return 1.5 * sweepCost(1, topLevel(envelopes, query.length));
      }
    }
    return Double.MAX_VALUE;
  }

  /**
   * An exact query leaves a share of the finest blocks that falls with the square of its length.
   */
  public static double vectorCost(Sections sections, long length) {
    Envelopes envelopes = sections.envelopes();
    return envelopes == null || length < SHORTEST
        ? Double.MAX_VALUE
        : sweepCost(envelopes.bands(), topLevel(envelopes, length))
            + Math.pow((sections.table().isQuaternary() ? DNA_SURVIVAL : SURVIVAL) / length, 2)
                * CandidateJudge.candidateCost(sections.table(), length)
                / 64;
  }

  private static double sweepCost(int bands, int level) {
    return Costs.ENVELOPE_SWEEP * bands / (1L << Envelopes.blockShift(level));
  }

  @Override
  public long scan(long from, long to, Hits hits, Credit credit) {
    reached = from;
    end = to;
    int top = tests.length - 1;
    int shift = Envelopes.blockShift(top);
    for (long block = from >>> shift; block << shift < to; block += EnvelopeSieve.BATCH) {
      int count = (int) Math.min(EnvelopeSieve.BATCH, ((to - 1) >>> shift) + 1 - block);
      unpaid += Costs.ENVELOPE_SWEEP * count;
      if (!refine(top, tests[top][0].sweep(block, count, lists[top]), 1, hits, credit)) {
        return reached;
      }
    }
    // The windows behind the last survivor earn their credit too.
    credit.pay(unpaid, to);
    unpaid = 0;
    return to;
  }

  /**
   * Takes the blocks listed at a level down to the windows, and returns false if credit ran out.
   */
  private boolean refine(int level, int listed, int firstBand, Hits hits, Credit credit) {
    long[] blocks = lists[level];
    int count = listed;
    for (int band = firstBand; band < tests[level].length; band++) {
      unpaid += Costs.ENVELOPE_SIFT * count;
      count = tests[level][band].sift(blocks, count);
    }
    if (level == 0) {
      return settle(blocks, count, hits, credit);
    }
    int shift = Envelopes.blockShift(level - 1);
    tests[level - 1][0].fetchChildren(blocks, count);
    for (int done = 0; done < count; ) {
      int children = 0;
      for (; done < count && children + 4 <= EnvelopeSieve.BATCH; done++) {
        for (long child = Math.max(4 * blocks[done], reached >>> shift);
            child < 4 * blocks[done] + 4 && child << shift < end;
            child++) {
          lists[level - 1][children++] = child;
        }
      }
      if (!refine(level - 1, children, 0, hits, credit)) {
        return false;
      }
    }
    return true;
  }

  private boolean settle(long[] blocks, int count, Hits hits, Credit credit) {
    judge.fetch(blocks, count);

    for (int i = 0; i < count; i++) {
      reached = Math.max(reached, blocks[i] << 6);
      boolean affordable = credit.pay(unpaid + judge.takeCost(), reached);
      unpaid = 0;
      if (!affordable) {
        return false;
      }
      judge.settle(reached, Math.min(end, (blocks[i] + 1) << 6), hits);
    }
    return true;
  }
}
