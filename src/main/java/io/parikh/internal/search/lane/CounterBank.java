package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.Slide;
import java.util.ArrayList;
import java.util.List;

/**
 * The counters of one scan, as they are run. Those of two planes and of their product share a loop
 * if the kernels have one, which spares most of the loads and stores.
 */
final class CounterBank {
  private record Triple(int bits, int firstPlane, int secondPlane, long[][] states) {}

  /** Shorter windows share most rows within a batch anyway. */
  private static final int SHORTEST_QUEUED = 32;

  private final Kernels kernels;
  private final List<LaneCounter> all = new ArrayList<>();
  private final List<LaneCounter> alone;
  private final List<Triple> triples = new ArrayList<>();

  CounterBank(List<LaneCounter> counters, Kernels kernels) {
    this.kernels = kernels;
    alone = new ArrayList<>(counters);
    for (LaneCounter counter : counters) {
      if (Integer.bitCount(counter.product()) == 2) {
        join(counter);
      }
    }
    all.addAll(alone);
  }

  private void join(LaneCounter product) {
    List<LaneCounter> factors = new ArrayList<>();
    int bits = product.bits() + 1;
    for (LaneCounter counter : alone) {
      if (Integer.bitCount(counter.product()) == 1
          && (counter.product() & product.product()) != 0) {
        factors.add(counter);
        bits = Math.max(bits, counter.bits());
      }
    }
    if (factors.size() != 2
        || factors.get(0).product() == factors.get(1).product()
        || bits > Kernels.MOST_ZERO_BITS
        || !kernels.favoursTriple(bits)) {
      return;
    }
    alone.removeAll(factors);
    alone.remove(product);
    LaneCounter first = factors.get(0).withBits(bits);
    LaneCounter second = factors.get(1).withBits(bits);
    LaneCounter both = product.withBits(bits - 1);
    all.addAll(List.of(first, second, both));
    triples.add(
        new Triple(
            bits,
            Integer.numberOfTrailingZeros(first.product()),
            Integer.numberOfTrailingZeros(second.product()),
            new long[][] {first.state(), second.state(), both.state()}));
  }

  /** Decides how rows are kept, and gives the counters their queues if they need them. */
  LaneRows.Keeping prepare(long length, Lanes lanes) {
    int indirect = 0;
    for (LaneCounter counter : alone) {
      indirect += counter.isDirect() ? 0 : 1;
    }
    boolean queued =
        triples.isEmpty()
            && 2 * indirect > alone.size()
            && length >= SHORTEST_QUEUED
            && length <= Math.min(LaneRows.LONGEST_RING, lanes.rows());
    for (LaneCounter counter : all) {
      counter.keepIn(queued ? new MemberQueue((int) length) : null);
    }
    return queued
        ? LaneRows.Keeping.MEMBERS
        : !triples.isEmpty()
                && indirect == 0
                && length > LaneRows.ROWS
                && length <= LaneRows.LONGEST_RING
            ? LaneRows.Keeping.RING
            : LaneRows.Keeping.NOTHING;
  }

  /** Sets the count of every lane to zero. */
  void reset() {
    for (LaneCounter counter : all) {
      counter.reset();
    }
  }

  /** Gives one lane the counts of a window. */
  void set(int lane, long[] counts, int alphabet) {
    for (LaneCounter counter : all) {
      counter.set(lane, counts, alphabet);
    }
  }

  /** Lets some rows enter the first windows, while none leave. */
  void fill(LaneRows rows, Slide slide) {
    for (LaneCounter counter : all) {
      counter.slide(rows, true, slide, kernels);
    }
  }

  /**
   * For each row, marks the lanes that fail and then slides their windows.
   *
   * @param fresh whether the misses so far are to be dropped
   */
  void slide(LaneRows rows, boolean fresh, Slide slide) {
    if (fresh && triples.isEmpty()) {
      System.arraycopy(Indicator.ZEROS, 0, slide.misses, 0, slide.misses.length);
    }
    for (int i = 0; i < triples.size(); i++) {
      Triple triple = triples.get(i);
      slide.up = rows.plane(triple.firstPlane);
      slide.other = rows.plane(triple.secondPlane);
      slide.upAt = rows.entering();
      slide.downAt = rows.leaving();
      slide.earlier = i == 0 && fresh ? Indicator.ZEROS : slide.misses;
      kernels.countTriple(triple.bits, triple.states, slide);
    }
    for (int i = 0; i < alone.size(); i++) {
      alone.get(i).slide(rows, false, slide, kernels);
    }
  }
}
