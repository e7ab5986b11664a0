package io.parikh.internal.search.nearest;

import static io.parikh.internal.search.nearest.Deviations.positive;

import io.parikh.internal.index.text.Symbols;

/**
 * Offers windows to the threshold at their exact distances, by sliding one window for each length.
 * It serves any text at a steady speed, and decides whatever the bounds of the other methods leave.
 */
final class Slide {
  private final Classes classes;
  private final Symbols symbols;
  private final Deviations deviations;
  private final Threshold threshold;
  private final Effort effort;
  private final int width;
  private final int perWord;

  /** For two classes: the denominator for each symbol of class 0, and 0 for the others. */
  private final long[] firstClass;

  /** The deviations of the first window of a length, from which the next length's are reached. */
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

  /** Offers the window [{@code start}, {@code end}). */
  void offer(long start, long end) {
    threshold.offer(start, end - start, classes.strand, deviations.moveTo(start, end));
    effort.add(NearestCosts.slideSetUp(classes));
  }

  /** Offers every window of {@code box} that can win. */
  void search(Box box) {
    // The longest come first, since they win the ties.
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
   * Offers the windows of {@code length} with starts from {@code first} to {@code last}, and
   * returns the start at which the deviations are left. It stops early when the surplus is too
   * great to come down in time, as a step takes at most one symbol off it.
   *
   * @param firstSurplus the surplus of the first window, at which the deviations stand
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
      // Where the same symbols enter as leave, each window ties with the one before, and loses.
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
   * Does what {@link #slideMany} does for two classes. Their deviations have a fixed sum, so a
   * window can win just if that of class 0 lies between that sum less the allowance and the
   * allowance.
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
   * Returns the most by which a surplus can fall between the starts {@code start} and {@code last}.
   */
  private long reach(long start, long last, long length) {
    return classes.denominator * Math.min(length, last - start);
  }

  /**
   * Offers a window, and returns the greatest surplus with which a later one of its length wins.
   */
  private long offerAndAllow(long start, long length, long surplus) {
    threshold.offer(start, length, classes.strand, surplus);
    return threshold.allowance(start + 1, length, classes.strand);
  }
}
