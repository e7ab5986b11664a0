package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.Slide;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One condition on the count of a set of symbols, kept for all 512 lanes as a bit-sliced number.
 * The number is the count less its bound, or the reverse for an upper bound, so the test is for
 * zero or for a sign.
 */
public final class LaneCounter {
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
  private final int stages;
  private final int lastBits;
  private final boolean paired;
  private final long[] state;
  private @Nullable MemberQueue queue;

  /** With too few bits for its range, a condition holds only modulo a power of two. */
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

  /** The cost for each window. */
  double cost(Kernels kernels) {
    return (stages * (Kernels.STAGE_BITS + 2) + lastBits + 1) * kernels.bitCost()
        + indicator.passes() * (paired ? kernels.bitCost() : Costs.INDICATOR_PASS);
  }

  /** A bit for each plane that it reads. */
  int planes() {
    return planes;
  }

  /**
   * The one or two planes whose product must have a certain count, as a bit for each; or else 0.
   */
  int product() {
    return relation == Relation.EQUAL && (indicator.isPlane() || indicator.isPair(true))
        ? planes
        : 0;
  }

  /** Whether it counts a plane or a pair of them, and needs no indicator worked out. */
  boolean isDirect() {
    return paired || indicator.isPlane();
  }

  /** Takes where to keep the rows that enter until they leave, or null to work them out again. */
  void keepIn(@Nullable MemberQueue queue) {
    this.queue = queue;
  }

  int bits() {
    return stages * Kernels.STAGE_BITS + lastBits;
  }

  /** The same condition on a wider number, which passes no window that this one fails. */
  LaneCounter withBits(int bits) {
    return new LaneCounter(set, indicator, relation, bound, bits);
  }

  /** The bits of the number, a row for each. */
  long[] state() {
    return state;
  }

  /** Sets the count of every lane to zero. */
  void reset() {
    if (queue != null) {
      queue.clear();
    }
    for (int bit = 0; bit * Lanes.ROW_WORDS < state.length; bit++) {
      Arrays.fill(
          state, bit * Lanes.ROW_WORDS, (bit + 1) * Lanes.ROW_WORDS, -(valueOf(0) >> bit & 1));
    }
  }

  /** Gives one lane the counts of a window. */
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

  private long valueOf(long count) {
    return relation == Relation.AT_MOST ? bound - count : count - bound;
  }

  /**
   * For each row, marks the lanes that fail and then slides their windows.
   *
   * @param filling whether the first windows still fill up, so that the first rows enter and none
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
