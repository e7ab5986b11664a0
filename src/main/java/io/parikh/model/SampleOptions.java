package io.parikh.model;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to draw matched backgrounds. Each {@code with} method returns a changed copy. */
public final class SampleOptions {
  /** What a drawn window has in common with its region. */
  public enum Likeness {
    /** The share of G and C. Needs a DNA index. */
    GC,
    /** The share of every symbol. */
    COMPOSITION
  }

  /** A count in DNA that can be matched, with others, as a share of the symbols. */
  public enum Share {
    /** G and C. */
    GC,
    /** Symbols in lower case. */
    MASKED,
    /** Places where G directly follows C. */
    CPG
  }

  private static final SampleOptions DEFAULTS = new SampleOptions(new Values());

  /** The settings of one {@code SampleOptions}, which never change once it holds them. */
  private static final class Values {
    int draws = 1;
    @Nullable Likeness likeness;
    double tolerance = 2;
    long seed;
    List<Region> excluded = List.of();
    Map<Share, Double> shares = Map.of();
    RegionSet regions = RegionSet.whole();
    boolean sameRecord;
    long width;
    boolean nearest;
    int threads = 1;
    ProgressListener progress = ProgressListener.NONE;
  }

  private final Values values;

  private SampleOptions(Values values) {
    this.values = values;
  }

  private SampleOptions with(Consumer<Values> change) {
    Values copy = new Values();
    copy.draws = values.draws;
    copy.likeness = values.likeness;
    copy.tolerance = values.tolerance;
    copy.seed = values.seed;
    copy.excluded = values.excluded;
    copy.shares = values.shares;
    copy.regions = values.regions;
    copy.sameRecord = values.sameRecord;
    copy.width = values.width;
    copy.nearest = values.nearest;
    copy.threads = values.threads;
    copy.progress = values.progress;
    change.accept(copy);
    return new SampleOptions(copy);
  }

  /**
   * Returns the options for one draw for each region, with a tolerance of 2 percentage points and
   * the seed 0. They match GC in DNA, and the composition in any other alphabet.
   */
  public static SampleOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns options that draw this many windows for each region.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public SampleOptions withDraws(int draws) {
    return with(copy -> copy.draws = Counts.atLeastOne(draws, "the number of draws"));
  }

  /** Returns options that match this property, and no {@link Share}. */
  public SampleOptions withLikeness(Likeness likeness) {
    return with(
        copy -> {
          copy.likeness = Objects.requireNonNull(likeness);
          copy.shares = Map.of();
        });
  }

  /**
   * Returns options that let each share that the {@link Likeness} compares differ between a region
   * and its draws by at most {@code points} percentage points.
   *
   * @throws IllegalArgumentException unless {@code points} lies between 0 and 100
   */
  public SampleOptions withTolerance(double points) {
    return with(copy -> copy.tolerance = checked(points));
  }

  private static double checked(double points) {
    if (!(points >= 0 && points <= 100)) {
      throw new IllegalArgumentException(
          "the tolerance must lie between 0% and 100%, not " + points + "%");
    }
    return points;
  }

  /**
   * Returns options that also match this share, within this many percentage points. The shares take
   * the place of the likeness and its tolerance.
   *
   * @throws IllegalArgumentException unless the points lie between 0 and 100
   */
  public SampleOptions withShare(Share share, double points) {
    Map<Share, Double> shares = new EnumMap<>(Share.class);
    shares.putAll(values.shares);
    shares.put(share, checked(points));
    return with(copy -> copy.shares = Collections.unmodifiableMap(shares));
  }

  /** Returns options with this seed. The same index, regions and options give the same draws. */
  public SampleOptions withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Returns options under which no draw overlaps one of these regions. */
  public SampleOptions withExcluded(List<Region> excluded) {
    return with(copy -> copy.excluded = List.copyOf(excluded));
  }

  /**
   * Returns options as {@link #withExcluded(List)} does, from a stream that it reads to the end. It
   * keeps the union of the regions, as a {@link RegionSet} does, so millions take little heap.
   */
  public SampleOptions withExcluded(Stream<Region> excluded) {
    List<Region> united = RegionList.of(RegionSet.unite(excluded));
    return with(copy -> copy.excluded = united);
  }

  /** Returns options that draw only windows that lie wholly in {@code regions}. */
  public SampleOptions withRegions(RegionSet regions) {
    return with(copy -> copy.regions = Objects.requireNonNull(regions));
  }

  /** Returns options that do, or do not, draw from each region's own record alone. */
  public SampleOptions withSameRecord(boolean sameRecord) {
    return with(copy -> copy.sameRecord = sameRecord);
  }

  /**
   * Returns options that first resize each region to {@code width} letters, or leave it as it is
   * for 0. The resized region starts {@code width / 2} before the original's middle, and is shifted
   * to fit its record. To centre it on a summit, give the empty region there. A region whose record
   * is too short gets no draw.
   *
   * @throws IllegalArgumentException if the width is negative
   */
  public SampleOptions withWidth(long width) {
    if (width < 0) {
      throw new IllegalArgumentException("the width must not be negative, but is " + width);
    }
    return with(copy -> copy.width = width);
  }

  /**
   * Returns options that do, or do not, widen the tolerances for a region that has no eligible
   * window left, by one percentage point at a time until it has one.
   */
  public SampleOptions withNearest(boolean nearest) {
    return with(copy -> copy.nearest = nearest);
  }

  /**
   * Returns options that use up to this many threads. The draws do not depend on it.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public SampleOptions withThreads(int threads) {
    return with(copy -> copy.threads = Counts.atLeastOne(threads, "threads"));
  }

  /** Returns options that report to a listener. */
  public SampleOptions withProgress(ProgressListener listener) {
    return with(copy -> copy.progress = Objects.requireNonNull(listener));
  }

  /** Returns the number of draws for each region. */
  public int draws() {
    return values.draws;
  }

  /** Returns the property that is matched in DNA, unless there are {@link #shares}. */
  public Likeness likeness() {
    return likeness(Alphabet.DNA);
  }

  /** Returns the property that is matched in an alphabet, unless there are {@link #shares}. */
  public Likeness likeness(Alphabet alphabet) {
    return Objects.requireNonNullElse(
        values.likeness, alphabet == Alphabet.DNA ? Likeness.GC : Likeness.COMPOSITION);
  }

  /** Returns the tolerance of the likeness in percentage points. */
  public double tolerance() {
    return values.tolerance;
  }

  /** Returns the shares that are matched, each with its tolerance in percentage points. */
  public Map<Share, Double> shares() {
    return values.shares;
  }

  /** Returns the seed. */
  public long seed() {
    return values.seed;
  }

  /** Returns the regions that no draw may overlap. */
  public List<Region> excluded() {
    return values.excluded;
  }

  /** Returns the regions that are drawn from. */
  public RegionSet regions() {
    return values.regions;
  }

  /** Returns whether a draw lies in its region's record. */
  public boolean sameRecord() {
    return values.sameRecord;
  }

  /** Returns the length that regions are given, or 0 if they keep their own. */
  public long width() {
    return values.width;
  }

  /** Returns whether tolerances are widened where no window is left. */
  public boolean nearest() {
    return values.nearest;
  }

  /** Returns the greatest number of threads. */
  public int threads() {
    return values.threads;
  }

  /** Returns the listener that receives progress. */
  public ProgressListener progress() {
    return values.progress;
  }
}
