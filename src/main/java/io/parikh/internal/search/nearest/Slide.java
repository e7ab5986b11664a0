package io.parikh.internal.search.nearest;

import static io.parikh.internal.search.nearest.Deviations.positive;

import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.succinct.Bits;

/**
 * Works out windows' exact distances from a target, by sliding one window for each length, and
 * offers them to the {@link Threshold}. It searches any text at a steady speed, and also checks the
 * windows that a {@link Shortcut} cannot dismiss.
 */
final class Slide {
  /**
   * The fewest steps of a window for which {@link #skipQuads}, which takes them all at once, is
   * quicker than taking them one by one.
   */
  private static final int FEWEST_SKIPPED = 4;

  private final Classes classes;
  private final Symbols symbols;
  private final Deviations deviations;
  private final Threshold threshold;
  private final Effort effort;
  private final int width;
  private final int perWord;

  /**
   * The reciprocal of the target's denominator, rounded down so that a product with it is never too
   * high.
   */
  private final double perUnit;

  /**
   * When the target has just two classes of symbols: for each symbol code, {@link
   * Classes#denominator} if it is in class 0, and otherwise 0. Empty for other targets.
   */
  private final long[] firstClass;

  /**
   * A copy of {@link Deviations#values} at the first window of the current length. It is restored
   * after sliding, so that the next length's first window need not be counted afresh.
   */
  private final long[] saved;

  Slide(
      Classes classes, Symbols symbols, Deviations deviations, Threshold threshold, Effort effort) {
    this.classes = classes;
    this.symbols = symbols;
    this.deviations = deviations;
    this.threshold = threshold;
    this.effort = effort;
    width = symbols.width();
    perWord = Long.SIZE / width;
    perUnit = (1 - 1e-12) / classes.denominator;
    saved = new long[classes.count()];
    firstClass = new long[classes.count() == 2 ? classes.classOf.length : 0];
    for (int symbol = 0; symbol < firstClass.length; symbol++) {
      firstClass[symbol] = classes.classOf[symbol] == 0 ? classes.denominator : 0;
    }
  }

  /** Estimates the nanoseconds that {@link #search} takes for {@code box}. */
  double cost(Box box) {
    return box.windows() * NearestCosts.slideStep(classes)
        + (box.longest - box.shortest + 1) * NearestCosts.slideSetUp(classes);
  }

  /**
   * Works out the exact distance of the window [{@code start}, {@code end}) from the target, and
   * offers it to the {@link Threshold}.
   */
  void offer(long start, long end) {
    threshold.offer(start, end - start, classes.strand, deviations.moveTo(start, end));
    effort.add(NearestCosts.slideSetUp(classes));
  }

  /**
   * Offers the {@link Threshold} every window of {@code box} that may beat it, at its exact
   * distance from the target.
   */
  void search(Box box) {
    // Longer windows come first, since of two at the same distance the longer ranks higher.
    for (long length = box.longest; length >= box.shortest; length--) {
      long first = Math.max(box.firstStart, box.firstEnd - length);
      long last = Math.min(box.lastStart, box.lastEnd - length);
      long surplus = deviations.moveTo(first, first + length);
      if (length > box.shortest) {
        System.arraycopy(deviations.values, 0, saved, 0, saved.length);
      }
      long reached =
          firstClass.length > 0
              ? slideTwo(first, last, length, surplus)
              : slideMany(first, last, length, surplus);
      if (length > box.shortest) {
        System.arraycopy(saved, 0, deviations.values, 0, saved.length);
      } else {
        deviations.slid(reached - first);
      }
      effort.add(
          NearestCosts.slideSetUp(classes) + NearestCosts.slideStep(classes) * (reached - first));
    }
  }

