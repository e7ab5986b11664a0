package io.parikh.internal.io.input;

import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;

/**
 * How the reading of an input file is shared among threads. The result does not depend on it.
 *
 * @param threads the most threads that inflate at once, and likewise that parse
 * @param pieceBytes the size in bytes of the pieces into which the input is cut, for threads to
 *     parse side by side; tests shrink it
 * @param meter counts the progress, and cancels the work
 */
public record Parallelism(int threads, int pieceBytes, Meter meter) {
  /** The default and greatest size, in bytes, of a piece of input that one thread parses. */
  public static final int PIECE_BYTES = 1 << 18;

  /**
   * Returns how many pieces of the input may be queued or in progress at once. It is at most 16,
   * which bounds the heap that they take.
   */
  public int lookahead() {
    return threads == 1 ? 1 : 4 * Math.min(4, threads);
  }

  /**
   * Returns a new queue that runs jobs on {@link #threads} threads, and gives their results in
   * order.
   */
  public <T> OrderedWork<T> newWork() {
    return new OrderedWork<>(threads, meter);
  }
}
