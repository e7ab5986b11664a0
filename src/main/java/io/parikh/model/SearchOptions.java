package io.parikh.model;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to run a search. Each {@code with} method returns a changed copy. */
public final class SearchOptions {
  private static final SearchOptions DEFAULTS = new SearchOptions(new Values());

  /** The settings of one {@code SearchOptions}, which never change once it holds them. */
  private static final class Values {
    Engine engine = Engine.AUTO;
    int threads = 1;
    long limit = Long.MAX_VALUE;
    boolean merge;
    @Nullable String trim;
    int part;
    int parts = 1;
    RegionSet regions = RegionSet.whole();
    ProgressListener progress = ProgressListener.NONE;
    @Nullable Consumer<BatchExplanation> explanations;
  }

  private final Values values;

  private SearchOptions(Values values) {
    this.values = values;
  }

  private Values copy() {
    Values copy = new Values();
    copy.engine = values.engine;
    copy.threads = values.threads;
    copy.limit = values.limit;
    copy.merge = values.merge;
    copy.trim = values.trim;
    copy.part = values.part;
    copy.parts = values.parts;
    copy.regions = values.regions;
    copy.progress = values.progress;
    copy.explanations = values.explanations;
    return copy;
  }

  /** Returns the options for the automatic engine on the calling thread, with no limit or merge. */
  public static SearchOptions defaults() {
    return DEFAULTS;
  }

  /** Returns options that use this engine. */
  public SearchOptions withEngine(Engine engine) {
    Values copy = copy();
    copy.engine = Objects.requireNonNull(engine);
    return new SearchOptions(copy);
  }

  /**
   * Returns options that use up to this many threads. Results and their order do not depend on it.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public SearchOptions withThreads(int threads) {
    Values copy = copy();
    copy.threads = Counts.atLeastOne(threads, "threads");
    return new SearchOptions(copy);
  }

  /**
   * Returns options that stop each query after {@code limit} results. A count is then at most
   * {@code limit} too.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public SearchOptions withLimit(long limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("the limit must not be negative, but is " + limit);
    }
    Values copy = copy();
    copy.limit = limit;
    return new SearchOptions(copy);
  }

  /**
   * Returns options that join one query's overlapping or touching windows on a strand. Limits and
   * counts then apply to the joined regions.
   */
  public SearchOptions withMerge(boolean merge) {
    Values copy = copy();
    copy.merge = merge;
    copy.trim = merge ? values.trim : null;
    return new SearchOptions(copy);
  }

  /**
   * Returns options that merge, and then shorten each joined region until it starts and ends with
   * one of these letters, as its strand reads. A region without any is dropped.
   */
  public SearchOptions withTrim(String letters) {
    Values copy = copy();
    copy.merge = true;
    copy.trim = Objects.requireNonNull(letters);
    return new SearchOptions(copy);
  }

  /**
   * Returns options that find only the windows that lie wholly in {@code regions}. The time of a
   * search then follows the size of that set. An index locates each set's regions only once, so use
   * one object for many queries.
   */
  public SearchOptions withRegions(RegionSet regions) {
    Values copy = copy();
    copy.regions = Objects.requireNonNull(regions);
    return new SearchOptions(copy);
  }

  /**
   * Returns options that cut each index into {@code parts} parts and search one of them, so that
   * processes can share the work. The parts are about equal and end only at a barrier or a record's
   * end, so together they give the results of the whole, merged or not. Some may be empty.
   *
   * @param part the number of the part to search, from 0
   * @throws IllegalArgumentException unless {@code 0 <= part < parts}
   */
  public SearchOptions withPart(int part, int parts) {
    if (part < 0 || part >= parts) {
      throw new IllegalArgumentException("part " + part + " is not one of " + parts);
    }
    Values copy = copy();
    copy.part = part;
    copy.parts = parts;
    return new SearchOptions(copy);
  }

  /** Returns options that report to a listener. */
  public SearchOptions withProgress(ProgressListener listener) {
    Values copy = copy();
    copy.progress = Objects.requireNonNull(listener);
    return new SearchOptions(copy);
  }

  /**
   * Returns options that tell a listener how the search really ran. It is called once for each
   * index, in order, on the calling thread: before a count returns, or when a stream of matches has
   * been read to its end. A search that fails or is abandoned explains nothing. Until then the
   * notes take some tens of bytes for each query and index.
   */
  public SearchOptions withExplanations(Consumer<BatchExplanation> listener) {
    Values copy = copy();
    copy.explanations = Objects.requireNonNull(listener);
    return new SearchOptions(copy);
  }

  /** Returns the listener that was given to {@link #withExplanations}, if there is one. */
  public Optional<Consumer<BatchExplanation>> explanations() {
    return Optional.ofNullable(values.explanations);
  }

  /** Returns the engine. */
  public Engine engine() {
    return values.engine;
  }

  /** Returns the greatest number of threads. */
  public int threads() {
    return values.threads;
  }

  /** Returns the limit for each query, or {@link Long#MAX_VALUE} for none. */
  public long limit() {
    return values.limit;
  }

  /** Returns whether windows are joined into regions. */
  public boolean merge() {
    return values.merge;
  }

  /** Returns the letters that joined regions are trimmed to, if they are. */
  public Optional<String> trim() {
    return Optional.ofNullable(values.trim);
  }

  /** Returns the regions that are searched. */
  public RegionSet regions() {
    return values.regions;
  }

  /** Returns the number of the part that is searched, from 0. */
  public int part() {
    return values.part;
  }

  /** Returns the number of parts, which is 1 for the whole. */
  public int parts() {
    return values.parts;
  }

  /** Returns the listener that receives progress. */
  public ProgressListener progress() {
    return values.progress;
  }
}
