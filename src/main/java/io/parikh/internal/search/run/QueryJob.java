package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.plan.Planner;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.task.Delivery;
import io.parikh.internal.search.task.SearchJob;
import io.parikh.model.Strand;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The search of one index for one query that shares no pass over the text with others.
 *
 * @param query its index in the batch
 * @param length the length of its windows, in symbols
 * @param strands the query compiled for each strand that can have a match, of which there is at
 *     least one
 * @param log where to note which methods ran, or null if no explanation is wanted
 */
record QueryJob(
    Planner planner,
    int query,
    long length,
    Map<Strand, CompiledQuery> strands,
    Delivery delivery,
    @Nullable ShardLog log)
    implements SearchJob {
  OpenIndex index() {
    return planner.index();
  }

  @Override
  public long windows() {
    return index().sections().table().length() - length + 1;
  }

  @Override
  public boolean isSatisfied() {
    return delivery.totals().isFull(query);
  }

  @Override
  public QueryTask task(long from, long to, LongConsumer progress) {
    return new QueryTask(this, from, to, progress);
  }

  @Override
  public boolean scans() {
    return index().sections().lookup() == null || index().read(this::someStrandScans);
  }

  private boolean someStrandScans() {
    for (CompiledQuery strand : strands.values()) {
      if (!ScanRunner.ofRange(planner, strand, 0, windows(), delivery.keepsWindows()).looksUp()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long grain() {
    return index().sections().chunkLength();
  }
}
