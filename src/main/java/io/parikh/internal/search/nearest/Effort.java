package io.parikh.internal.search.nearest;

import io.parikh.internal.work.Meter;

/**
 * Adds up the work that one thread has done, in nanoseconds as {@link NearestCosts} estimates them.
 * It also checks for cancellation as work is added, so that even a long task stops soon.
 */
final class Effort {
  /** The estimated nanoseconds of work between two checks for cancellation. */
  private static final double BETWEEN_CHECKS = 5e6;

  private final Meter meter;
  private double spent;
  private double nextCheck = BETWEEN_CHECKS;

  Effort(Meter meter) {
    this.meter = meter;
  }

  /** Adds {@code cost} nanoseconds, and now and then throws if the search has been cancelled. */
  void add(double cost) {
    spent += cost;
    if (spent > nextCheck) {
      nextCheck = spent + BETWEEN_CHECKS;
      meter.advance(0);
    }
  }

  double spent() {
    return spent;
  }
}
