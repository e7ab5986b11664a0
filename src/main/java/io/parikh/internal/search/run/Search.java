package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.Excerpt;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Selection;
import io.parikh.internal.search.bounds.BoundsDecision;
import io.parikh.internal.search.plan.Planner;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.scan.LookupScan;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.work.LazyStreams;
import io.parikh.internal.work.Meter;
import io.parikh.model.Engine;
import io.parikh.model.Explanation;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One batch of queries on some indexes. Every query is checked before the first result. */
public record Search(List<OpenIndex> shards, List<Query> queries, SearchOptions options) {
  private static final Set<Strand> BOTH = EnumSet.allOf(Strand.class);
  private static final Set<SectionType> ONE_QUERY = Set.of(SectionType.LANES);
  private static final Set<SectionType> BATCH = Set.of(SectionType.LANES, SectionType.ENVELOPES);

  /**
   * Has each temporary index build what the search reads. The envelopes steer the order of a
   * batch's rows.
   */
  public Search {
    Set<SectionType> needed =
        switch (options.engine()) {
          case AUTO -> queries.size() > 1 ? BATCH : ONE_QUERY;
          case WINDOW -> Set.of();
          case JUMP_TABLE -> Set.of(SectionType.INVERTED);
          case JUMP_WAVELET -> Set.of(SectionType.WAVELET);
        };
    List<OpenIndex> ready = new ArrayList<>(shards.size());
    for (OpenIndex shard : shards) {
      ready.add(shard.including(needed, options.progress()));
    }
    shards = ready;
  }

  /** Throws if an index is closed, or cannot serve a query. */
  public void check() {
    checkFrom(0);
  }

  private void checkFrom(int shard) {
    for (OpenIndex index : shards.subList(shard, shards.size())) {
      index.checkOpen();
      QueryCompiler compiler = QueryCompiler.of(index);
      for (Query query : queries) {
        Planner.check(index, query, compiler.check(query), options.engine());
      }
      if (options.trim().isPresent()) {
        compiler.group(options.trim().get(), Strand.FORWARD);
      }
    }
    Selection.check(shards, options.regions());
  }

  private Meter meter() {
    return new Meter(options.progress(), "search")
        .sparingFirstStep()
        .begin("searching", Meter.WHOLE);
  }

  /** The share of the work that falls on each shard. */
  private double[] shares() {
    double[] shares = new double[shards.size()];
    double all = 0;
    for (int shard = 0; shard < shares.length; shard++) {
      shares[shard] = shards.get(shard).spans().size();
      all += shares[shard];
    }
    for (int shard = 0; shard < shares.length; shard++) {
      shares[shard] /= all;
    }
    return shares;
  }

  /** The part of an index that the options leave to search. */
  private OpenIndex view(OpenIndex index) {
    index.checkOpen();
    if (options.parts() > 1) {
      return index.within(options.regions()).part(options.part(), options.parts());
    }
    long longest = options.engine() == Engine.AUTO ? 0 : Long.MAX_VALUE;
    for (Query query : queries) {
      longest = Math.max(longest, query.length());
    }
    if (options.regions().isWhole()) {
      return index;
    }
    // An excerpt of the regions has no lookup tables, so it is of no use where those are quicker.
    boolean lookedUp =
        queries.size() == 1
            && queries.get(0).isExact()
            && queries.get(0).mismatches() == 0
            && LookupScan.typicalCost(index.sections(), longest, false)
                < Planner.scanCost(
                    index.sections(), longest, index.select(options.regions()).spans().size());
    Excerpt excerpt = index.select(options.regions()).excerpt();
    boolean copied =
        !lookedUp
            && longest <= 2048
            && index.sections().lanes() != null
            && 3 * index.select(options.regions()).spans().size() <= excerpt.touchedSymbols()
            && index.read(excerpt::fits);
    return copied ? index.excerptOf(options.regions()) : index.within(options.regions());
  }

  private Pipeline pipeline(
      OpenIndex view,
      QueryTotals totals,
      Set<Strand> strands,
      boolean keep,
      boolean countsRegions,
      Meter meter,
      double share) {
    return new Pipeline(
        view,
        new BatchJobs(view, queries, strands, options, totals, keep, countsRegions, meter),
        totals,
        keep,
        options.threads(),
        meter,
        share);
  }

  public long[] count() {
    QueryTotals totals = new QueryTotals(queries.size(), options.limit());
    Meter meter = meter();
    if (options.merge()) {
      check();
      MatchSource regions = matches(totals, BOTH, true, meter, 1);
      while (regions.next() != null) {
        // Each region adds itself to the totals.
      }
    } else {
      // Making its jobs checks the first index.
      checkFrom(1);
      double[] shares = shares();
      for (int shard = 0; shard < shares.length; shard++) {
        count(view(shards.get(shard)), totals, meter, shares[shard]);
      }
    }
    meter.finish();
    return totals.toArray();
  }

