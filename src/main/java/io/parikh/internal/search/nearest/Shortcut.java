package io.parikh.internal.search.nearest;

/**
 * A way to find the windows nearest to a target that skips most windows by lower bounds on their
 * distance. It is usually quicker than {@link Slide}, but its speed depends on the text.
 */
interface Shortcut {
  /**
   * Returns the most window starts that a box given to {@link #search} may have, which is a power
   * of two.
   */
  long chunkLength();

  /**
   * Offers the {@link Threshold} every window of {@code box} that may beat it, and returns true. It
   * gives up and returns false if the thread's total {@link Effort} would pass {@code limit}
   * nanoseconds.
   */
  boolean search(Box box, double limit);
}
