package io.parikh.internal.run;

import io.parikh.internal.batch.Compositions;
import io.parikh.internal.batch.SharedJob;
import io.parikh.internal.criteria.Criteria;
import io.parikh.internal.criteria.QueryCompiler;
import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.plan.Planner;
import io.parikh.internal.scan.Costs;
import io.parikh.internal.task.QueryTotals;
import io.parikh.internal.task.SearchJob;
import io.parikh.model.Engine;
import io.parikh.model.Query;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The jobs of a batch on one index: first the shared passes, then the other queries in order. */
final class BatchJobs {

  private final OpenIndex index;
  private final List<Query> queries;
  private final Set<Strand> strands;
  private final Engine engine;
  private final QueryCompiler compiler;
  private final TreeMap<Integer, List<SharedJob.Request>> shared = new TreeMap<>();
  private final BitSet separate = new BitSet();
  private int nextQuery;

  /** Checks every query, and sorts those that have not reached the limit. */
  BatchJobs(
      OpenIndex index,
      List<Query> queries,
      Set<Strand> strands,
      Engine engine,
      QueryTotals totals) {
    this.index = index;
    this.queries = queries;
    this.strands = strands;
    this.engine = engine;
    compiler = index.compiler();
    for (int number = 0; number < queries.size(); number++) {
      Query query = queries.get(number);
      Criteria forward = compiler.check(query);
      Planner.check(index, query, forward, engine);
      if (!totals.isFull(number)
          && !(engine == Engine.AUTO && queries.size() > 1 && share(number, query, forward))) {
        separate.set(number);
      }
    }
    shared
        .entrySet()
        .removeIf(
            group -> {
              double alone =
                  Costs.SEARCH_SETUP
                      + Planner.vectorCost(index.sections(), group.getKey()) * index.spans().size();
              boolean cheaperAlone =
                  group.getValue().size() * alone < Costs.SHARED_PASS * index.spans().size();
              if (cheaperAlone) {
                group.getValue().forEach(request -> separate.set(request.asker() >>> 1));
              }
              return cheaperAlone;
            });
  }

  private boolean share(int number, Query query, Criteria forward) {
    Criteria reverse = query.bothStrands() ? compiler.compile(query, Strand.REVERSE) : forward;
    if (query.length() > Compositions.MAX_LENGTH
        || !isShareable(forward)
        || !isShareable(reverse)) {
      return false;
    }
    for (Strand strand : strands) {
      Criteria criteria = strand == Strand.FORWARD ? forward : reverse;
      if ((strand == Strand.FORWARD || query.bothStrands()) && index.sections().mayHold(criteria)) {
        shared
            .computeIfAbsent((int) query.length(), length -> new ArrayList<>())
            .add(
                new SharedJob.Request(
                    2 * number + (strand == Strand.FORWARD ? 0 : 1), Compositions.pack(criteria)));
      }
    }
    return true;
  }

  private boolean isShareable(Criteria criteria) {
    return criteria.isVector() || !index.sections().mayHold(criteria);
  }

  /** The work of all jobs, in the unit in which their tasks report it. */
  double work() {
    return (separate.cardinality() + (double) SharedJob.WORK * shared.size())
        * index.spans().size();
  }

  /** The number of jobs with a search of their own. */
  int separateJobs() {
    return separate.cardinality();
  }

  @Nullable SearchJob next() {
    if (!shared.isEmpty()) {
      SortedMap<Integer, List<SharedJob.Request>> group = new TreeMap<>();
      while (!shared.isEmpty() && group.size() < SharedJob.MAX_LENGTHS) {
        Map.Entry<Integer, List<SharedJob.Request>> shortest = shared.pollFirstEntry();
        group.put(shortest.getKey(), shortest.getValue());
      }
      return new SharedJob(index, group);
    }
    int number = separate.nextSetBit(nextQuery);
    if (number < 0) {
      return null;
    }
    nextQuery = number + 1;
    return QueryJob.of(index, compiler, number, queries.get(number), strands, engine);
  }
}
