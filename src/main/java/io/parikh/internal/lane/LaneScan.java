package io.parikh.internal.lane;

import io.parikh.internal.index.Sections;
import io.parikh.internal.kernel.Kernels;
import io.parikh.internal.scan.CandidateJudge;
import io.parikh.internal.scan.Costs;
import io.parikh.internal.scan.Credit;
import io.parikh.internal.scan.Hits;
import io.parikh.internal.scan.Scan;
import io.parikh.internal.scan.WindowCounts;
import io.parikh.internal.structure.Lanes;
import io.parikh.internal.succinct.Bits;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Slides 512 windows at once, one along each lane of a tile, with bit-sliced counters. */
public final class LaneScan implements Scan {
  private final Sections sections;
  private final Lanes lanes;
  private final long length;
  private final List<LaneCounter> counters;
  private final Kernels kernels;

  /** Null if the counters decide by themselves. */
  private final @Nullable CandidateJudge judge;

  private @Nullable Tile buffers;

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
    this.counters = counters;
    this.judge = judge;
    this.kernels = kernels;
  }

  /** The cost for each window, without that of judging. */
  public double cost() {
    double cost = Costs.LANE_MARKING + Costs.LANE_PLANE * Integer.bitCount(planes());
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
    if (buffers == null) {
      buffers = new Tile();
    }
    long tile = from / lanes.tileLength();
    boolean counting =
        judge == null && to - from == lanes.tileLength() && hits.takesCount(from, to);
    hits.addCount(buffers.slide(tile, counting));
    if (counting) {
      return to;
    }
    credit.pay(cost() * (to - from), to);

    return report(buffers.passed, tile * lanes.tileLength(), from, to, hits, credit);
  }

  private long report(
      LaneBitmap passed, long origin, long from, long to, Hits hits, Credit credit) {
    for (int word = passed.nextWord((int) (from - origin) / 64);
        word >= 0 && origin + 64L * word < to;
        word = passed.nextWord(word + 1)) {
      long base = origin + 64L * word;
      long mask = passed.word(word) & Bits.between(from - base, to - base);
      if (judge != null) {
        if (!credit.pay(judge.takeCost(), to)) {
          return Math.max(from, base);
        }
        for (long rest = mask; rest != 0; rest &= rest - 1) {
          mask ^=
              judge.matches(base + Long.numberOfTrailingZeros(rest)) ? 0 : Long.lowestOneBit(rest);
        }
      }
      hits.add(base, mask);
    }
    return to;
  }

  /** The buffers for one tile, made only if the lanes are used at all. */
  private final class Tile {
    final LaneRows entering = new LaneRows(lanes, planes());
    final LaneRows leaving = new LaneRows(lanes, planes());
    final long[] carries = new long[LaneRows.WORDS];
    final long[] misses = new long[LaneRows.WORDS];
    final LaneBitmap passed = new LaneBitmap(lanes);

    /** Returns the number of windows that pass if counting, and otherwise marks them. */
    long slide(long tile, boolean counting) {
      fillFirstWindows(tile);
      passed.clear();
      long count = 0;
      for (int row = 0; row < lanes.rows(); row += LaneRows.ROWS) {
        leaving.load(tile, row, LaneRows.ROWS);
        entering.load(tile, row + length, LaneRows.ROWS);
        Arrays.fill(misses, 0);
        for (LaneCounter counter : counters) {
          counter.slide(entering, leaving, LaneRows.ROWS, carries, misses, kernels);
        }
        if (counting) {
          count += LaneBitmap.zeros(misses);
        } else {
          passed.markZeros(misses, row);
        }
      }
      return count;
    }

    private void fillFirstWindows(long tile) {
      counters.forEach(LaneCounter::reset);
      if (length <= lanes.rows()) {
        for (int row = 0; row < length; row += LaneRows.ROWS) {
          int rows = (int) Math.min(LaneRows.ROWS, length - row);
          entering.load(tile, row, rows);
          for (LaneCounter counter : counters) {
            counter.slide(entering, null, rows, carries, misses, kernels);
          }
        }
        return;
      }
      WindowCounts window = new WindowCounts(sections, length);
      long start = tile * lanes.tileLength();
      for (int lane = 0;
          lane < Lanes.COUNT && start + length <= sections.table().length();
          lane++, start += lanes.rows()) {
        long[] counts = window.at(start);
        for (LaneCounter counter : counters) {
          counter.set(lane, counts, sections.table().size());
        }
      }
    }
  }
}
