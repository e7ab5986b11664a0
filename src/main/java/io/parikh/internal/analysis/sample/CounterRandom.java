package io.parikh.internal.analysis.sample;

import io.parikh.internal.storage.succinct.Bits;
import java.util.function.LongUnaryOperator;

/**
 * A seeded random generator that hashes a counter, so that a seed gives the same numbers in every
 * JVM.
 */
public final class CounterRandom implements LongUnaryOperator {
  private long state;

  public CounterRandom(long seed) {
    state = Bits.mix(seed);
  }

  /** Returns a uniform random number from 0 to {@code bound - 1}. */
  @Override
  public long applyAsLong(long bound) {
    long value;
    do {
      value = Bits.random(state++) & Bits.lowest(Bits.width(bound - 1));
    } while (value >= bound);
    return value;
  }
}
