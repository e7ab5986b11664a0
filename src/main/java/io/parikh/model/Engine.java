package io.parikh.model;

/** The search algorithm. All engines give the same matches. */
public enum Engine {
  /** Picks the fastest structures for each query and each part of the text. */
  AUTO,
  /** The sliding window with counters: linear in the text, for any query. */
  WINDOW,
  /**
   * The Jumping Algorithm over the inverted prefix table, which a compact index lacks. It serves
   * only queries that give a count for each letter: no groups, ranges or mismatches.
   */
  JUMP_TABLE,
  /** The Jumping Algorithm over the wavelet tree. It serves the same queries, on any index. */
  JUMP_WAVELET
}
