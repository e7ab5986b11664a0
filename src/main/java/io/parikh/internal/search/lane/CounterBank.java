package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.Slide;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs all the {@link LaneCounter}s of one scan. Where the processor has enough registers, it runs
 * three in one loop, which saves most loads and stores: one counts the symbols whose number has a
 * certain bit set, one those with a second bit set, and one those with both. Those three are a
 * whole exact DNA query.
 */
final class CounterBank {
  /**
   * Three counters that run in one loop: of the symbols whose numbers have bit {@code firstPlane},
   * of those with bit {@code secondPlane}, and of those with both.
   *
   * @param bits the width of the first two counters; the third has one bit fewer
   * @param states the {@link LaneCounter#state} of each, in that order
   */
  private record Triple(int bits, int firstPlane, int secondPlane, long[][] states) {}

  /**
   * The shortest window for which counters get a {@link MemberQueue}. In a shorter one, most
   * symbols enter and leave within one batch of 64 steps, and so are classified only once anyway.
   */
  private static final int SHORTEST_QUEUED = 32;

  private final Kernels kernels;
  private final List<LaneCounter> all = new ArrayList<>();

  /** The counters that run in a loop of their own, and not as one of a {@link Triple}. */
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

  /**
   * Makes a {@link Triple}, three counters that run in one loop. {@code product} counts the symbols
   * whose number has two particular bits set, and it is joined with the two counters of the symbols
   * that have each of these bits. Does nothing if one of those is missing, or if one loop would not
   * be quicker.
   */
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

  /**
   * Decides what to remember of the symbols between entering and leaving windows of {@code length}
   * symbols, and returns that choice. If it is {@link LaneRows.Keeping#MEMBERS}, gives each counter
   * a new queue.
   */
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

  /** Sets every counter to a count of zero in all 512 sliding windows. */
  void reset() {
    for (LaneCounter counter : all) {
      counter.reset();
    }
  }

  /**
   * Sets every counter for one of the 512 sliding windows, number {@code lane}, given that window's
   * {@code counts} of each of the {@code alphabet} symbols.
   */
  void set(int lane, long[] counts, int alphabet) {
    for (LaneCounter counter : all) {
      counter.set(lane, counts, alphabet);
    }
  }

  /**
   * Adds {@code slide.rows} symbols from {@code rows} to each of the 512 windows in every counter,
   * and takes none away. This builds up the first windows, before they begin to slide.
   */
  void fill(LaneRows rows, Slide slide) {
    for (LaneCounter counter : all) {
      counter.slide(rows, true, slide, kernels);
    }
  }

  /**
   * Moves all 512 windows on by {@code slide.rows} symbols, which it takes from {@code rows}.
   * Before each step, it marks the windows that fail any counter in {@code slide.misses}.
   *
   * @param fresh true to clear {@code slide.misses} first, and false to add to the marks that it
   *     holds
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
