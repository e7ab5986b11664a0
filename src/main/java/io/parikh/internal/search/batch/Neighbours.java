package io.parikh.internal.search.batch;

import io.parikh.internal.search.query.CompiledQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lists the vectors within some substitutions of one. Over four symbols they are few: 13 for one
 * substitution and 55 for two. A window has just one vector, so a query is the sum of its
 * neighbours as exact queries.
 */
final class Neighbours {
  static final int MOST_SUBSTITUTIONS = 3;

  /** The neighbours that a vector may have within those. */
  static final int MOST = 147;

  private final long[] wanted;
  private final int[] packed;
  private final List<int[]> found = new ArrayList<>();

  private Neighbours(long[] wanted) {
    this.wanted = wanted;
    packed = new int[wanted.length];
  }

  /** The vectors that some query admit, each as by {@link CompiledQuery#packed}. */
  static List<int[]> of(VectorGroup.Request request, int alphabet) {
    long[] counts = new long[alphabet];
    for (int entry : request.vector()) {
      counts[entry >>> 16] = (entry & 0xFFFF) + 1;
    }
    Neighbours neighbours = new Neighbours(counts);
    neighbours.list(0, 0, request.substitutions(), request.substitutions());
    return neighbours.found;
  }

  /** Chooses the counts from one symbol on, given how many letters may still be lost and gained. */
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
