package io.parikh.model;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a spectrum counts, and where. Each {@code with} method returns a changed copy. */
public final class SpectrumOptions {
  private static final SpectrumOptions DEFAULTS =
      new SpectrumOptions(null, RegionSet.whole(), 1, ProgressListener.NONE);

  private final @Nullable String letters;
  private final RegionSet regions;
  private final int threads;
  private final ProgressListener progress;

  private SpectrumOptions(
      @Nullable String letters, RegionSet regions, int threads, ProgressListener progress) {
    this.letters = letters;
    this.regions = regions;
    this.threads = threads;
    this.progress = progress;
  }

  /**
   * Returns the options for the whole text, on the calling thread. The group is GC for DNA, and
   * otherwise the index's binary group, or else its first symbol.
   */
  public static SpectrumOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns options that count the group {@code letters}, such as "GC", in each window. Parikh sets
   * count every symbol, and ignore this setting.
   */
  public SpectrumOptions withLetters(String letters) {
    return new SpectrumOptions(Objects.requireNonNull(letters), regions, threads, progress);
  }

  /** Returns options that count only the windows that lie wholly in {@code regions}. */
  public SpectrumOptions withRegions(RegionSet regions) {
    return new SpectrumOptions(letters, Objects.requireNonNull(regions), threads, progress);
  }

  /**
   * Returns options that use up to this many threads. The results do not depend on it.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public SpectrumOptions withThreads(int threads) {
    return new SpectrumOptions(letters, regions, Counts.atLeastOne(threads, "threads"), progress);
  }

  /** Returns options that report to a listener. */
  public SpectrumOptions withProgress(ProgressListener listener) {
    return new SpectrumOptions(letters, regions, threads, Objects.requireNonNull(listener));
  }

  /** Returns the group, if one was chosen. */
  public Optional<String> letters() {
    return Optional.ofNullable(letters);
  }

  /** Returns the regions in which windows count. */
  public RegionSet regions() {
    return regions;
  }

  /** Returns the greatest number of threads. */
  public int threads() {
    return threads;
  }

  /** Returns the listener that receives progress. */
  public ProgressListener progress() {
    return progress;
  }
}
