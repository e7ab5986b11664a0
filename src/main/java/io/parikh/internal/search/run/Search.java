package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Selection;
import io.parikh.internal.search.kernel.KernelChoice;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.plan.EngineLimits;
import io.parikh.internal.search.plan.Planner;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.query.ShardCompilers;
import io.parikh.internal.search.task.Delivery;
import io.parikh.internal.search.task.Delivery.Goal;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.work.LazyStreams;
import io.parikh.internal.work.Meter;
import io.parikh.model.BatchExplanation;
import io.parikh.model.Explanation;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One batch of queries on some indexes, the shards, which are searched one after another. Every
 * query is checked before the first result.
 *
 * @param kernels the inner loops to use, which only tests choose
 */
public record Search(
    List<OpenIndex> shards, List<Query> queries, SearchOptions options, Kernels kernels) {
  private static final Set<Strand> BOTH = EnumSet.allOf(Strand.class);

  /**
   * Makes a search with the inner loops, plain or vector, that all searches of this process share.
   */
  public Search(List<OpenIndex> shards, List<Query> queries, SearchOptions options) {
    this(shards, queries, options, KernelChoice.shared());
  }

  /**
   * Throws if a shard is closed or cannot serve a query, or if a region lies in no shard. It builds
   * no section of a temporary index.
   */
  public void check() {
    checkFrom(0);
  }

  /**
   * Checks as {@link #check} does, but tests the queries against only the shards from number {@code
   * first} on.
   */
  private void checkFrom(int first) {
    ShardCompilers compilers = new ShardCompilers(shards.size(), queries.size());
    for (int shard = first; shard < shards.size(); shard++) {
      checkQueries(shards.get(shard), compilers.of(shards.get(shard)));
    }
    Selection.check(shards, options.regions());
  }

  private void checkQueries(OpenIndex index, QueryCompiler compiler) {
    index.checkOpen();
    for (Query query : queries) {
      EngineLimits.check(index, query, compiler.check(query), compiler, options.engine());
    }
    if (options.trim().isPresent()) {
      compiler.group(options.trim().get(), Strand.FORWARD);
    }
  }

  /**
   * Returns the number of matches, or of merged regions, of each query, up to {@link
   * SearchOptions#limit}.
   */
  public long[] count() {
    // Planning checks the queries against the first shard, so that a single query need be compiled
    // only once.
    checkFrom(options.merge() ? 0 : 1);
    Goal goal =
        !options.merge()
            ? Goal.WINDOW_COUNT
            : options.trim().isEmpty() ? Goal.REGION_COUNT : Goal.TRIMMED_REGION_COUNT;
    return new Run().count(goal, options.limit());
  }

  /** Returns whether each query has a match. */
  public boolean[] contains() {
    check();
    long[] counts = new Run().count(Goal.EXISTENCE, 1);
    boolean[] found = new boolean[counts.length];
    for (int query = 0; query < found.length; query++) {
      found[query] = counts[query] > 0;
    }
    return found;
  }

  /** Returns the matches of all queries, which are searched for as the stream is read. */
  public Stream<Match> find() {
    check();
    return new Run().find();
  }

  /**
   * Counts the matches of the only query in the only shard, on this thread, and returns that count
   * with the methods that ran. A region of the options that the shard lacks is ignored.
   */
  public Explanation explain() {
    checkQueries(shards.get(0), QueryCompiler.of(shards.get(0)));
    List<BatchExplanation> heard = new ArrayList<>();
    Run run =
        new Search(shards, queries, options.withThreads(1).withExplanations(heard::add), kernels)
        .new Run();
    run.count(Goal.WINDOW_COUNT, Long.MAX_VALUE);
    Explanation counted = heard.get(0).queries().get(0);
    Planner planner = run.planner(0);
    QueryCompiler compiler = QueryCompiler.of(planner.index());
    Query query = queries.get(0);
    Map<Strand, CompiledQuery> strands =
        compiler.possibleStrands(query, compiler.check(query), BOTH, planner.index().sections());
    return new Explanation(
        counted.plan(), counted.matches(), counted.jumps(), planner.boundsPay(strands.values()));
  }

  /**
   * Returns whether the merged regions of {@code query} are found by a separate search of each
   * strand. In one search of both, a long region on one strand would keep all regions found
   * meanwhile on the other waiting in memory. Long regions arise by chance only for a query with
   * ranges, groups of letters or many mismatches.
   */
  private boolean needsStrandsApart(Query query) {
    return options.merge()
        && query.bothStrands()
        && (!query.isExact()
            || query.mismatches() > query.length() / 16
            || query.terms().stream().anyMatch(term -> term.letters().length() > 1));
  }

  /**
   * One execution of the search. It holds the shards as prepared for searching, the progress meter,
   * and the log of the methods that ran.
   */
  private final class Run {
    private final @Nullable SearchLog log;
    private final Views views;
    private final ShardCompilers compilers = new ShardCompilers(shards.size(), queries.size());
    private final Meter meter;

    Run() {
      Consumer<BatchExplanation> listener = options.explanations().orElse(null);
      log =
          listener == null ? null : new SearchLog(shards.size(), queries.size(), kernels, listener);
      views = new Views(shards, queries, options, log);
      meter =
          new Meter(options.progress(), "search")
              .sparingFirstStep()
              .begin("searching", Meter.WHOLE);
    }

    Planner planner(int shard) {
      return new Planner(views.open(shard), options.engine(), kernels);
    }

    /**
     * Plans the jobs that search shard number {@code shard} for the queries {@code some}, which are
     * those of the batch from index {@code first} on.
     */
    private BatchJobs jobs(int shard, List<Query> some, int first, Delivery delivery) {
      return new BatchJobs(
          planner(shard),
          compilers.of(shards.get(shard)),
          some,
          delivery.part(views.share(shard)),
          options.threads(),
          log == null ? null : log.of(shard).from(first));
    }

    /**
     * Returns, for each query, the count that {@code goal} asks for, summed over all shards and
     * capped at {@code limit}.
     */
    long[] count(Goal goal, long limit) {
      Delivery delivery =
          new Delivery(goal, BOTH, new QueryTotals(queries.size(), limit), meter, 1);
      long[] counts = delivery.totals().toArray();
      for (int shard = 0; shard < views.size(); shard++) {
        long[] before = log == null ? counts : counts.clone();
        count(jobs(shard, queries, 0, delivery), shard);
        for (int query = 0; log != null && query < counts.length; query++) {
          log.of(shard).found(query, counts[query] - before[query]);
        }
      }
      finish();
      return counts;
    }

    private void count(BatchJobs jobs, int shard) {
      if (jobs.delivery().keepsWindows()) {
        MatchSource regions = new ShardMatches(jobs, shard, options);
        while (regions.next() != null) {
          // The matches are merged into regions and counted in the totals as they are found, so
          // there is nothing to do here.
        }
        return;
      }
      jobs.answerFromBounds();
      Pipeline pipeline = new Pipeline(jobs, options.threads());
      for (Pipeline.Turn turn = pipeline.next(); turn != null; turn = pipeline.next()) {
        do {
          turn.task().drainCounts(jobs.delivery().totals());
        } while (pipeline.resume(turn));
      }
    }

    Stream<Match> find() {
      QueryTotals totals = new QueryTotals(queries.size(), options.limit());
      List<Integer> apart = new ArrayList<>();
      for (int query = 0; query < queries.size(); query++) {
        if (needsStrandsApart(queries.get(query))) {
          apart.add(query);
          // Mark the query as having reached its limit, so that the search of the whole batch skips
          // it. Its strands are searched apart later.
          totals.add(query, options.limit());
        }
      }
      double each = 1.0 / Math.max(1, queries.size());
      Delivery common = new Delivery(Goal.MATCHES, BOTH, totals, meter, 1 - each * apart.size());
      MatchSource source =
          MatchSource.concat(
              apart.size() + 1,
              step ->
                  step == 0
                      ? matches(queries, 0, common)
                      : strandsApart(apart.get(step - 1), each));
      return LazyStreams.lazily(() -> next(source)).onClose(meter::cancel);
    }

    private @Nullable Match next(MatchSource source) {
      Match match = source.next();
      if (match == null) {
        finish();
      } else if (log != null) {
        log.of(match.shard()).found(match.query(), 1);
      }
      return match;
    }

    /**
     * Returns the matches in all shards of the queries {@code some}, which are those of the batch
     * from index {@code first} on.
     */
    private MatchSource matches(List<Query> some, int first, Delivery delivery) {
      return MatchSource.concat(
          views.size(),
          shard -> new ShardMatches(jobs(shard, some, first, delivery), shard, options));
    }

    /**
     * Returns the merged regions of query number {@code query}, from a separate search of each
     * strand. The two searches together make up the fraction {@code share} of the progress.
     */
    private MatchSource strandsApart(int query, double share) {
      return new StrandMerger(
          query,
          oneStrand(query, Strand.FORWARD, share / 2),
          oneStrand(query, Strand.REVERSE, share / 2),
          options.limit());
    }

    private MatchSource oneStrand(int query, Strand strand, double share) {
      QueryTotals totals = new QueryTotals(1, options.limit());
      return matches(
          List.of(queries.get(query)),
          query,
          new Delivery(Goal.MATCHES, Set.of(strand), totals, meter, share));
    }

    private void finish() {
      meter.finish();
      if (log != null) {
        log.report();
      }
    }
  }
}
