package io.parikh.internal.search.bounds;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.structure.BoundsTable;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Costs;
import io.parikh.model.Bounds;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Says whether a query occurs from pmin and pmax alone, with no search. */
public record BoundsDecision(BoundsTable table, Stretches stretches) {
  /**
   * Returns null if the index has no tables, if a strand asks about more than their group, or if a
   * search is quicker.
   */
  public static @Nullable BoundsDecision of(OpenIndex index, Collection<CompiledQuery> strands) {
    BoundsTable table = index.bounds();
    return table != null
            && strands.stream()
                .allMatch(
                    criteria ->
                        criteria.dependsOnlyOn(table::inGroup)
                            && pays(index, table, criteria.length))
        ? new BoundsDecision(table, index.sections().stretches())
        : null;
  }

  /**
   * The tables are read stretch by stretch, and a length that they do not store takes a slow pass.
   */
  private static boolean pays(OpenIndex index, BoundsTable table, long length) {
    long symbols = index.spans().size();
    double cost =
        Costs.BOUNDS * index.sections().stretches().count()
            + (length > table.storedLength() ? Costs.COUNT_SYMBOL * symbols : 0);
    return cost <= 2 * Costs.SEARCH_SETUP + Costs.SHORT_QUERY / 4 * symbols;
  }

  /** By the interval lemma, every count between a stretch's bounds occurs in that stretch. */
  public boolean contains(CompiledQuery criteria) {
    CompiledQuery.Range wanted = criteria.rangeOf(table::inGroup);
    for (long stretch = 0; stretch < stretches.count(); stretch++) {
      if (stretches.end(stretch) - stretches.start(stretch) >= criteria.length) {
        Bounds bounds = table.of(stretch, criteria.length);
        if (Math.max(bounds.min(), wanted.min()) <= Math.min(bounds.max(), wanted.max())) {
          return true;
        }
      }
    }
    return false;
  }
}
