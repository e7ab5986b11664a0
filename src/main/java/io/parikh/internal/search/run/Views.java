package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.plan.Planner;
import io.parikh.internal.search.plan.ViewPlan;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.work.Meter;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Prepares each shard of a search for reading. The resulting view has the index sections that its
 * {@link ViewPlan} names, and is narrowed to the regions, and the part of a split search, that the
 * {@link SearchOptions} select.
 */
final class Views {
  private final List<OpenIndex> shards;
  private final SearchOptions options;
  private final OpenIndex[] ready;
  private final ViewPlan[] plans;
  private long symbols;

  /**
   * Decides which index sections each of {@code shards} needs for {@code queries}, and has
   * temporary indexes build those that they lack, as one stage of progress.
   *
   * @param log where to note what was built, or null if no explanation is wanted
   */
  Views(
      List<OpenIndex> shards, List<Query> queries, SearchOptions options, @Nullable SearchLog log) {
    this.shards = shards;
    this.options = options;
    ready = new OpenIndex[shards.size()];
    plans = new ViewPlan[shards.size()];
    long building = 0;
    for (int shard = 0; shard < plans.length; shard++) {
      OpenIndex index = shards.get(shard);
      index.checkOpen();
      plans[shard] = Planner.view(index, queries, options);
      Set<SectionType> unbuilt = index.unbuilt(plans[shard].sections());
      building += unbuilt.size() * index.spans().size();
      symbols += index.spans().size();
      if (log != null) {
        log.of(shard).prepared(plans[shard], unbuilt);
      }
    }
    Meter meter = new Meter(options.progress(), "build");
    if (building > 0) {
      meter.begin("indexing", building);
    }
    for (int shard = 0; shard < plans.length; shard++) {
      ready[shard] = shards.get(shard).including(plans[shard].sections(), meter);
    }
  }

  int size() {
    return plans.length;
  }

  /** Returns the fraction of all symbols that shard number {@code shard} holds. */
  double share(int shard) {
    return shards.get(shard).spans().size() / (double) symbols;
  }

  /**
   * Returns shard number {@code shard}, narrowed to the text that is to be searched. If its plan
   * calls for a heap copy of the regions, this call makes that copy.
   */
  OpenIndex open(int shard) {
    OpenIndex index = ready[shard];
    index.checkOpen();
    if (plans[shard].excerpt()) {
      return index.excerptOf(options.regions());
    }
    OpenIndex view = index.within(options.regions());
    return options.parts() > 1 ? view.part(options.part(), options.parts()) : view;
  }
}
