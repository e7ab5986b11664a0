package io.parikh.internal.lane;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A set of symbols as a decision tree over the bits of a symbol's number. Applied to the planes of
 * some rows of lanes, it gives a one wherever a member stands.
 */
final class Indicator {
  private static final Indicator NONE = new Indicator(-1, null, null);
  private static final Indicator ALL = new Indicator(-1, null, null);
  private static final long[] ONES = new long[LaneRows.WORDS];

  /** The rows in which no member stands. */
  static final long[] ZEROS = new long[LaneRows.WORDS];

  static {
    Arrays.fill(ONES, -1);
  }

  private final int plane;
  private final @Nullable Indicator ifZero;
  private final @Nullable Indicator ifOne;

  private Indicator(int plane, @Nullable Indicator ifZero, @Nullable Indicator ifOne) {
    this.plane = plane;
    this.ifZero = ifZero;
    this.ifOne = ifOne;
  }

  static Indicator of(IntPredicate set, int alphabet, int planes) {
    // Numbers past the alphabet never occur, so they may count as members or not.
    Indicator pruned = of(set, alphabet, planes - 1, 0);
    Indicator whole = of(set, 1 << planes, planes - 1, 0);
    return whole.passes() < pruned.passes() ? whole : pruned;
  }

  private static Indicator of(IntPredicate set, int alphabet, int plane, int first) {
    if (plane < 0) {
      return set.test(first) ? ALL : NONE;
    }
    Indicator ifZero = of(set, alphabet, plane - 1, first);
    if (first + (1 << plane) >= alphabet) {
      return ifZero;
    }
    Indicator ifOne = of(set, alphabet, plane - 1, first + (1 << plane));
    return same(ifZero, ifOne) ? ifZero : new Indicator(plane, ifZero, ifOne);
  }

  private static boolean same(@Nullable Indicator a, @Nullable Indicator b) {
    return a == b
        || (a != null
            && b != null
            && a.plane >= 0
            && a.plane == b.plane
            && same(a.ifZero, b.ifZero)
            && same(a.ifOne, b.ifOne));
  }

  private boolean isPlane() {
    return ifZero == NONE && ifOne == ALL;
  }

  /** The passes over the rows that {@link #apply} makes. */
  int passes() {
    return ifZero == null || ifOne == null || isPlane() ? 0 : 1 + ifZero.passes() + ifOne.passes();
  }

  /** A bit for each plane that {@link #apply} reads. */
  int planes() {
    return ifZero == null || ifOne == null ? 0 : 1 << plane | ifZero.planes() | ifOne.planes();
  }

  /** Returns the members among some rows, using their spare buffers from a slot on. */
  long[] apply(LaneRows rows, int slot) {
    if (ifZero == null || ifOne == null) {
      return this == ALL ? ONES : ZEROS;
    }
    if (isPlane()) {
      return rows.plane(plane);
    }
    if (ifZero == NONE) {
      return both(rows.plane(plane), ifOne.apply(rows, slot + 1), rows.spare(slot));
    }
    long[] zero = ifZero.apply(rows, slot);
    long[] one = ifOne.apply(rows, slot + 1);
    return choose(rows.plane(plane), zero, one, rows.spare(slot));
  }

  private static long[] both(long[] bits, long[] one, long[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = bits[i] & one[i];
    }
    return target;
  }

  /** The JIT vectorises this loop and the one above by itself. */
  private static long[] choose(long[] bits, long[] zero, long[] one, long[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = zero[i] ^ ((zero[i] ^ one[i]) & bits[i]);
    }
    return target;
  }
}
