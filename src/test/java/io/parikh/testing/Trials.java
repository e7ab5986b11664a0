package io.parikh.testing;

import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import net.jqwik.api.providers.ArbitraryProvider;
import net.jqwik.api.providers.TypeUsage;

/**
 * Gives properties their {@link Trial}s: at full size at first, and ever smaller after a failure.
 */
public final class Trials implements ArbitraryProvider {
  private static final int MOST_HALVINGS = 16;

  /** A smaller text is another text, which may miss the fault. So each size gets several seeds. */
  private static final int SEEDS_OF_A_SIZE = 8;

  private record Recipe(long seed, int halvings) implements Shrinkable<Trial> {
    @Override
    public Trial value() {
      return new Trial(seed, halvings);
    }

    @Override
    public Stream<Shrinkable<Trial>> shrink() {
      return IntStream.range(0, (MOST_HALVINGS - halvings) * SEEDS_OF_A_SIZE)
          .mapToObj(
              i -> new Recipe(seed + i % SEEDS_OF_A_SIZE, MOST_HALVINGS - i / SEEDS_OF_A_SIZE));
    }

    @Override
    public ShrinkingDistance distance() {
      return ShrinkingDistance.of(MOST_HALVINGS - (long) halvings);
    }
  }

  @Override
  public boolean canProvideFor(TypeUsage type) {
    return type.isOfType(Trial.class);
  }

  @Override
  public Set<Arbitrary<?>> provideFor(TypeUsage type, SubtypeProvider subtypes) {
    return Set.of(Arbitraries.<Trial>fromGenerator(random -> new Recipe(random.nextLong(), 0)));
  }
}
