package io.parikh.internal.search.lane;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.Slide;
import io.parikh.internal.search.scan.CandidateJudge;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.Credit;
import io.parikh.internal.search.scan.Hits;
import io.parikh.internal.search.scan.Repeats;
import io.parikh.internal.search.scan.Scan;
import io.parikh.internal.search.scan.WindowCounts;
import io.parikh.internal.storage.succinct.Bits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Finds matches by sliding 512 windows at once. The text is cut into tiles, and a tile into 512
 * equal pieces, its {@linkplain Lanes lanes}, with one window on each. The 512 counts are
 * bit-sliced: one word holds the same bit of 64 of them, so a few bitwise instructions update and
 * test them all.
 *
 * <p>Take ACAGCATACAGT as three lanes of four, and look for windows of three letters with two A.
 * Row r holds letter r of each lane:
 *
 * <pre>
 * row   letters   is A      windows that start there   their A   match
 *  0    A C C     1 0 0     ACA  CAT  CAG              2 1 1     lane 0
 *  1    C A A     0 1 1     CAG  ATA  AGT              1 2 1     lane 1
 *  2    A T G     1 0 0     AGC  TAC  -                1 1 -
 *  3    G A T     0 1 0     GCA  ACA  -                1 2 -     lane 1
 * </pre>
 *
 * <p>To step from row 0 to row 1, it subtracts the bits of row 0, which leaves, and adds those of
 * row 3, which enters: (2, 1, 1) - (1, 0, 0) + (0, 1, 0) = (1, 2, 1). A window that passes the end
 * of its lane goes on in the next lane. A match in lane l at row r starts at 4l + r, so here at 0,
 * 5 and 7.
 *
 * <p>The counters either decide a match by themselves, or are a filter whose candidates are
 * confirmed one by one.
 */
public final class LaneScan implements Scan {
  private final Sections sections;
  private final Lanes lanes;
  private final long length;
  private final List<LaneCounter> counters;

  /** Counters that are not in use yet, the best first: see {@link #withReserve}. */
  private final Queue<LaneCounter> reserve = new ArrayDeque<>();

  private final Kernels kernels;

  /**
   * Confirms each window that passes the counters by its exact counts. Null if every window that
   * passes them is a match.
   */
  private final @Nullable CandidateJudge judge;

  /**
   * Copies matches along a tandem repeat without confirming each, or null if the query does not
   * allow that.
   */
  private final @Nullable Repeats repeats;

  /**
   * A bit for each of the {@link Repeats#PIECE} window starts that are being reported, set if the
   * window matches. {@link Repeats} looks for a tandem repeat in these bits.
   */
  private final long[] piece;

  private @Nullable Tile buffers;

  /**
   * The estimated nanoseconds that the latest call of {@link #scan} spent on confirming the windows
   * that passed the counters. If that is high, the next call adds a counter from {@link #reserve}.
   */
  private double judging;

  private @Nullable LaneBitmap passed;

  /**
   * Prepares a scan for windows of {@code length} symbols that pass all the {@code counters}.
   *
   * @param judge confirms the windows that pass, or is null if they are all matches
   */
  public LaneScan(
      Sections sections,
      Lanes lanes,
      long length,
      List<LaneCounter> counters,
      @Nullable CandidateJudge judge,
      Kernels kernels) {
    this.sections = sections;
    this.lanes = lanes;
    this.length = length;
    this.counters = new ArrayList<>(counters);
    this.judge = judge;
    repeats = judge == null ? null : judge.repeats();
    piece = new long[repeats == null ? 0 : Repeats.PIECE / 64];
    this.kernels = kernels;
  }

  /**
   * Sets aside {@code more} counters that can tighten the filter, and returns this scan. The next
   * of them is put to use whenever confirming the windows that passed, in the last piece of text,
   * cost over twice as much as running that counter would.
   */
  public LaneScan withReserve(List<LaneCounter> more) {
    reserve.addAll(more);
    return this;
  }

  /**
   * Estimates the nanoseconds that a scan with {@code counters} takes for each window of {@code
   * length} symbols. It leaves out the time to confirm the windows that pass them.
   */
  public static double cost(Lanes lanes, long length, List<LaneCounter> counters, Kernels kernels) {
    int reads = length > LaneRows.LONGEST_RING ? 2 : 1;
    double cost =
        Costs.LANE_MARKING + Costs.LANE_PLANE * reads * Integer.bitCount(planes(counters));
    for (LaneCounter counter : counters) {
      cost += counter.cost(kernels);
    }
    return cost * (1 + Math.min(1, length / (double) lanes.rows()));
  }

  /** Returns a mask of the bits of a symbol's number that any of the counters reads. */
  private static int planes(List<LaneCounter> counters) {
    int planes = 0;
    for (LaneCounter counter : counters) {
      planes |= counter.planes();
    }
    return planes;
  }

  @Override
  public boolean takesWholeChunks() {
    return true;
  }

