package io.parikh.internal.storage.store;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Counts the threads that are reading a mapped file, each of which holds a <i>lease</i>, and unmaps
 * the file once it is closed and no lease is left. The count is split over several counters in
 * different cache lines, so that threads which make many short reads do not slow each other down.
 */
final class Leases {
  /**
   * The number of counters over which the count of reading threads is split. A thread's id chooses
   * the one that it uses.
   */
  private static final int STRIPES = 16;

  /**
   * The distance in {@code int}s between two counters. That is 128 bytes, since processors fetch
   * 64-byte cache lines in pairs.
   */
  private static final int SPACING = 32;

  private final AtomicIntegerArray held = new AtomicIntegerArray((STRIPES + 1) * SPACING);
  private final AtomicBoolean released = new AtomicBoolean();
  private final Runnable release;
  private volatile boolean closed;

  /**
   * Starts with no thread reading the file. {@code release} unmaps it, and runs once: in {@link
   * #close} if no thread is reading then, and otherwise when the last reader calls {@link #end}.
   */
  Leases(Runnable release) {
    this.release = release;
  }

  /**
   * Registers the calling thread as a reader of the file, and returns the token to pass to {@link
   * #end}. The caller must then check {@link #isClosed}, and read the file only if that is false.
   * In that order, a concurrent {@link #close} is either seen by the caller or sees this reader.
   */
  @SuppressWarnings("deprecation") // Java 17 lacks threadId().
  int begin() {
    int stripe = ((int) (Thread.currentThread().getId() % STRIPES) + 1) * SPACING;
    held.incrementAndGet(stripe);
    return stripe;
  }

  /**
   * Ends the read for which {@link #begin} returned {@code stripe}. If the file has been closed and
   * no other thread is reading it, this unmaps it.
   */
  void end(int stripe) {
    held.decrementAndGet(stripe);
    if (closed) {
      close();
    }
  }

  boolean isClosed() {
    return closed;
  }

  /**
   * Marks the file as closed, and unmaps it now if no thread is reading it. Otherwise the last call
   * of {@link #end} does. It may be called more than once.
   */
  void close() {
    closed = true;
    for (int stripe = SPACING; stripe < held.length(); stripe += SPACING) {
      if (held.get(stripe) > 0) {
        return;
      }
    }
    if (!released.getAndSet(true)) {
      release.run();
    }
  }
}
