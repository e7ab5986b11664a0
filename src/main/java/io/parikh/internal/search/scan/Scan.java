package io.parikh.internal.search.scan;

/** One method of finding the windows that match. */
public interface Scan {

  /**
   * Reports the matches that start in a range, which lies within one chunk of the text.
   *
   * @param credit a method whose speed depends on the text pays from it, and stops when it is spent
   * @return the start up to which every window has been judged; it may lie past the range
   */
  long scan(long from, long to, Hits hits, Credit credit);

  /** Whether any range of a chunk costs as much as all of it. */
  default boolean takesWholeChunks() {
    return false;
  }
}
