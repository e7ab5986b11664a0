package io.parikh.internal.storage.store;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Counts the readers of a mapping, and lets go of it once it is closed and the last has left. Each
 * thread counts on one of several cache lines, so that short reads do not wait for each other.
 */
final class Leases {
  private static final int STRIPES = 16;

  /** The counters of two cache lines, which processors fetch together. */
  private static final int SPACING = 32;

  private final AtomicIntegerArray held = new AtomicIntegerArray((STRIPES + 1) * SPACING);
  private final AtomicBoolean released = new AtomicBoolean();
  private final Runnable release;
  private volatile boolean closed;

  Leases(Runnable release) {
    this.release = release;
  }

  /**
   * Returns what {@link #end} takes. The holder may read only if it then finds this open: a closer
   * that it does not see will see its count.
   */
  @SuppressWarnings("deprecation") // Java 17 lacks threadId().
  int begin() {
    int stripe = ((int) (Thread.currentThread().getId() % STRIPES) + 1) * SPACING;
    held.incrementAndGet(stripe);
    return stripe;
  }

  void end(int stripe) {
    held.decrementAndGet(stripe);
    if (closed) {
      close();
    }
  }

  boolean isClosed() {
    return closed;
  }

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
