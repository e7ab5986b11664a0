package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.Slide;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.storage.succinct.Bits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Tests one condition, such as "at least 14 of G and C", on 512 sliding windows at once, one in
 * each {@linkplain Lanes lane} of the text. For each window it keeps the count less the bound, or
 * the bound less the count for an upper bound, so the test is only for zero or for a negative sign.
 * The 512 numbers are bit-sliced: each of their bits is one row of 512 bits.
 */
public final class LaneCounter {
  /** How a window's count must compare with the counter's bound for the window to pass. */
  enum Relation {
    EQUAL,
    AT_LEAST,
    AT_MOST
  }

  private static final int STAGE_WORDS = Kernels.STAGE_BITS * Lanes.ROW_WORDS;

  private final IntPredicate set;
  private final Indicator indicator;
  private final Relation relation;
  private final long bound;
  private final int planes;

  /**
   * How many groups of four low bits of each window's counter are updated in loops of their own,
   * because the counter is too wide for one loop.
   */
  private final int stages;

  /**
   * The number of high bits of each window's counter that the last loop updates and tests. It is
   * the whole width if the counter fits one loop.
   */
  private final int lastBits;

  /**
   * Whether {@link Kernels#countPair} can find the counted symbols from two bits of their numbers
   * as it counts, which saves a pass.
   */
  private final boolean paired;

  private final long[] state;
  private @Nullable MemberQueue queue;

  /**
   * Makes a counter which passes the windows whose count of the symbols in {@code set} has the
   * {@code relation} to {@code bound}.
   *
   * @param indicator finds the members of {@code set} in the loaded text
   * @param bits the least width in which each window's distance from {@code bound} is kept. If that
   *     is too few for all counts, the test is modulo a power of two, so windows with other counts
   *     may pass too.
   */
  LaneCounter(IntPredicate set, Indicator indicator, Relation relation, long bound, int bits) {
    this.set = set;
    this.indicator = indicator;
    this.relation = relation;
    this.bound = bound;
    planes = indicator.planes();
    boolean zero = relation == Relation.EQUAL;
    stages =
        Math.max(
                0,
                bits
                    - (zero ? Kernels.MOST_ZERO_BITS : Kernels.MOST_SIGN_BITS)
                    + Kernels.STAGE_BITS
                    - 1)
            / Kernels.STAGE_BITS;
    lastBits =
        Math.max(
            zero ? Kernels.FEWEST_ZERO_BITS : Kernels.FEWEST_SIGN_BITS,
            bits - stages * Kernels.STAGE_BITS);
    paired = stages == 0 && indicator.isPair(zero);
    state = new long[stages * STAGE_WORDS + lastBits * Lanes.ROW_WORDS];
  }

  /** Estimates the nanoseconds that this counter takes for each window. */
  double cost(Kernels kernels) {
    return (stages * (Kernels.STAGE_BITS + 2) + lastBits + 1) * kernels.bitCost()
        + indicator.passes() * (paired ? kernels.bitCost() : Costs.INDICATOR_PASS);
  }

  /** Returns a mask of the bits of a symbol's number that decide whether the symbol is counted. */
  int planes() {
    return planes;
  }

  /**
   * If this counter demands an exact count, and counts just the symbols whose number has one
   * particular bit set, or two particular bits, returns the mask of those bits. Otherwise returns
   * 0. Only such counters can share a loop: see {@link CounterBank}.
   */
  int product() {
    return relation == Relation.EQUAL && (indicator.isPlane() || indicator.isPair(true))
        ? planes
        : 0;
  }

  /**
   * Returns whether the counting loop reads one or two bits of the symbols' numbers as they are
   * stored, so that no earlier pass must work out which symbols count.
   */
  boolean isDirect() {
    return paired || indicator.isPlane();
  }

  /**
   * Sets the {@code queue} that remembers where the counted symbols stand, from when they enter the
   * windows until they leave. With null, that is worked out a second time as they leave.
   */
  void keepIn(@Nullable MemberQueue queue) {
    this.queue = queue;
  }

