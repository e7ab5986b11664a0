package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.PlainKernels;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A set of symbols as a decision tree over the bits of a symbol's number. Applied to the planes of
 * some rows of lanes, it gives a one wherever a member stands.
 */
final class Indicator {
  private static final Indicator NONE = new Indicator(-1, null, null);
  private static final Indicator ALL = new Indicator(-1, null, null);
  private static final int SPELLED = 5;
  private static final long[] ONES = new long[2 * LaneRows.ROWS * Lanes.ROW_WORDS];

  /** The rows in which no member stands. */
  static final long[] ZEROS = new long[ONES.length];

  static {
    Arrays.fill(ONES, -1);
  }

  private final int plane;
  private final @Nullable Indicator ifZero;
  private final @Nullable Indicator ifOne;

  /** Whether the plane only inverts what the lower ones give. */
  private final boolean inverts;

  /** The planes that it tests, if each must hold a certain bit; or else 0. */
  private final int chain;

  /** Whether it is such a chain of a length that one kernel takes. */
  private final boolean spells;

  private Indicator(int plane, @Nullable Indicator ifZero, @Nullable Indicator ifOne) {
    this.plane = plane;
    this.ifZero = ifZero;
    this.ifOne = ifOne;
    Indicator rest = ifZero == null ? null : narrowed();
    chain = rest == null ? 0 : rest == ALL ? 1 : rest.chain > 0 ? rest.chain + 1 : 0;
    spells = chain > 2 && chain <= SPELLED;
    inverts = ifZero != null && ifOne != null && related(ifZero, ifOne, true);
  }

  static Indicator of(IntPredicate set, int alphabet, int planes) {
    // Numbers past the alphabet never occur, so they may count as members or not.
    Indicator pruned = of(set, alphabet, planes - 1, 0);
    Indicator whole = of(set, 1 << planes, planes - 1, 0);
    return whole.passes() < pruned.passes() ? whole : pruned;
  }

  /** The symbols whose numbers have all of some bits. */
  static Indicator ofProduct(int mask) {
    Indicator product = ALL;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      product = new Indicator(Integer.numberOfTrailingZeros(rest), NONE, product);
    }
    return product;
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
    return related(ifZero, ifOne, false) ? ifZero : new Indicator(plane, ifZero, ifOne);
  }

  /** Whether two trees are the same, or else each other's opposite. */
  private static boolean related(@Nullable Indicator a, @Nullable Indicator b, boolean opposite) {
    if (a == null || b == null || a.plane != b.plane) {
      return false;
    }
    return a.plane < 0
        ? (a != b) == opposite
        : related(a.ifZero, b.ifZero, opposite) && related(a.ifOne, b.ifOne, opposite);
  }

  boolean isPlane() {
    return ifZero == NONE && ifOne == ALL;
  }

  /** Whether it is just where two planes are both set, or else just where they differ. */
  boolean isPair(boolean both) {
    return ifZero != null
        && ifOne != null
        && (both ? ifZero == NONE && ifOne.isPlane() : inverts && ifZero.isPlane());
  }

  /** The passes over the rows that {@link #apply} makes. */
  int passes() {
    return spells
        ? 2
        : ifZero == null || ifOne == null || isPlane()
            ? 0
            : 1 + ifZero.passes() + (inverts ? 0 : ifOne.passes());
  }

  /** A bit for each plane that {@link #apply} reads. */
  int planes() {
    return ifZero == null || ifOne == null ? 0 : 1 << plane | ifZero.planes() | ifOne.planes();
  }

  /** Returns the members among some rows, using their spare buffers from a slot on. */
  long[] apply(LaneRows rows, int slot, Kernels kernels) {
    if (ifZero == null || ifOne == null) {
      return this == ALL ? ONES : ZEROS;
    }
    if (isPlane()) {
      return rows.plane(plane);
    }
    if (spells) {
      long[][] planes = new long[SPELLED][];
      int number = 0;
      Indicator link = this;
      for (int i = 0; i < SPELLED; i++) {
        planes[i] = rows.plane(link.plane);
        number |= (link.ifZero == NONE ? 1 : 0) << i;
        link = link.chain > 1 ? Objects.requireNonNull(link.narrowed()) : link;
      }
      kernels.spell(planes, number, rows.spare(slot));
      return rows.spare(slot);
    }
    if (ifZero == NONE) {
      return PlainKernels.both(
          rows.plane(plane), ifOne.apply(rows, slot, kernels), rows.spare(slot));
    }
    long[] zero = ifZero.apply(rows, slot, kernels);
    if (inverts) {
      return PlainKernels.either(rows.plane(plane), zero, rows.spare(slot));
    }
    return choose(
        rows.plane(plane),
        zero,
        ifOne.apply(rows, ifZero.plane < 0 ? slot : slot + 1, kernels),
        rows.spare(slot));
  }

  /**
   * The branch that holds all members, if the other has none. A single symbol is a chain of those.
   */
  private @Nullable Indicator narrowed() {
    return ifZero == NONE ? ifOne : ifOne == NONE ? ifZero : null;
  }

  /** The JIT vectorises this loop by itself. */
  private static long[] choose(long[] bits, long[] zero, long[] one, long[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = zero[i] ^ ((zero[i] ^ one[i]) & bits[i]);
    }
    return target;
  }
}
