package io.parikh.internal.search.scan;

/**
 * The estimated time of each step of a search, from which the search methods work out their costs.
 * The costs steer the plan and never change an answer, so they need be right only within a factor
 * of two or so.
 *
 * <p>The unit is the nanosecond, on one warm thread. A measured constant names its row in the
 * output of {@code bin/benchmark costs}.
 */
public final class Costs {

  /** Nanoseconds for each window of the plain sliding window. Benchmark row "window". */
  public static final double WINDOW = 6;

  /**
   * Nanoseconds for each window to search for one exact query by {@link Method#LANES}, with at most
   * four symbols. Benchmark row "short query".
   */
  public static final double SHORT_QUERY = 0.06;

  /**
   * Nanoseconds for each window to search for one exact query by {@link Method#LANE_FILTER}, with
   * more than four symbols. Benchmark row "filtered query".
   */
  public static final double FILTERED_QUERY = 0.15;

  /**
   * Nanoseconds to set up the search of one query alone, whatever the length of the text. Benchmark
   * row "search set-up".
   */
  public static final double SEARCH_SETUP = 10_000;

  /**
   * Nanoseconds for each window of a {@link Method#SHARED_PASS}, which answers many exact queries
   * at once, if they all have one length. Benchmark row "shared pass".
   */
  public static final double SHARED_PASS = 3.5;

  /**
   * Nanoseconds for each window that every further query length adds to a {@link
   * Method#SHARED_PASS}. Benchmark row "shared length".
   */
  public static final double SHARED_LENGTH = 1.5;

  /**
   * The factor by which searching for queries one by one, in a large alphabet, is slower in a new
   * process, whose many inner loops are still being compiled. One pass for all the queries is one
   * loop, and warms up quickly. The benchmark suite "cliffs" shows the effect.
   */
  public static final double COLD = 4;

  /**
   * Nanoseconds to read the stored least and greatest count for one window length in one
   * barrier-free part of the text, taken as twice {@link #RANK}.
   */
  public static final double BOUNDS = 2 * Costs.RANK;

  /**
   * Nanoseconds for each window to search for a peptide with one mismatch, when it shares its pass
   * over the text with no other query. Benchmark row "loose query".
   */
  public static final double LOOSE_QUERY = 0.5;

  /**
   * Nanoseconds for each window of a {@link Method#RANGE_PASS}, which answers many queries about
   * the count of one group of letters at once. Benchmark row "range pass".
   */
  public static final double RANGE_PASS = 0.9;

  /**
   * Nanoseconds to find the list of positions for one composition in the lookup tables. Benchmark
   * row "lookup".
   */
  public static final double LOOKUP = 30;

  /**
   * Nanoseconds to check the windows around one position that the lookup tables propose. Benchmark
   * row "core".
   */
  public static final double CORE = 25;

  /**
   * Nanoseconds to read one position from the lookup tables that is a match without any check.
   * Benchmark row "posting".
   */
  public static final double POSTING = 6;

  /**
   * Nanoseconds of one round of the Jumping Algorithm, for each symbol of the alphabet. Benchmark
   * row "jump".
   */
  public static final double JUMP = 50;

  /**
   * Nanoseconds for an {@link EnvelopeScan} to test whether a match may start in one block of text,
   * among consecutive blocks. Benchmark row "envelope sweep".
   */
  public static final double ENVELOPE_SWEEP = 3;

  /**
   * Nanoseconds for an {@link EnvelopeScan} to test whether a match may start in one block of text,
   * among scattered blocks. Benchmark row "envelope sift".
   */
  public static final double ENVELOPE_SIFT = 7;

  /**
   * Nanoseconds for each window that {@link Method#LANES} takes to load one bit of each symbol's
   * number. Benchmark row "lane plane".
   */
  public static final double LANE_PLANE = 0.01;

  /**
   * Nanoseconds for each window that {@link Method#LANES} takes to record in a bitmap whether the
   * window passed its tests. Benchmark row "lane marking".
   */
  public static final double LANE_MARKING = 0.006;

  /**
   * Nanoseconds for each window of one bitwise operation by which {@link Method#LANES} works out
   * which symbols of the text belong to a counted set. Benchmark row "indicator pass".
   */
  public static final double INDICATOR_PASS = 0.004;

  /**
   * Nanoseconds to judge a window that lies far from the previous one, apart from counting its
   * symbols. Benchmark row "candidate".
   */
  public static final double CANDIDATE = 110;

  /**
   * Nanoseconds to compare the counts of a window with one term of a query, such as "3 to 5 of G
   * and C". Benchmark row "verdict".
   */
  public static final double VERDICT_TERM = 2;

  /**
   * Nanoseconds for {@link WindowCounts} to move its window to another start, apart from counting
   * symbols. Benchmark row "move".
   */
  public static final double MOVE = 20;

  /**
   * Nanoseconds on top of {@link #MOVE} if {@link WindowCounts} moves its window out of the cached
   * part of the text. Benchmark row "far move".
   */
  public static final double FAR_MOVE = 80;

  /**
   * Nanoseconds to count one symbol in a window through the wavelet tree, by ranking both ends.
   * Benchmark row "rank".
   */
  public static final double RANK = 60;

  /**
   * Nanoseconds to count one symbol of a text with at most four symbols. Benchmark row "count, 2
   * bits".
   */
  public static final double COUNT_QUAD = 0.15;

  /**
   * Nanoseconds to count one symbol of a text with more than four symbols. Benchmark row "count, 8
   * bits".
   */
  public static final double COUNT_SYMBOL = 1.8;

  private Costs() {}
}
