package io.parikh.internal.search.scan;

/**
 * One method of finding the windows that match a query. An instance serves one query on one strand
 * and one thread, and is given ranges in increasing order.
 */
public interface Scan {

  /**
   * Reports to {@code hits} the matches that start in [{@code from}, {@code to}). The range lies
   * within one chunk, the piece of up to two million symbols that is searched at a time.
   *
   * @param credit an account of time. A method whose speed depends on the text pays from it, and
   *     stops early when it is spent.
   * @return the first start that has not been searched. It is below {@code to} if the credit ran
   *     out. It may also lie past {@code to}, and then the matches up to it have been reported too.
   */
  long scan(long from, long to, Hits hits, Credit credit);

  /**
   * Returns whether searching any part of a chunk, the piece of text that is searched at a time,
   * costs as much as all of it. The scan is then offered the rest of the chunk at once.
   */
  default boolean takesWholeChunks() {
    return false;
  }
}
