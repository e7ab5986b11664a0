package io.parikh.internal.io.input;

import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;

/**
 * How the reading of an input is shared among threads. What is read does not depend on it.
 *
 * @param threads the most threads that inflate at once, and likewise that parse
 * @param pieceBytes the size of the pieces that are parsed side by side, which tests shrink
 * @param meter cancels the work
 */
public record Parallelism(int threads, int pieceBytes, Meter meter) {
  /** The usual and the greatest size of a piece, in bytes. */
  public static final int PIECE_BYTES = 1 << 18;

  /**
   * Returns how many pieces of the input may be queued or in progress at once. It is at most 16,
   * which bounds the heap that they take.
   */
  public int lookahead() {
    return threads == 1 ? 1 : 4 * Math.min(4, threads);
  }

  /** Returns a queue for the jobs of one step of the reading. */
  public <T> OrderedWork<T> newWork() {
    return new OrderedWork<>(threads, meter);
  }
}
