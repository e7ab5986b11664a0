package io.parikh.internal.search.scan;

/**
 * What the steps of a search cost. The costs steer the plan and never change an answer, so they
 * need be right only within a factor of two or so.
 *
 * <p>The unit is the nanosecond, on one warm thread. Each constant says what one unit of work is,
 * and which row of {@code bin/benchmark costs} times that work.
 */
public final class Costs {
  /** For each window of the sliding-window engine. Row "window". */
  public static final double WINDOW = 6;

  /** For each window of an exact query that is too short for the envelopes. Row "short query". */
  public static final double SHORT_QUERY = 0.06;

  /** The same in an alphabet of more than four symbols. Row "filtered query". */
  public static final double FILTERED_QUERY = 0.15;

  /** For each query that gets a search of its own, whatever the text. Row "search set-up". */
  public static final double SEARCH_SETUP = 10_000;

  /** For each window and length of a pass that queries share. Row "shared pass". */
  public static final double SHARED_PASS = 3.5;

  /** The part of that which each further length of the pass costs. Row "shared length". */
  public static final double SHARED_LENGTH = 1.5;

  /**
   * How many times as long separate searches in a large alphabet take in a new process, where their
   * many kernels are compiled as they run. A pass is one loop. The suite "cliffs" shows the effect.
   */
  public static final double COLD = 4;

  /** For each stretch whose pmin and pmax are read. Row "rank", twice. */
  public static final double BOUNDS = 2 * Costs.RANK;

  /** For each window of a peptide with one mismatch, searched alone. Row "loose query". */
  public static final double LOOSE_QUERY = 0.5;

  /** For each window of a pass that the ranges of one group share. Row "range pass". */
  public static final double RANGE_PASS = 0.9;

  /** For each key that is looked up in the lookup tables. Row "lookup". */
  public static final double LOOKUP = 30;

  /** For each core that a lookup finds, to check the windows around it. Row "core". */
  public static final double CORE = 25;

  /** For each position of a list that needs no check. Row "posting". */
  public static final double POSTING = 6;

  /** For each jump, and each symbol of the alphabet. Row "jump". */
  public static final double JUMP = 50;

  /** For each block of the envelopes that is tested in a run of blocks. Row "envelope sweep". */
  public static final double ENVELOPE_SWEEP = 3;

  /** For each block of the envelopes that is tested from a list. Row "envelope sift". */
  public static final double ENVELOPE_SIFT = 7;

  /** For each window, to read one plane of the lanes. Row "lane plane". */
  public static final double LANE_PLANE = 0.01;

  /** For each window, to note which lanes passed. Row "lane marking". */
  public static final double LANE_MARKING = 0.006;

  /** For each window, to combine two planes into an indicator. Row "indicator pass". */
  public static final double INDICATOR_PASS = 0.004;

  /**
   * For each candidate far from the previous one, without counting its symbols. Row "candidate".
   */
  public static final double CANDIDATE = 110;

  /** For each term of a verdict on a window's counts. Row "verdict". */
  public static final double VERDICT_TERM = 2;

  /** For each move of a counted window. Row "move". */
  public static final double MOVE = 20;

  /** For each move that leaves the cached part of the text, on top of that. Row "far move". */
  public static final double FAR_MOVE = 80;

  /** For each leaf of the wavelet tree, to rank both ends of a window. Row "rank". */
  public static final double RANK = 60;

  /** For each two-bit symbol that is counted. Row "count, 2 bits". */
  public static final double COUNT_QUAD = 0.15;

  /** For each wider symbol that is counted. Row "count, 8 bits". */
  public static final double COUNT_SYMBOL = 1.8;

  private Costs() {}
}
