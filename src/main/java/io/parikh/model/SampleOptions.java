package io.parikh.model;

import java.util.List;
import java.util.Objects;

/** How to draw matched backgrounds. Each {@code with} method returns a changed copy. */
public final class SampleOptions {
  /** What a drawn window has in common with its region. */
  public enum Likeness {
    /** The share of G and C. Needs a DNA index. */
    GC,
    /** The share of every symbol. */
    COMPOSITION
  }

  private static final SampleOptions DEFAULTS = new SampleOptions(1, Likeness.GC, 2, 0, List.of());

  private final int draws;
  private final Likeness likeness;
  private final double tolerance;
  private final long seed;
  private final List<Region> excluded;

  private SampleOptions(
      int draws, Likeness likeness, double tolerance, long seed, List<Region> excluded) {
    this.draws = draws;
    this.likeness = likeness;
    this.tolerance = tolerance;
    this.seed = seed;
    this.excluded = excluded;
  }

  /** Returns the options for one draw a region, with GC within 2 points, from seed 0. */
  public static SampleOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns options that draw this many windows for each region.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public SampleOptions withDraws(int draws) {
    if (draws < 1) {
      throw new IllegalArgumentException("the number of draws must be at least 1, not " + draws);
    }
    return new SampleOptions(draws, likeness, tolerance, seed, excluded);
  }

  /** Returns options that match this property. */
  public SampleOptions withLikeness(Likeness likeness) {
    return new SampleOptions(draws, Objects.requireNonNull(likeness), tolerance, seed, excluded);
  }

  /**
   * Returns options that let each share differ by at most this many percentage points.
   *
   * @throws IllegalArgumentException unless it lies between 0 and 100
   */
  public SampleOptions withTolerance(double points) {
    if (!(points >= 0 && points <= 100)) {
      throw new IllegalArgumentException(
          "the tolerance must lie between 0% and 100%, not " + points + "%");
    }
    return new SampleOptions(draws, likeness, points, seed, excluded);
  }

  /** Returns options with this seed. The same index, regions and options give the same draws. */
  public SampleOptions withSeed(long seed) {
    return new SampleOptions(draws, likeness, tolerance, seed, excluded);
  }

  /** Returns options under which no draw overlaps one of these regions. */
  public SampleOptions withExcluded(List<Region> excluded) {
    return new SampleOptions(draws, likeness, tolerance, seed, List.copyOf(excluded));
  }

  /** Returns the number of draws for each region. */
  public int draws() {
    return draws;
  }

  /** Returns the property that is matched. */
  public Likeness likeness() {
    return likeness;
  }

  /** Returns the tolerance in percentage points. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns the regions that no draw may overlap. */
  public List<Region> excluded() {
    return excluded;
  }
}
