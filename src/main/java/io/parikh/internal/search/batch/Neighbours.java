package io.parikh.internal.search.batch;

import io.parikh.internal.search.query.CompiledQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lists the neighbours of a Parikh vector: the vectors that it becomes by up to a given number of
 * substitutions, itself included. Over four symbols they are few: 13 for one substitution and 55
 * for two. A window has just one vector, so searching for each neighbour as an exact query finds
 * every match once.
 */
final class Neighbours {

  /**
   * The most mismatches that a query may allow and still be answered by listing every Parikh vector
   * that it matches.
   */
  static final int MOST_SUBSTITUTIONS = 3;

  /**
   * The most Parikh vectors over four symbols that lie within {@link #MOST_SUBSTITUTIONS}
   * substitutions of a given one, itself included.
   */
  static final int MOST = 147;

  private final long[] wanted;
  private final int[] packed;
  private final List<int[]> found = new ArrayList<>();

  private Neighbours(long[] wanted) {
    this.wanted = wanted;
    packed = new int[wanted.length];
  }

  /**
   * Returns every Parikh vector over {@code alphabet} symbols that lies within the allowed
   * substitutions of the vector of {@code request}, each encoded as by {@link
   * CompiledQuery#packed}.
   */
  static List<int[]> of(VectorGroup.Request request, int alphabet) {
    long[] counts = new long[alphabet];
    for (int entry : request.vector()) {
      counts[entry >>> 16] = (entry & 0xFFFF) + 1L;
    }
    Neighbours neighbours = new Neighbours(counts);
    neighbours.list(0, 0, request.substitutions(), request.substitutions());
    return neighbours.found;
  }

  /**
   * Adds to {@link #found} every vector that results from changing the wanted counts of the symbols
   * from {@code symbol} on, and keeps the length. The first {@code entries} of {@link #packed} hold
   * the counts chosen for the earlier symbols. Up to {@code losses} more letters may be taken away,
   * and {@code gains} more added.
   */
  private void list(int symbol, int entries, long losses, long gains) {
    if (symbol == wanted.length) {
      if (losses == gains) {
        found.add(Arrays.copyOf(packed, entries));
      }
      return;
    }
    for (long change = -Math.min(losses, wanted[symbol]); change <= gains; change++) {
      long count = wanted[symbol] + change;
      packed[entries] = symbol << 16 | ((int) (count - 1) & 0xFFFF);
      list(
          symbol + 1,
          entries + (count > 0 ? 1 : 0),
          losses + Math.min(0, change),
          gains - Math.max(0, change));
    }
  }
}
