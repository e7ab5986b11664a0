package io.parikh.internal.search.scan;

/**
 * The estimated time of each step of a search, from which the methods state their costs. The costs
 * steer the plan and never change an answer, so they need be right only within a factor of two or
 * so.
 *
 * <p>The unit is the nanosecond, on one warm thread. Each constant names the row of {@code
 * bin/benchmark costs} that measures it.
 */
public final class Costs {

  /** Nanoseconds for each window of the plain sliding window. Benchmark row "window". */
  public static final double WINDOW = 6;

  /**
   * Nanoseconds for each window to search the lanes for one exact query, with at most four symbols.
   * Benchmark row "short query".
   */
  public static final double SHORT_QUERY = 0.06;

  /**
   * Nanoseconds for each window to run the lane filter for one exact query, with more than four
   * symbols. Benchmark row "filtered query".
   */
  public static final double FILTERED_QUERY = 0.15;

  /**
   * Nanoseconds to set up the search of one query alone, whatever the length of the text. Benchmark
   * row "search set-up".
   */
  public static final double SEARCH_SETUP = 10_000;

  /**
   * Nanoseconds for each window of a shared pass whose queries have one length. Benchmark row
   * "shared pass".
   */
  public static final double SHARED_PASS = 3.5;

  /**
   * Nanoseconds for each window that every further length adds to a shared pass. Benchmark row
   * "shared length".
   */
  public static final double SHARED_LENGTH = 1.5;

  /**
   * The factor by which separate searches in a large alphabet are slower in a new process, whose
   * many inner loops are still being compiled. A shared pass is one loop, and warms up quickly. The
   * benchmark suite "cliffs" shows the effect.
   */
  public static final double COLD = 4;

  /** Nanoseconds to read pmin and pmax of one stretch, taken as twice {@link #RANK}. */
  public static final double BOUNDS = 2 * Costs.RANK;

  /**
   * Nanoseconds for each window to search for one peptide with one mismatch alone. Benchmark row
   * "loose query".
   */
  public static final double LOOSE_QUERY = 0.5;

  /**
   * Nanoseconds for each window of a pass that ranges for one group of letters share. Benchmark row
   * "range pass".
   */
  public static final double RANGE_PASS = 0.9;

  /** Nanoseconds to find the list of one key in the lookup tables. Benchmark row "lookup". */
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
   * Nanoseconds to test one block against the envelopes, among consecutive blocks. Benchmark row
   * "envelope sweep".
   */
  public static final double ENVELOPE_SWEEP = 3;

  /**
   * Nanoseconds to test one block against the envelopes, among scattered blocks. Benchmark row
   * "envelope sift".
   */
  public static final double ENVELOPE_SIFT = 7;

  /**
   * Nanoseconds for each window to read one bit of each symbol from the lanes. Benchmark row "lane
   * plane".
   */
  public static final double LANE_PLANE = 0.01;

  /**
   * Nanoseconds for each window to record whether it passed the counters of the lanes. Benchmark
   * row "lane marking".
   */
  public static final double LANE_MARKING = 0.006;

  /**
   * Nanoseconds for each window of one bitwise step in working out which symbols of the lanes
   * belong to a set. Benchmark row "indicator pass".
   */
  public static final double INDICATOR_PASS = 0.004;

  /**
   * Nanoseconds to judge a window that lies far from the previous one, apart from counting its
   * symbols. Benchmark row "candidate".
   */
  public static final double CANDIDATE = 110;

  /**
   * Nanoseconds to compare the counts of a window with one term of a query. Benchmark row
   * "verdict".
   */
  public static final double VERDICT_TERM = 2;

  /**
   * Nanoseconds to move a counted window to another start, apart from counting symbols. Benchmark
   * row "move".
   */
  public static final double MOVE = 20;

  /**
   * Nanoseconds that a move takes on top of {@link #MOVE}, if it leaves the cached part of the
   * text. Benchmark row "far move".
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
