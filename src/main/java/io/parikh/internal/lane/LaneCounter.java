package io.parikh.internal.lane;

import io.parikh.internal.kernel.Kernels;
import io.parikh.internal.kernel.StageRows;
import io.parikh.internal.scan.Costs;
import io.parikh.internal.structure.Lanes;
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
  private final int stages;
  private final boolean shortStage;
  private final long[] state;

  /** With too few bits for its range, an equation holds only modulo a power of two. */
  LaneCounter(IntPredicate set, Indicator indicator, Relation relation, long bound, int bits) {
    this.set = set;
    this.indicator = indicator;
    this.relation = relation;
    this.bound = bound;
    shortStage = relation == Relation.EQUAL && bits % Kernels.STAGE_BITS != 0;
    stages = (bits + (shortStage ? 0 : Kernels.STAGE_BITS - 1)) / Kernels.STAGE_BITS;
    state =
        new long
            [stages * STAGE_WORDS + (shortStage ? Kernels.SHORT_STAGE_BITS * Lanes.ROW_WORDS : 0)];
  }

  /** The cost for each window. */
  double cost(Kernels kernels) {
    return (stages + (shortStage ? 0.6 : 0)) * kernels.stageCost()
        + indicator.passes() * Costs.INDICATOR_PASS;
  }

  /** A bit for each plane that it reads. */
  int planes() {
    return indicator.planes();
  }

  /** Sets the count of every lane to zero. */
  void reset() {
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
   * @param leaving null while the first windows fill up
   */
  void slide(
      LaneRows entering,
      @Nullable LaneRows leaving,
      int rows,
      long[] carries,
      long[] misses,
      Kernels kernels) {
    long[] in = indicator.apply(entering, 0);
    long[] out = leaving == null ? Indicator.ZEROS : indicator.apply(leaving, 0);
    long[] up = relation == Relation.AT_MOST ? out : in;
    long[] down = relation == Relation.AT_MOST ? in : out;
    for (int stage = 0; stage < stages; stage++) {
      boolean equation = relation == Relation.EQUAL;
      kernels.stage(
          state,
          stage * STAGE_WORDS,
          new StageRows(stage == 0 ? up : carries, down, carries, misses, rows),
          equation ? -1 : 0,
          equation || stage == stages - 1 ? -1 : 0);
    }
    if (shortStage) {
      kernels.shortStage(
          state,
          stages * STAGE_WORDS,
          new StageRows(stages == 0 ? up : carries, down, carries, misses, rows));
    }
  }
}
