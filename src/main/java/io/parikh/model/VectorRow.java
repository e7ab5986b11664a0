package io.parikh.model;

import java.util.List;

/**
 * How many windows have one Parikh vector.
 *
 * @param length the window length
 * @param counts the count of each of the index's {@code symbols()}, in their order
 * @param windows the number of windows, at least 1
 */
public record VectorRow(long length, List<Long> counts, long windows) {
  /** Copies the list. */
  public VectorRow {
    counts = List.copyOf(counts);
  }
}
