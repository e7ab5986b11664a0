package io.parikh.internal.search.bounds;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.structure.BoundsTable;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Costs;
import io.parikh.model.Bounds;
import java.util.Objects;

/**
 * Says whether a query occurs without searching the text. It uses the pmin/pmax tables, which hold
 * the least and the greatest count of one group of letters among the windows of each length.
 */
public final class BoundsDecision {
  private BoundsDecision() {}

  /**
   * Estimates the nanoseconds that {@link #contains} takes, or returns the greatest double if
   * {@code index} has no tables of the least and greatest counts of a group of letters, or {@code
   * query} depends on more than that group's count. A length that the tables do not store takes a
   * slow pass over the text.
   */
  public static double cost(OpenIndex index, CompiledQuery query) {
    BoundsTable table = index.bounds();
    if (table == null || !query.dependsOnlyOn(table::inGroup)) {
      return Double.MAX_VALUE;
    }
    return Costs.BOUNDS * index.sections().stretches().count()
        + (query.length > table.storedLength() ? Costs.COUNT_SYMBOL * index.spans().size() : 0);
  }

  /**
   * Returns whether any window of {@code index} matches {@code query}, for which {@link #cost} must
   * be less than the greatest double. A count changes by at most one as a window slides, so in a
   * barrier-free part of the text every count from the stored least to the stored greatest occurs.
   */
  public static boolean contains(OpenIndex index, CompiledQuery query) {
    BoundsTable table = Objects.requireNonNull(index.bounds());
    Stretches stretches = index.sections().stretches();
    CompiledQuery.Range wanted = query.rangeOf(table::inGroup);
    for (long stretch = 0; stretch < stretches.count(); stretch++) {
      if (stretches.end(stretch) - stretches.start(stretch) >= query.length) {
        Bounds bounds = table.of(stretch, query.length);
        if (Math.max(bounds.min(), wanted.min()) <= Math.min(bounds.max(), wanted.max())) {
          return true;
        }
      }
    }
    return false;
  }
}