  /**
   * Offers the {@link Threshold} the windows of {@code length} symbols that start from {@code
   * first} to {@code last} inclusive, and returns the start of the window that {@link
   * Deviations#values} then describes. It stops early when no later window can win, as a step
   * brings a window at most one symbol nearer to the target.
   *
   * @param firstSurplus what {@link Deviations#moveTo} has just returned for the window at {@code
   *     first}
   */
  private long slideMany(long first, long last, long length, long firstSurplus) {
    long[] values = deviations.values;
    char[] classOf = classes.classOf;
    long unit = classes.denominator;
    long surplus = firstSurplus;
    long allowance = offerAndAllow(first, length, surplus);
    long start = first;
    while (start < last && allowance >= 0 && surplus - allowance <= reach(start, last, length)) {
      int steps = (int) Math.min(perWord, last - start);
      long leaving = symbols.packed(start);
      long entering = symbols.packed(start + length);
      if (width == 2) {
        // A step brings a window at most one symbol nearer to the target, so the next "losers"
        // windows cannot beat the threshold.
        int losers = (int) Math.min(steps, (surplus - allowance - 1) * perUnit);
        if (losers >= FEWEST_SKIPPED) {
          surplus = skipQuads(leaving, entering, losers);
          start += losers;
          continue;
        }
        steps = leaving == entering ? steps : Math.min(steps, 2 * FEWEST_SKIPPED);
      }
      // If the same symbols enter as leave, skip these steps: each window has the counts of the one
      // before, and the earlier start wins the tie.
      for (int step = leaving == entering ? steps : 0; step < steps; step++) {
        int out = classOf[(int) leaving & (classOf.length - 1)];
        int in = classOf[(int) entering & (classOf.length - 1)];
        leaving >>>= width;
        entering >>>= width;
        long fell = values[out];
        values[out] = fell - unit;
        long rose = values[in];
        values[in] = rose + unit;
        surplus += positive(fell - unit) - positive(fell) + positive(rose + unit) - positive(rose);
        if (surplus <= allowance) {
          allowance = offerAndAllow(start + step + 1, length, surplus);
        }
      }
      start += steps;
    }
    return start;
  }

  /**
   * Updates {@link Deviations#values} for a move of the window by {@code steps} positions, at most
   * 32. Returns the number of its symbols that must then change to reach the target, times {@link
   * Classes#denominator}.
   *
   * @param leaving the symbols from the window's start on, in two bits each, the first lowest
   * @param entering the symbols from the window's end on, packed likewise
   */
  private long skipQuads(long leaving, long entering, int steps) {
    long[] values = deviations.values;
    long mask = Bits.lowest(2L * steps);
    for (int symbol = 0; symbol < 4; symbol++) {
      int change =
          Long.bitCount(Symbols.quadsEqual(entering, symbol) & mask)
              - Long.bitCount(Symbols.quadsEqual(leaving, symbol) & mask);
      values[classes.classOf[symbol]] += change * classes.denominator;
    }
    return deviations.surplus();
  }

  /**
   * Does what {@link #slideMany} does, for a target with two classes of symbols. Their two {@link
   * Deviations#values} have a fixed sum, so only that of class 0 is tracked. A window can win only
   * if neither value is above the {@link Threshold#allowance}.
   */
  private long slideTwo(long first, long last, long length, long firstSurplus) {
    long[] values = deviations.values;
    long[] units = firstClass;
    long value = values[0];
    long sum = value + values[1];
    long allowance = offerAndAllow(first, length, firstSurplus);
    long start = first;
    while (start < last
        && allowance >= sum
        && Math.max(value, sum - value) - allowance <= reach(start, last, length)) {
      int steps = (int) Math.min(perWord, last - start);
      long leaving = symbols.packed(start);
      long entering = symbols.packed(start + length);
      for (int step = leaving == entering ? steps : 0; step < steps; step++) {
        value +=
            units[(int) entering & (units.length - 1)] - units[(int) leaving & (units.length - 1)];
        leaving >>>= width;
        entering >>>= width;
        if (((allowance - value) | (allowance - sum + value)) >= 0) {
          allowance =
              offerAndAllow(start + step + 1, length, positive(value) + positive(sum - value));
        }
      }
      start += steps;
    }
    values[0] = value;
    values[1] = sum - value;
    return start;
  }

  /**
   * Returns the most by which a window of {@code length} symbols can come nearer to the target as
   * its start slides from {@code start} to {@code last}, in symbols times {@link
   * Classes#denominator}.
   */
  private long reach(long start, long last, long length) {
    return classes.denominator * Math.min(length, last - start);
  }

  /**
   * Offers the window of {@code length} symbols at {@code start} to the threshold, and returns the
   * {@link Threshold#allowance} for later windows of that length.
   *
   * @param surplus the number of its symbols that must change to reach the target, times {@link
   *     Classes#denominator}
   */
  private long offerAndAllow(long start, long length, long surplus) {
    threshold.offer(start, length, classes.strand, surplus);
    return threshold.allowance(start + 1, length, classes.strand);
  }
}
