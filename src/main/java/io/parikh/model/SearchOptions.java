package io.parikh.model;

import java.util.Objects;

/** How to run a search. Each {@code with} method returns a changed copy. */
public final class SearchOptions {
  private static final SearchOptions DEFAULTS =
      new SearchOptions(Engine.AUTO, 1, Long.MAX_VALUE, false);

  private final Engine engine;
  private final int threads;
  private final long limit;
  private final boolean merge;

  private SearchOptions(Engine engine, int threads, long limit, boolean merge) {
    this.engine = engine;
    this.threads = threads;
    this.limit = limit;
    this.merge = merge;
  }

  /** Returns the options for the automatic engine on the calling thread, with no limit or merge. */
  public static SearchOptions defaults() {
    return DEFAULTS;
  }

  /** Returns options that use this engine. */
  public SearchOptions withEngine(Engine engine) {
    return new SearchOptions(Objects.requireNonNull(engine), threads, limit, merge);
  }

  /**
   * Returns options that use up to this many threads. Results and their order do not depend on it.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public SearchOptions withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    return new SearchOptions(engine, threads, limit, merge);
  }

  /**
   * Returns options that stop each query after this many results. Counts are capped alike.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public SearchOptions withLimit(long limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("the limit must not be negative, but is " + limit);
    }
    return new SearchOptions(engine, threads, limit, merge);
  }

  /**
   * Returns options that join one query's overlapping or touching windows on a strand. Limits and
   * counts then apply to the joined regions.
   */
  public SearchOptions withMerge(boolean merge) {
    return new SearchOptions(engine, threads, limit, merge);
  }

  /** Returns the engine. */
  public Engine engine() {
    return engine;
  }

  /** Returns the greatest number of threads. */
  public int threads() {
    return threads;
  }

  /** Returns the limit for each query, or {@link Long#MAX_VALUE} for none. */
  public long limit() {
    return limit;
  }

  /** Returns whether windows are joined into regions. */
  public boolean merge() {
    return merge;
  }
}
