package io.parikh.internal.search.jumping;

/**
 * The paper's two functions on the prefixes of the text. A vector has one count for each symbol.
 */
public interface Prefixes {
  /**
   * Finds prv(position), the Parikh vector of a prefix.
   *
   * @param vector holds a lower bound on entry, which may narrow the search, and then the result
   */
  void prv(long position, long[] vector);

  /**
   * The length of the shortest prefix with at least these counts, none above its symbol's total.
   */
  long firstFit(long[] vector);
}