  private void count(OpenIndex view, QueryTotals totals, Meter meter, double share) {
    Pipeline pipeline = pipeline(view, totals, BOTH, false, false, meter, share);
    for (Pipeline.Turn turn = pipeline.next(); turn != null; turn = pipeline.next()) {
      do {
        turn.task().drainCounts(totals);
      } while (pipeline.resume(turn));
    }
  }

  public boolean[] contains() {
    check();
    Meter meter = meter();
    double[] shares = shares();
    boolean[] found = new boolean[queries.size()];
    for (int shard = 0; shard < shares.length; shard++) {
      OpenIndex index = view(shards.get(shard));
      QueryCompiler compiler = QueryCompiler.of(index);
      boolean tabled = options.engine() == Engine.AUTO && index.bounds() != null;
      // A query that is settled counts as full, which keeps it out of the search.
      QueryTotals totals = new QueryTotals(found.length, 1);
      BitSet settled = new BitSet();
      for (int i = 0; i < found.length; i++) {
        if (tabled && !found[i]) {
          Collection<CompiledQuery> strands =
              QueryJob.of(index, compiler, queries.get(i), Engine.AUTO).strands().values();
          BoundsDecision decision = BoundsDecision.of(index, strands);
          if (decision != null) {
            found[i] = index.read(() -> strands.stream().anyMatch(decision::contains));
            settled.set(i);
            meter.part(shares[shard], found.length).accept(1);
          }
        }
        totals.add(i, found[i] || settled.get(i) ? 1 : 0);
      }
      count(
          index,
          totals,
          meter,
          shares[shard] * (found.length - settled.cardinality()) / Math.max(1, found.length));
      for (int i = settled.nextClearBit(0); i < found.length; i = settled.nextClearBit(i + 1)) {
        found[i] = totals.isFull(i);
      }
    }
    meter.finish();
    return found;
  }

  public Stream<Match> find() {
    check();
    Meter meter = meter();
    // A query that counts as full stays out of the common search.
    QueryTotals totals = new QueryTotals(queries.size(), options.limit());
    int[] apart =
        IntStream.range(0, options.merge() ? queries.size() : 0)
            .filter(query -> mayHoldBackMuch(queries.get(query)))
            .toArray();
    for (int query : apart) {
      totals.add(query, options.limit());
    }
    double share = 1.0 / Math.max(1, queries.size());
    MatchSource source =
        MatchSource.concat(
            apart.length + 1,
            step ->
                step > 0
                    ? strandsApart(apart[step - 1], meter, share)
                    : matches(totals, BOTH, false, meter, 1 - share * apart.length));
    return LazyStreams.lazily(
            () -> {
              Match match = source.next();
              if (match == null) {
                meter.finish();
              }
              return match;
            })
        .onClose(meter::cancel);
  }

  /**
   * A long region on one strand holds back those of the other, and only a loose query has regions
   * that are long by chance.
   */
  private static boolean mayHoldBackMuch(Query query) {
    return query.bothStrands()
        && (!query.isExact()
            || query.mismatches() > query.length() / 16
            || query.terms().stream().anyMatch(term -> term.letters().length() > 1));
  }

  private MatchSource matches(
      QueryTotals totals, Set<Strand> strands, boolean counting, Meter meter, double share) {
    double[] shares = shares();
    return MatchSource.concat(
        shards.size(),
        shard -> {
          OpenIndex view = view(shards.get(shard));
          return new ShardMatches(
              view,
              shard,
              pipeline(
                  view,
                  totals,
                  strands,
                  true,
                  counting && options.trim().isEmpty(),
                  meter,
                  share * shares[shard]),
              totals,
              options,
              counting);
        });
  }

  /** Searches a query's strands apart, for regions that are merged on both. */
  private MatchSource strandsApart(int query, Meter meter, double share) {
    Search one = new Search(shards, List.of(queries.get(query)), options);
    return new StrandMerger(
        query,
        one.matches(
            new QueryTotals(1, options.limit()), Set.of(Strand.FORWARD), false, meter, share / 2),
        one.matches(
            new QueryTotals(1, options.limit()), Set.of(Strand.REVERSE), false, meter, share / 2),
        options.limit());
  }

  /** Counts the first query in the first index on this thread, and says how. */
  public Explanation explain() {
    new Search(shards, queries, options.withRegions(RegionSet.whole())).check();
    OpenIndex index = view(shards.get(0));
    QueryJob job = QueryJob.of(index, QueryCompiler.of(index), queries.get(0), options.engine());
    QueryTask task =
        job.task(
            0,
            job.windows(),
            false,
            Long.MAX_VALUE,
            meter().part(1, (double) index.spans().size()));
    return index.read(
        () -> {
          task.step(true);
          return task.explain(
              options.engine() == Engine.AUTO
                  && BoundsDecision.of(index, job.strands().values()) != null);
        });
  }
}
