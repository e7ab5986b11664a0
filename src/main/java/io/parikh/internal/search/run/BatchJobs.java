package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.batch.Sharing;
import io.parikh.internal.search.plan.Planner;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.search.task.SearchJob;
import io.parikh.internal.work.Meter;
import io.parikh.model.Engine;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The jobs of a batch on one index: first the shared passes, then the other queries in order. */
final class BatchJobs {
  private final OpenIndex index;
  private final List<Query> queries;
  private final Set<Strand> strands;
  private final Engine engine;
  private final QueryCompiler compiler;
  private final Sharing sharing;
  private final BitSet separate = new BitSet();
  private int nextQuery;

  /** The last query that was checked. A single query is thus compiled only once. */
  private @Nullable QueryJob last;

  /**
   * Checks every query, and sorts those that have not reached the limit.
   *
   * @param keep whether the windows are wanted, and not only their number
   * @param countsRegions whether they are wanted only to count the regions that they join into
   */
  BatchJobs(
      OpenIndex index,
      List<Query> queries,
      Set<Strand> strands,
      SearchOptions options,
      QueryTotals totals,
      boolean keep,
      boolean countsRegions,
      Meter meter) {
    this.index = index;
    this.queries = queries;
    this.strands = strands;
    engine = options.engine();
    compiler = QueryCompiler.of(index);
    sharing = new Sharing(index, options.threads(), meter, countsRegions);
    for (int number = 0; number < queries.size(); number++) {
      Query query = queries.get(number);
      CompiledQuery forward = compiler.check(query);
      Planner.check(index, query, forward, engine);
      if (!totals.isFull(number)) {
        last = QueryJob.of(index, compiler, number, query, forward, strands, engine);
        if (engine != Engine.AUTO
            || queries.size() == 1
            || !sharing.offer(number, query.length(), last.strands())) {
          separate.set(number);
        }
      }
    }
    if (queries.size() > 1) {
      sharing.release(separate, keep);
    }
  }

  /** The work of all jobs, in the unit in which their tasks report it. */
  double work() {
    return (separate.cardinality() + sharing.work()) * index.spans().size();
  }

  /** The number of jobs with a search of their own. */
  int separateJobs() {
    return separate.cardinality();
  }

  @Nullable SearchJob next() {
    SearchJob shared = sharing.next();
    int number = separate.nextSetBit(nextQuery);
    if (shared != null || number < 0) {
      return shared;
    }
    nextQuery = number + 1;
    Query query = queries.get(number);
    return last != null && last.query() == number
        ? last
        : QueryJob.of(
            index,
            compiler,
            number,
            query,
            compiler.compile(query, Strand.FORWARD),
            strands,
            engine);
  }
}
