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

/** Slides 512 windows at once, one along each lane of a tile, with bit-sliced counters. */
public final class LaneScan implements Scan {
  private final Sections sections;
  private final Lanes lanes;
  private final long length;
  private final List<LaneCounter> counters;
  private final Queue<LaneCounter> reserve = new ArrayDeque<>();
  private final Kernels kernels;

  /** Null if the counters decide by themselves. */
  private final @Nullable CandidateJudge judge;

  private final @Nullable Repeats repeats;

  /** The matches of the current piece of a tile. */
  private final long[] piece;

  private @Nullable Tile buffers;
  private double judging;
  private @Nullable LaneBitmap passed;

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

  /** Takes counters to add, one at a time, whenever a tile leaves too many candidates. */
  public LaneScan withReserve(List<LaneCounter> more) {
    reserve.addAll(more);
    return this;
  }

  /** The cost for each window, without that of judging. */
  public double cost() {
    int reads = length > LaneRows.LONGEST_RING ? 2 : 1;
    double cost = Costs.LANE_MARKING + Costs.LANE_PLANE * reads * Integer.bitCount(planes());
    for (LaneCounter counter : counters) {
      cost += counter.cost(kernels);
    }
    return cost * (1 + Math.min(1, length / (double) lanes.rows()));
  }

  private int planes() {
    int planes = 0;
    for (LaneCounter counter : counters) {
      planes |= counter.planes();
    }
    return planes;
  }

  @Override
  public String title() {
    return judge == null ? "lanes" : "lane filter";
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
    credit.pay(cost() * (to - from), to);
    return report(passed, origin, from, to, hits, credit);
  }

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

  /** The buffers for one tile, made only if the lanes are used at all. */
  private final class Tile {
    final Slide slide = new Slide();
    final CounterBank bank = new CounterBank(counters, kernels);
    final LaneRows rows = new LaneRows(lanes, planes(), length, bank.prepare(length, lanes));
    final LaneGaps gaps = new LaneGaps(lanes);

    /** Marks the windows that pass, or with no bitmap returns the number outside the gaps. */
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
