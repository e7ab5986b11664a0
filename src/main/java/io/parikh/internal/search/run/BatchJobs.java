package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.batch.PassJob;
import io.parikh.internal.search.batch.PassJobs;
import io.parikh.internal.search.bounds.BoundsDecision;
import io.parikh.internal.search.plan.BatchPlan;
import io.parikh.internal.search.plan.Planner;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.task.Delivery;
import io.parikh.internal.search.task.SearchJob;
import io.parikh.model.Query;
import io.parikh.model.Strand;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the {@link BatchPlan} of one index. It makes the jobs one at a time: first the shared
 * passes, and then the queries that are searched alone, in the order of the batch.
 */
final class BatchJobs {
  private final Planner planner;
  private final OpenIndex index;
  private final List<Query> queries;
  private final Delivery delivery;
  private final @Nullable ShardLog log;
  private final BatchPlan plan;
  private final @Nullable PassJobs passes;
  private final LongConsumer progress;
  private final QueryCompiler compiler;
  private int nextQuery;

  /**
   * Checks {@code queries}, and has {@code planner} plan them.
   *
   * @param compiler a compiler for the alphabet of the planner's index
   * @param threads the most threads on which queries that share a pass over the text may use the
   *     lookup tables instead
   * @param log where to note what runs, or null if no explanation is wanted
   */
  BatchJobs(
      Planner planner,
      QueryCompiler compiler,
      List<Query> queries,
      Delivery delivery,
      int threads,
      @Nullable ShardLog log) {
    this.planner = planner;
    this.compiler = compiler;
    this.queries = queries;
    this.delivery = delivery;
    this.log = log;
    index = planner.index();
    plan = planner.batch(queries, compiler, delivery);
    passes = plan.groups().isEmpty() ? null : new PassJobs(index, plan.groups(), delivery, threads);
    double work = plan.aloneCount() + plan.byBoundsCount() + (passes == null ? 0 : passes.work());
    progress = delivery.meter().part(delivery.share(), work * index.spans().size());
    if (log != null) {
      log.planned(plan, queries.size());
    }
  }

  OpenIndex index() {
    return index;
  }

  Delivery delivery() {
    return delivery;
  }

  /** Returns the consumer to which the tasks of these jobs report the work that they have done. */
  LongConsumer progress() {
    return progress;
  }

  /** Returns the number of jobs that have one query each. */
  int separateJobs() {
    return plan.aloneCount();
  }

  /**
   * Answers, without a search, the queries that the plan leaves to the index's stored least and
   * greatest counts. It adds 1 to the total of each that occurs.
   */
  void answerFromBounds() {
    for (int number = plan.nextByBounds(0); number >= 0; number = plan.nextByBounds(number + 1)) {
      for (CompiledQuery strand : strandsOf(number).values()) {
        if (!delivery.totals().isFull(number)
            && index.read(() -> BoundsDecision.contains(index, strand))) {
          delivery.totals().add(number, 1);
        }
      }
      progress.accept(index.spans().size());
    }
  }

  /** Returns the next job, or null after the last. */
  @Nullable SearchJob next() {
    PassJob pass = passes == null ? null : passes.next();
    if (pass != null && log != null) {
      log.shared(pass, queries);
    }
    int number = plan.nextAlone(nextQuery);
    if (pass != null || number < 0) {
      return pass;
    }
    nextQuery = number + 1;
    return new QueryJob(
        planner, number, queries.get(number).length(), strandsOf(number), delivery, log);
  }

  /**
   * Returns query {@code number} compiled for each strand that can have a match. Unless it is the
   * only query, it is compiled again here, so that a large batch is never held in compiled form.
   */
  private Map<Strand, CompiledQuery> strandsOf(int number) {
    Map<Strand, CompiledQuery> only = plan.onlyQuery();
    if (only != null) {
      return only;
    }
    Query query = queries.get(number);
    return compiler.possibleStrands(
        query, compiler.compile(query, Strand.FORWARD), delivery.strands(), index.sections());
  }
}
