package io.parikh.internal.search.run;

import io.parikh.internal.search.kernel.Kernels;
import io.parikh.model.BatchExplanation;
import java.util.Arrays;
import java.util.function.Consumer;

/** Collects what a search did in each shard, and at its end hands that to the caller's listener. */
final class SearchLog {
  private final ShardLog[] shards;
  private final Kernels kernels;
  private final Consumer<BatchExplanation> listener;
  private boolean reported;

  SearchLog(int shards, int queries, Kernels kernels, Consumer<BatchExplanation> listener) {
    this.shards = new ShardLog[shards];
    Arrays.setAll(this.shards, shard -> new ShardLog(queries));
    this.kernels = kernels;
    this.listener = listener;
  }

  ShardLog of(int shard) {
    return shards[shard];
  }

  /** Gives the listener the explanation of each shard in turn. Later calls do nothing. */
  void report() {
    if (!reported) {
      reported = true;
      for (int shard = 0; shard < shards.length; shard++) {
        listener.accept(shards[shard].explain(shard, kernels.title()));
      }
    }
  }
}
