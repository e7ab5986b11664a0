package io.parikh.internal.search.nearest;

/**
 * The windows whose start, end and length each lie in a range. All bounds are inclusive, and an end
 * is the position after a window's last symbol. A box is reused, so that searches allocate nothing.
 */
final class Box {
  long firstStart;
  long lastStart;
  long firstEnd;
  long lastEnd;
  long shortest;
  long longest;

  /**
   * Sets the inclusive ranges of this box's starts, ends and lengths, and narrows each to the
   * values that the other two allow. Returns whether the box holds any window.
   */
  boolean set(
      long fromStart, long toStart, long fromEnd, long toEnd, long fromLength, long toLength) {
    shortest = Math.max(fromLength, fromEnd - toStart);
    longest = Math.min(toLength, toEnd - fromStart);
    firstStart = Math.max(fromStart, fromEnd - longest);
    lastStart = Math.min(toStart, toEnd - shortest);
    firstEnd = Math.max(fromEnd, fromStart + shortest);
    lastEnd = Math.min(toEnd, toStart + longest);
    return shortest <= longest && firstStart <= lastStart && firstEnd <= lastEnd;
  }

  /**
   * Returns an estimate of the number of windows in this box, between the true number and twice
   * that.
   */
  double windows() {
    double starts = lastStart - firstStart + 1.0;
    double ends = lastEnd - firstEnd + 1.0;
    double lengths = longest - shortest + 1.0;
    return Math.min(starts * ends, Math.min(starts, ends) * lengths);
  }
}
