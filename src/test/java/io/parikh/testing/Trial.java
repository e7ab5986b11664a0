package io.parikh.testing;

import java.util.Random;

/**
 * The randomness of one try of a property. A property passes its sizes through {@link #size}, so
 * that {@link Trials} can shrink a failure to a small example.
 */
@SuppressWarnings("serial")
public final class Trial extends Random {
  private final long seed;
  private final int halvings;

  Trial(long seed, int halvings) {
    super(seed);
    this.seed = seed;
    this.halvings = halvings;
  }

  /** The usual size, or a fraction of it while a failure is shrunk. */
  public int size(int usual) {
    return Math.max(1, usual >> halvings);
  }

  @Override
  public String toString() {
    return "seed " + seed + ", sizes halved " + halvings + " times";
  }
}