  /** Returns the number of bits that this counter keeps for each window. */
  int bits() {
    return stages * Kernels.STAGE_BITS + lastBits;
  }

  /**
   * Returns a new counter for the condition of each of {@code counters}. A scan changes its
   * counters, so it is given copies of a plan's.
   */
  public static List<LaneCounter> copies(List<LaneCounter> counters) {
    List<LaneCounter> copies = new ArrayList<>(counters.size());
    for (LaneCounter counter : counters) {
      copies.add(counter.withBits(counter.bits()));
    }
    return copies;
  }

  /**
   * Returns a new counter for the same condition, which keeps {@code bits} bits for each window.
   */
  LaneCounter withBits(int bits) {
    return new LaneCounter(set, indicator, relation, bound, bits);
  }

  /**
   * Returns the array in use that holds, for each of the 512 windows, the difference of its count
   * and the bound. Longs 8b to 8b + 7 hold bit b of all of them.
   */
  long[] state() {
    return state;
  }

  /** Sets all 512 windows to a count of zero, as before any symbol has entered them. */
  void reset() {
    if (queue != null) {
      queue.clear();
    }
    for (int bit = 0; bit * Lanes.ROW_WORDS < state.length; bit++) {
      Arrays.fill(
          state, bit * Lanes.ROW_WORDS, (bit + 1) * Lanes.ROW_WORDS, -(valueOf(0) >> bit & 1));
    }
  }

  /**
   * Sets the count of one of the 512 sliding windows, number {@code lane}, given that window's
   * {@code counts} of each of the {@code alphabet} symbols.
   */
  void set(int lane, long[] counts, int alphabet) {
    long count = 0;
    for (int symbol = 0; symbol < alphabet; symbol++) {
      count += set.test(symbol) ? counts[symbol] : 0;
    }
    for (int bit = 0; bit * Lanes.ROW_WORDS < state.length; bit++) {
      int word = bit * Lanes.ROW_WORDS + lane / 64;
      state[word] = (state[word] & ~(1L << lane)) | (valueOf(count) >> bit & 1) << lane;
    }
  }

  /**
   * Returns the number that is kept for a window with {@code count} counted symbols. The window
   * passes if that is zero or, for a lower or upper bound, not negative.
   */
  private long valueOf(long count) {
    return relation == Relation.AT_MOST ? bound - count : count - bound;
  }

  /**
   * Moves all 512 windows on by {@code slide.rows} symbols, which it takes from {@code rows}.
   * Before each step, it marks the windows that fail the condition in {@code slide.misses}.
   *
   * @param filling true while the first windows are being filled, so that symbols enter and none
   *     leave
   */
  void slide(LaneRows rows, boolean filling, Slide slide, Kernels kernels) {
    boolean pair = paired && !filling && queue == null;
    long[] members =
        pair ? rows.plane(Bits.width(planes()) - 1) : indicator.apply(rows, 0, kernels);
    long[] leaving = filling ? Indicator.ZEROS : members;
    int enteringAt = filling ? 0 : rows.entering();
    int leavingAt = filling ? 0 : rows.leaving();
    if (queue != null) {
      queue.add(members, slide.rows);
      leaving = filling ? leaving : queue.words();
      leavingAt = filling ? leavingAt : queue.take();
    }
    boolean reversed = relation == Relation.AT_MOST;
    slide.up = reversed ? leaving : members;
    slide.upAt = reversed ? leavingAt : enteringAt;
    slide.down = reversed ? members : leaving;
    slide.downAt = reversed ? enteringAt : leavingAt;
    if (pair) {
      slide.other = rows.plane(Integer.numberOfTrailingZeros(planes()));
      kernels.countPair(relation == Relation.EQUAL, lastBits, state, slide);
      return;
    }
    for (int stage = 0; stage < stages; stage++) {
      kernels.stage(relation == Relation.EQUAL, state, stage * STAGE_WORDS, slide);
      slide.up = slide.carries;
      slide.upAt = 0;
    }
    kernels.count(relation == Relation.EQUAL, lastBits, state, stages * STAGE_WORDS, slide);
  }
}
