package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.PlainKernels;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the members of a set of symbols stand in the text, many positions at a time. The set
 * is held as a decision tree over the bits of a symbol's number. The text comes as <i>planes</i>,
 * one array for each of those bits, so each node of the tree is one bitwise pass over arrays. The
 * result has a one for each member.
 */
final class Indicator {
  private static final Indicator NONE = new Indicator(-1, null, null);
  private static final Indicator ALL = new Indicator(-1, null, null);

  /** The most bits of a symbol's number that {@link Kernels#spell} compares in one call. */
  private static final int SPELLED = 5;

  private static final long[] ONES = new long[2 * LaneRows.ROWS * Lanes.ROW_WORDS];

  /**
   * A shared array of zeros. It serves as a text without any counted symbol, and as a bitmap
   * without any marked window. Never write to it.
   */
  static final long[] ZEROS = new long[ONES.length];

  static {
    Arrays.fill(ONES, -1);
  }

  /** The bit of a symbol's number that this node of the decision tree tests, or -1 in a leaf. */
  private final int plane;

  private final @Nullable Indicator ifZero;
  private final @Nullable Indicator ifOne;

  /**
   * Whether this node's two branches are each other's complement, so that its result is the tested
   * bit XOR the result of one branch.
   */
  private final boolean inverts;

  /**
   * If a symbol is in the set just when certain bits of its number have fixed values, as for a set
   * of one symbol, the number of those bits. Otherwise 0.
   */
  private final int chain;

  /**
   * Whether a symbol is in the set just when three to five bits of its number have fixed values, so
   * that one call of {@link Kernels#spell} finds the members.
   */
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

  /**
   * Builds the decision tree that finds the symbols of {@code set}, in a text of {@code alphabet}
   * symbols whose numbers have {@code planes} bits.
   */
  static Indicator of(IntPredicate set, int alphabet, int planes) {
    // Symbol numbers beyond the alphabet never occur, so the decision tree may treat them either
    // way. Build it with and without them, and take the cheaper.
    Indicator pruned = of(set, alphabet, planes - 1, 0);
    Indicator whole = of(set, 1 << planes, planes - 1, 0);
    return whole.passes() < pruned.passes() ? whole : pruned;
  }

  /**
   * Returns the decision tree that finds the symbols whose numbers have every bit of {@code mask}
   * set.
   */
  static Indicator ofProduct(int mask) {
    Indicator product = ALL;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      product = new Indicator(Integer.numberOfTrailingZeros(rest), NONE, product);
    }
    return product;
  }

  /**
   * Builds the part of the decision tree for {@code set} that covers the symbol numbers from {@code
   * first} on which differ only in the bits from {@code plane} down. It skips a bit that makes no
   * difference to membership, and numbers of {@code alphabet} or more.
   */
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

  /**
   * Returns whether the trees {@code a} and {@code b} have the same shape and describe the same
   * set, or with {@code opposite} true, complementary sets.
   */
  private static boolean related(@Nullable Indicator a, @Nullable Indicator b, boolean opposite) {
    if (a == null || b == null || a.plane != b.plane) {
      return false;
    }
    return a.plane < 0
        ? (a != b) == opposite
        : related(a.ifZero, b.ifZero, opposite) && related(a.ifOne, b.ifOne, opposite);
  }

  /**
   * Returns whether the set is exactly the symbols whose number has one particular bit set, so that
   * the text's stored array of that bit already marks the members.
   */
  boolean isPlane() {
    return ifZero == NONE && ifOne == ALL;
  }

  /**
   * Returns whether membership in the set depends on just two bits of a symbol's number: as their
   * AND if {@code both} is true, and as their XOR if it is false.
   */
  boolean isPair(boolean both) {
    return ifZero != null
        && ifOne != null
        && (both ? ifZero == NONE && ifOne.isPlane() : inverts && ifZero.isPlane());
  }

  /** Returns the cost of {@link #apply}, as a number of bitwise passes over the loaded text. */
  int passes() {
    return spells
        ? 2
        : ifZero == null || ifOne == null || isPlane()
            ? 0
            : 1 + ifZero.passes() + (inverts ? 0 : ifOne.passes());
  }

  /**
   * Returns a mask of the bits of a symbol's number that decide whether it is in the set, and that
   * must be loaded for {@link #apply}.
   */
  int planes() {
    return ifZero == null || ifOne == null ? 0 : 1 << plane | ifZero.planes() | ifOne.planes();
  }

  /**
   * Returns an array with a one wherever a member of the set stands in the loaded text, {@code
   * rows}. It may overwrite the scratch arrays of {@code rows} numbered {@code slot} and higher.
   * The result may be shared, so the caller must not change it.
   */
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
      return PlainKernels.differing(rows.plane(plane), zero, rows.spare(slot));
    }
    return choose(
        rows.plane(plane),
        zero,
        ifOne.apply(rows, ifZero.plane < 0 ? slot : slot + 1, kernels),
        rows.spare(slot));
  }

  /**
   * If no member of the set lies under one branch of this node of the decision tree, returns the
   * other branch, and else null.
   */
  private @Nullable Indicator narrowed() {
    return ifZero == NONE ? ifOne : ifOne == NONE ? ifZero : null;
  }

  /**
   * Fills {@code target} with the bits of {@code one} where {@code bits} is set and with those of
   * {@code zero} elsewhere, and returns it. The loop is simple enough for the JIT to vectorise.
   */
  private static long[] choose(long[] bits, long[] zero, long[] one, long[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = zero[i] ^ ((zero[i] ^ one[i]) & bits[i]);
    }
    return target;
  }
}
