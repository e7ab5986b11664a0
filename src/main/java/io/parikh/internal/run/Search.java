package io.parikh.internal.run;

import io.parikh.internal.bounds.BoundsDecision;
import io.parikh.internal.criteria.Criteria;
import io.parikh.internal.criteria.QueryCompiler;
import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.plan.Planner;
import io.parikh.internal.task.QueryTotals;
import io.parikh.internal.work.LazyStreams;
import io.parikh.model.Engine;
import io.parikh.model.Explanation;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One batch of queries on some indexes. Every query is checked before the first result. */
public record Search(List<OpenIndex> shards, List<Query> queries, SearchOptions options) {
  private static final Set<Strand> BOTH = EnumSet.allOf(Strand.class);

  /** Throws if an index is closed, or cannot serve a query. */
  public void check() {
    checkFrom(0);
  }

  private void checkFrom(int shard) {
    for (OpenIndex index : shards.subList(shard, shards.size())) {
      index.checkOpen();
      QueryCompiler compiler = index.compiler();
      for (Query query : queries) {
        Planner.check(index, query, compiler.check(query), options.engine());
      }
    }
  }

  public long[] count() {
    QueryTotals totals = new QueryTotals(queries.size(), options.limit());
    if (options.merge()) {
      try (MatchSource regions = matches(totals, BOTH)) {
        Match region = regions.next();
        while (region != null) {
          region = regions.next();
        }
      }
    } else {
      // Making its jobs checks the first index.
      checkFrom(1);
      for (OpenIndex index : shards) {
        count(index, queries, totals);
      }
    }
    return totals.toArray();
  }

  private void count(OpenIndex index, List<Query> batch, QueryTotals totals) {
    try (Pipeline pipeline = pipeline(index, batch, totals, BOTH, false)) {
      for (Pipeline.Turn turn = pipeline.next(); turn != null; turn = pipeline.next()) {
        do {
          turn.task().drainCounts(totals);
        } while (pipeline.resume(turn));
      }
    }
  }

  private Pipeline pipeline(
      OpenIndex index, List<Query> batch, QueryTotals totals, Set<Strand> strands, boolean keep) {
    index.checkOpen();
    return new Pipeline(
        index,
        new BatchJobs(index, batch, strands, options.engine(), totals),
        totals,
        keep,
        options.threads());
  }

  public boolean[] contains() {
    check();
    boolean[] found = new boolean[queries.size()];
    for (OpenIndex index : shards) {
      QueryCompiler compiler = index.compiler();
      boolean tabled = options.engine() == Engine.AUTO && index.bounds() != null;
      // A query that is settled counts as full, which keeps it out of the search.
      QueryTotals totals = new QueryTotals(found.length, 1);
      BitSet settled = new BitSet();
      for (int i = 0; i < found.length; i++) {
        if (tabled && !found[i]) {
          Collection<Criteria> strands =
              QueryJob.of(index, compiler, i, queries.get(i), BOTH, Engine.AUTO).strands().values();
          BoundsDecision decision = BoundsDecision.of(index, strands);
          if (decision != null) {
            found[i] = index.read(() -> strands.stream().anyMatch(decision::contains));
            settled.set(i);
          }
        }
        totals.add(i, found[i] || settled.get(i) ? 1 : 0);
      }
      count(index, queries, totals);
      for (int i = settled.nextClearBit(0); i < found.length; i = settled.nextClearBit(i + 1)) {
        found[i] = totals.isFull(i);
      }
    }
    return found;
  }

  public Stream<Match> find() {
    boolean twoSearches = options.merge() && queries.stream().anyMatch(Query::bothStrands);
    MatchSource source =
        twoSearches
            ? strandsApart()
            : matches(new QueryTotals(queries.size(), options.limit()), BOTH);
    return LazyStreams.lazily(source::next).onClose(source::close);
  }

  private MatchSource matches(QueryTotals totals, Set<Strand> strands) {
    check();
    return MatchSource.concat(
        shards.size(),
        shard ->
            new ShardMatches(
                shards.get(shard),
                shard,
                pipeline(shards.get(shard), queries, totals, strands, true),
                totals,
                options.merge()));
  }

  private MatchSource strandsApart() {
    check();
    return MatchSource.concat(
        queries.size(),
        query -> {
          Search one = new Search(shards, List.of(queries.get(query)), options);
          return new StrandMerger(
              query,
              one.matches(new QueryTotals(1, options.limit()), Set.of(Strand.FORWARD)),
              one.matches(new QueryTotals(1, options.limit()), Set.of(Strand.REVERSE)),
              options.limit());
        });
  }

  /** Counts the first query in the first index on this thread, and says how. */
  public Explanation explain() {
    check();
    OpenIndex index = shards.get(0);
    QueryJob job = QueryJob.of(index, index.compiler(), 0, queries.get(0), BOTH, options.engine());

    QueryTask task = job.task(0, job.windows(), false, Long.MAX_VALUE);
    return index.read(
        () -> {
          task.step(true);
          return task.explain(
              options.engine() == Engine.AUTO
                  && BoundsDecision.of(index, job.strands().values()) != null);
        });
  }
}
