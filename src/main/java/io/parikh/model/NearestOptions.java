package io.parikh.model;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * Which windows to rank against a {@link Target}, and how many to return. Each {@code with} method
 * returns a changed copy.
 */
public final class NearestOptions {
  private static final int DEFAULT_TOP = 10;
  private static final int MOST_TOP = 100_000;
  private static final int MOST_DECIMALS = 7;
  private static final NearestOptions DEFAULTS = new NearestOptions(new Values());

  /**
   * The settings of one {@code NearestOptions}, which never change once it holds them. A length or
   * {@code top} of 0 means that it is not set.
   */
  private static final class Values {
    long shortest;
    long longest;
    int top;
    boolean perRecord;
    double within = 100;
    int threads = 1;
    RegionSet regions = RegionSet.whole();
    ProgressListener progress = ProgressListener.NONE;
  }

  private final Values values;

  private NearestOptions(Values values) {
    this.values = values;
  }

  private NearestOptions with(Consumer<Values> change) {
    Values copy = new Values();
    copy.shortest = values.shortest;
    copy.longest = values.longest;
    copy.top = values.top;
    copy.perRecord = values.perRecord;
    copy.within = values.within;
    copy.threads = values.threads;
    copy.regions = values.regions;
    copy.progress = values.progress;
    change.accept(copy);
    return new NearestOptions(copy);
  }

  /**
   * Returns the options for the best ten windows of each target's length, on the calling thread.
   */
  public static NearestOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns options that rank the windows of every length from {@code shortest} to {@code longest},
   * both inclusive, whatever the target's own length.
   *
   * @throws IllegalArgumentException unless {@code 1 <= shortest <= longest}
   */
  public NearestOptions withLengths(long shortest, long longest) {
    if (shortest < 1 || shortest > longest) {
      throw new IllegalArgumentException(
          "lengths start at 1 and the shortest comes first, unlike " + shortest + ".." + longest);
    }
    return with(
        copy -> {
          copy.shortest = shortest;
          copy.longest = longest;
        });
  }

  /**
   * Returns options that give the best {@code top} windows of each target.
   *
   * @throws IllegalArgumentException unless {@code top} lies between 1 and 100,000
   */
  public NearestOptions withTop(int top) {
    if (top < 1 || top > MOST_TOP) {
      throw new IllegalArgumentException(
          "the number of best windows must lie between 1 and " + MOST_TOP + ", not " + top);
    }
    return with(copy -> copy.top = top);
  }

  /**
   * Returns options that keep only the best window of each record. With {@link #withTop} the best
   * of those are ranked. Without it, all come in the order of the text.
   */
  public NearestOptions withPerRecord(boolean perRecord) {
    return with(copy -> copy.perRecord = perRecord);
  }

  /**
   * Returns options that keep only the windows whose distance is at most {@code percent} / 100. The
   * number is taken as the decimal that it prints as, so 0.1 is exactly one in a thousand.
   *
   * @throws IllegalArgumentException unless it lies between 0 and 100 and has at most 7 decimals
   */
  public NearestOptions withDistanceWithin(double percent) {
    if (!(percent >= 0 && percent <= 100)
        || BigDecimal.valueOf(percent).stripTrailingZeros().scale() > MOST_DECIMALS) {
      throw new IllegalArgumentException(
          "the greatest distance must lie between 0% and 100% and have at most "
              + MOST_DECIMALS
              + " decimals, unlike "
              + percent
              + "%");
    }
    return with(copy -> copy.within = percent);
  }

  /** Returns options that rank only the windows that lie wholly in {@code regions}. */
  public NearestOptions withRegions(RegionSet regions) {
    return with(copy -> copy.regions = Objects.requireNonNull(regions));
  }

  /**
   * Returns options that use up to this many threads. Results and their order do not depend on it.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public NearestOptions withThreads(int threads) {
    return with(copy -> copy.threads = Counts.atLeastOne(threads, "threads"));
  }

  /** Returns options that report to a listener. */
  public NearestOptions withProgress(ProgressListener listener) {
    return with(copy -> copy.progress = Objects.requireNonNull(listener));
  }

  /** Returns the least length of a window, or nothing if each target's own length is used. */
  public OptionalLong shortest() {
    return values.shortest == 0 ? OptionalLong.empty() : OptionalLong.of(values.shortest);
  }

  /** Returns the greatest length of a window, or nothing if each target's own length is used. */
  public OptionalLong longest() {
    return values.longest == 0 ? OptionalLong.empty() : OptionalLong.of(values.longest);
  }

  /** Returns the most windows of each target, or nothing if every record gives its best. */
  public OptionalInt top() {
    if (values.top > 0) {
      return OptionalInt.of(values.top);
    }
    return values.perRecord ? OptionalInt.empty() : OptionalInt.of(DEFAULT_TOP);
  }

  /** Returns whether only the best window of each record is kept. */
  public boolean perRecord() {
    return values.perRecord;
  }

  /** Returns the greatest distance in percent, which is 100 by default. */
  public double distanceWithin() {
    return values.within;
  }

  /** Returns the regions that are searched. */
  public RegionSet regions() {
    return values.regions;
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
