package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.plan.Planner;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.search.task.SearchJob;
import io.parikh.model.Engine;
import io.parikh.model.Query;
import io.parikh.model.Strand;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * One query with a search of its own.
 *
 * @param strands the criteria of each strand that can have a match
 */
record QueryJob(
    OpenIndex index, int query, long length, Map<Strand, CompiledQuery> strands, Engine engine)
    implements SearchJob {
  /**
   * Makes the job of a query that has passed its check, given the criteria of its forward strand.
   */
  static QueryJob of(
      OpenIndex index,
      QueryCompiler compiler,
      int number,
      Query query,
      CompiledQuery forward,
      Set<Strand> wanted,
      Engine engine) {
    Map<Strand, CompiledQuery> strands = new EnumMap<>(Strand.class);
    for (Strand strand : wanted) {
      if (strand == Strand.FORWARD || query.bothStrands()) {
        CompiledQuery criteria =
            strand == Strand.FORWARD ? forward : compiler.compile(query, strand);
        if (criteria.isPossible(index.sections())) {
          strands.put(strand, criteria);
        }
      }
    }
    return new QueryJob(index, number, query.length(), strands, engine);
  }

  /** Compiles a query that has passed its check, for both strands. */
  static QueryJob of(OpenIndex index, QueryCompiler compiler, Query query, Engine engine) {
    return of(
        index,
        compiler,
        0,
        query,
        compiler.compile(query, Strand.FORWARD),
        EnumSet.allOf(Strand.class),
        engine);
  }

  @Override
  public long windows() {
    return strands.isEmpty() ? 0 : index.sections().table().length() - length + 1;
  }

  @Override
  public boolean isSatisfied(QueryTotals totals) {
    return totals.isFull(query);
  }

  @Override
  public QueryTask task(long from, long to, boolean keep, long limit, LongConsumer progress) {
    return new QueryTask(this, from, to, keep, limit, progress);
  }

  @Override
  public boolean scans(boolean keep) {
    return index.sections().lookup() == null
        || index.read(
            () ->
                strands.values().stream()
                    .anyMatch(
                        criteria ->
                            Planner.lookUp(index, criteria, engine, 0, windows(), keep) == null));
  }

  @Override
  public long grain() {
    return index.sections().chunkLength();
  }
}
