package io.parikh.internal.search.scan;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.query.CompiledQuery;
import java.util.Objects;

/**
 * Dismisses whole blocks of windows by the {@link Envelopes}, and counts only the windows that are
 * left.
 *
 * <p>The excess of a letter at position i is its count before i, less what its frequency predicts.
 * The envelopes hold the least and the greatest excess in each block of positions. Here half of the
 * letters are A, and a block has 4 positions, where the smallest real ones have 64:
 *
 * <pre>
 * block            0          1          2          3          4
 * text             A C A C    A C A C    A A A A    C C C C
 * least excess     0          0          0          0.5        0
 * greatest excess  0.5        0.5        1.5        2          0
 * </pre>
 *
 * <p>A window of 4 letters has 2 A, plus the excess at its end, less that at its start. So the
 * query {@code 4:A=4} needs the excess to rise by 2, from a block to the next. From block 0 it
 * rises by at most 0.5 - 0, from block 1 by at most 1.5 - 0, and from block 3 it falls, so no match
 * starts there. From block 2 it may rise by 2 - 0. Only those four starts are counted, and the
 * first of them matches.
 *
 * <p>The real scan tests four or eight letters or groups of letters, four at once. It begins with
 * blocks of up to half the window's length, and splits each that survives into four.
 */
public final class EnvelopeScan implements Scan {

  /**
   * The shortest window, in symbols, that this scan can search for. For a shorter one, the running
   * counts vary so much within a block of text that their stored bounds rule nothing out.
   */
  public static final int SHORTEST = 48;

  /**
   * The length at which an exact query would leave about one window to count in every 64, in a text
   * of more than four symbols. It scales the estimate of this scan's cost.
   */
  private static final double SURVIVAL = 12;

  /**
   * Scales the estimate of this scan's cost in a text of at most four symbols, in place of {@link
   * #SURVIVAL}. It is set so that the planner turns from {@link Method#LANES} to this scan at the
   * query length where both take equally long.
   */
  private static final double DNA_SURVIVAL = 52;

  /**
   * The tests that rule out blocks of text, by block size from the smallest up. Each size has one
   * test for every four sets of symbols whose counts the {@link Envelopes} bound, in the order in
   * which they are applied.
   */
  private final EnvelopeSieve[][] tests;

  private final CandidateJudge judge;

  /**
   * For each block size, from the smallest up, the numbers of the blocks of text that are being
   * tested.
   */
  private final long[][] lists;

  /**
   * The estimated nanoseconds of work that have not been charged to the scan's {@link Credit} yet.
   */
  private double unpaid;

  /** The window start before which the current range has been searched. */
  private long reached;

  /** The end of the range of starts that is being searched, exclusive. */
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
   * Returns, for each set of symbols whose running count {@code envelopes} bound, the range in
   * which that set's count must lie in a match of {@code query}.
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
   * Returns the number of the band, a group of four sets of symbols that are tested together, that
   * is likely to dismiss the most blocks of text. That is the band of the set whose range in {@code
   * ranges} lies the most standard deviations from its mean count in {@code length} symbols. It is
   * tested first, since testing consecutive blocks is cheaper than testing the many scattered ones
   * that a lax band lets through.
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

  /**
   * Returns the level of {@code envelopes} with the largest blocks that have at most half of {@code
   * length} symbols, or else 0, the level with the smallest blocks.
   */
  private static int topLevel(Envelopes envelopes, long length) {
    int level = 0;
    while (level + 1 < envelopes.levels() && 2L << Envelopes.blockShift(level + 1) <= length) {
      level++;
    }
    return level;
  }

  /**
   * Estimates the nanoseconds for each window to search for {@code query}, or returns the greatest
   * double if this scan could not rule out any of its windows. For a query with ranges it covers
   * only the first test of every block of text: how many blocks survive shows only once the scan
   * runs.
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
   * Estimates the nanoseconds for each window to search for an exact query of {@code length}, or
   * returns the greatest double if the index has no {@link Envelopes} or {@code length} is below
   * {@link #SHORTEST}. The share of the text's blocks that cannot be ruled out falls with the
   * square of the length.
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

  /**
   * Estimates the nanoseconds for each window to test every block of text, at the block size of
   * {@code level}, against the count bounds of {@code bands} groups of four sets of symbols.
   */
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
    // Earn the time saved on the dismissed windows after the last block of text that had to be
    // counted.
    credit.pay(unpaid, to);
    unpaid = 0;
    return to;
  }

  /**
   * Applies the tests of {@code tests[level]}, from number {@code firstBand} on, to the first
   * {@code listed} blocks of text in {@code lists[level]}. It splits those that may hold a match
   * into ever smaller blocks, and reports their matches to {@code hits}. Returns false if the time
   * in {@code credit} ran out.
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

  /**
   * Counts the symbols of the windows that start in the first {@code count} of {@code blocks}, and
   * reports the matches. Block b holds the 64 starts from {@code 64 * b} on. Returns false if the
   * time in {@code credit} ran out.
   */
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