  @Override
  public long scan(long from, long to, Hits hits, Credit credit) {
    while (!reserve.isEmpty()
        && judging > 2 * reserve.element().cost(kernels) * lanes.tileLength()) {
      counters.add(reserve.remove());
      judging /= 4;
      buffers = null;
    }
    judging = 0;
    if (buffers == null) {
      buffers = new Tile();
    }
    long tile = from / lanes.tileLength();
    long origin = tile * lanes.tileLength();
    Extents extents = judge == null ? hits.countedIn() : null;
    if (extents != null && buffers.gaps.find(origin, from, to, length, extents.copyAt(from))) {
      hits.addCount(buffers.slide(tile, null));
      return to;
    }
    passed = passed == null ? new LaneBitmap(lanes) : passed;
    passed.clear();
    buffers.slide(tile, passed);
    credit.pay(cost(lanes, length, counters, kernels) * (to - from), to);
    return report(passed, origin, from, to, hits, credit);
  }

  /**
   * Adds to {@code hits} the matches among the windows marked in {@code passed} that start in
   * [{@code from}, {@code to}), confirming each if the counters are only a filter.
   *
   * @param origin the position in the text of the bitmap's first window
   * @return {@code to}, or the earlier start at which confirming stopped because {@code credit} ran
   *     out
   */
  private long report(
      LaneBitmap passed, long origin, long from, long to, Hits hits, Credit credit) {
    long matching = 0;
    for (int word = passed.nextWord((int) (from - origin) / 64);
        word >= 0 && origin + 64L * word < to; ) {
      long base = origin + 64L * word;
      long mask = passed.word(word) & Bits.between(from - base, to - base);
      if (judge != null) {
        double cost = judge.takeCost();
        judging += cost;
        if (!credit.pay(cost, to)) {
          return Math.max(from, base);
        }
        for (long rest = mask; rest != 0; rest &= rest - 1) {
          mask ^=
              judge.matches(base + Long.numberOfTrailingZeros(rest)) ? 0 : Long.lowestOneBit(rest);
        }
      }
      hits.add(base, mask);
      int next = passed.nextWord(word + 1);
      if (repeats != null) {
        piece[word % 64] = mask;
        matching |= mask == 0 ? 0 : 1L << word;
        if (next / 64 > word / 64) {
          if (Long.bitCount(matching) >= Repeats.DENSE) {
            long resumed = repeats.follow(origin + 64L * (word & -64), piece, matching, to, hits);
            next = passed.nextWord((int) (resumed - origin) / 64);
          }
          matching = 0;
        }
      }
      word = next;
    }
    return to;
  }

  /**
   * The buffers and counters for scanning one tile, the piece of text that 512 lanes cover. They
   * are allocated on first use, and reused for the next tiles.
   */
  private final class Tile {
    final Slide slide = new Slide();
    final CounterBank bank = new CounterBank(counters, kernels);
    final LaneRows rows =
        new LaneRows(lanes, planes(counters), length, bank.prepare(length, lanes));
    final LaneGaps gaps = new LaneGaps(lanes);

    /**
     * Tests every window that starts in the piece of text numbered {@code tile}, 512 at a time, and
     * counts or marks those that pass every counter.
     *
     * @param marks gets a bit for each window that passes; null to count them instead
     * @return if {@code marks} is null, the number of windows that pass and are not excluded by
     *     {@link #gaps}; else 0
     */
    long slide(long tile, @Nullable LaneBitmap marks) {
      fillFirstWindows(tile);
      slide.rows = LaneRows.ROWS;
      boolean gapped = marks == null && !gaps.isEmpty();
      long count = 0;
      for (int row = 0; row < lanes.rows(); row += LaneRows.ROWS) {
        if (gapped) {
          gaps.fill(slide.misses, row);
        }
        rows.loadSlide(tile, row);
        bank.slide(rows, !gapped, slide);
        if (marks == null) {
          count += kernels.passes(slide);
        } else {
          marks.markZeros(slide.misses, row, kernels.passes(slide));
        }
      }
      return count;
    }

    /**
     * Sets the counters to the first windows of the 512 lanes, the equal parts of the piece of text
     * numbered {@code tile}. Windows no longer than a lane are built up together, a symbol at a
     * time. Longer ones are counted one by one.
     */
    private void fillFirstWindows(long tile) {
      bank.reset();
      if (length <= lanes.rows()) {
        for (int row = 0; row < length; row += LaneRows.ROWS) {
          slide.rows = (int) Math.min(LaneRows.ROWS, length - row);
          rows.load(tile, row, slide.rows, 0);
          bank.fill(rows, slide);
        }
        return;
      }
      WindowCounts window = new WindowCounts(sections, length);
      long start = tile * lanes.tileLength();
      for (int lane = 0;
          lane < Lanes.COUNT && start + length <= sections.table().length();
          lane++, start += lanes.rows()) {
        bank.set(lane, window.at(start), sections.table().size());
      }
    }
  }
}
