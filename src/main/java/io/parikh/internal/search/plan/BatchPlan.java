package io.parikh.internal.search.plan;

import io.parikh.internal.search.batch.QueryGroup;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.model.Strand;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How each query of a batch is answered in one index: from the stored least and greatest counts of
 * a group of letters (the pmin/pmax tables), in a pass over the text with other queries, by a
 * search of its own, or not at all. A query is identified by its index in the batch. One that has
 * already reached its limit on results is in no part of the plan.
 */
public final class BatchPlan {
  private final List<QueryGroup> groups;
  private final BitSet alone;
  private final BitSet byBounds;
  private final BitSet ruledOut;
  private final @Nullable Map<Strand, CompiledQuery> onlyQuery;

  BatchPlan(
      List<QueryGroup> groups,
      BitSet alone,
      BitSet byBounds,
      BitSet ruledOut,
      @Nullable Map<Strand, CompiledQuery> onlyQuery) {
    this.groups = groups;
    this.alone = alone;
    this.byBounds = byBounds;
    this.ruledOut = ruledOut;
    this.onlyQuery = onlyQuery;
  }

  /**
   * Returns the groups of queries that each share one pass over the text, in the order in which
   * they run.
   */
  public List<QueryGroup> groups() {
    return groups;
  }

  /**
   * Returns the first query from number {@code from} on that is searched alone, by a {@link
   * ScanPlan} of its own, or -1.
   */
  public int nextAlone(int from) {
    return alone.nextSetBit(from);
  }

  /**
   * Returns the number of queries that are searched alone, and not in a pass shared with others.
   */
  public int aloneCount() {
    return alone.cardinality();
  }

  /**
   * Returns the first query from number {@code from} on that needs no search because the index's
   * stored least and greatest counts tell whether it occurs, or -1.
   */
  public int nextByBounds(int from) {
    return byBounds.nextSetBit(from);
  }

  /**
   * Returns the number of queries that need no search because the index's stored least and greatest
   * counts tell whether they occur.
   */
  public int byBoundsCount() {
    return byBounds.cardinality();
  }

  /**
   * Returns whether query number {@code query} needs no search, since it contradicts itself, the
   * text has too few of its letters, or no window of its length is free of barriers and record
   * ends.
   */
  public boolean isRuledOut(int query) {
    return ruledOut.get(query);
  }

  /**
   * Returns the batch's query, compiled for each strand that can have a match, so that it need not
   * be compiled again. Returns null unless the batch has just one query and that is still to be
   * answered.
   */
  public @Nullable Map<Strand, CompiledQuery> onlyQuery() {
    return onlyQuery;
  }

  @Override
  public String toString() {
    return "passes "
        + groups
        + ", alone "
        + alone
        + ", by bounds "
        + byBounds
        + ", ruled out "
        + ruledOut;
  }
}
