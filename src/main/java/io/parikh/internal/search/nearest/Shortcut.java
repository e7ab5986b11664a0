package io.parikh.internal.search.nearest;

/** A method that passes over most windows by lower bounds, and whose speed depends on the text. */
interface Shortcut {
  /** Returns the most starts of a box that it takes, which is a power of two. */
  long chunkLength();

  /**
   * Offers the threshold every window of {@code box} that can win, and returns true. It gives up
   * and returns false if the thread's {@link Effort} would pass {@code limit}.
   */
  boolean search(Box box, double limit);
}
