package io.parikh.internal.search.jumping;

/**
 * Converts between the length of a prefix of the text and its Parikh vector, the count of each
 * symbol in it. These are the two operations that the Jumping Algorithm needs, under the names in
 * its paper.
 */
public interface Prefixes {
  /**
   * Writes the count of each symbol among the text's first {@code position} symbols into {@code
   * vector}.
   *
   * @param vector on entry, a lower bound on each count, which may speed up the search; zeros will
   *     do
   */
  void prv(long position, long[] vector);

  /**
   * Returns the length of the shortest prefix of the text that holds each symbol s at least {@code
   * vector[s]} times. No count may exceed that symbol's total in the text.
   */
  long firstFit(long[] vector);
}
