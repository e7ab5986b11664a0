package io.parikh.internal.analysis.sample;

import io.parikh.internal.storage.succinct.Bits;
import java.util.function.LongUnaryOperator;

/** Random numbers from a counter, which are the same in every JVM. */
public final class CounterRandom implements LongUnaryOperator {
  private long state;

  public CounterRandom(long seed) {
    state = Bits.mix(seed);
  }

  /** A uniform number below a bound. */
  @Override
  public long applyAsLong(long bound) {
    long value;
    do {
      value = Bits.random(state++) & Bits.lowest(Bits.width(bound - 1));
    } while (value >= bound);
    return value;
  }
}
