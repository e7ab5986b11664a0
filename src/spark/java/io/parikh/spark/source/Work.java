package io.parikh.spark.source;

import io.parikh.ParikhIndex;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.spark.files.TaskMachine;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The queries and settings that every task of a Spark table needs. Spark sends them to each
 * executor once.
 */
record Work(
    List<Asked> asked,
    long mismatches,
    boolean bothStrands,
    boolean merge,
    @Nullable String trim,
    TableRegions regions,
    long cacheSize,
    SerializableConfiguration conf)
    implements Serializable {
  /**
   * A query in a serializable form. {@code text} is the letters whose anagrams are wanted if {@code
   * isPattern}, and else the query as {@link Query#parse} reads it.
   */
  record Asked(String name, String text, boolean isPattern) implements Serializable {
    static Asked of(Query query) {
      return new Asked(
          query.name(), query.pattern().orElse(query.toString()), query.pattern().isPresent());
    }
  }

  List<Query> queries() {
    return asked.stream()
        .map(
            query ->
                (query.isPattern ? Query.anagramOf(query.text) : Query.parse(query.text))
                    .withName(query.name)
                    .withMismatches(mismatches)
                    .withBothStrands(bothStrands))
        .toList();
  }

  SearchOptions options(ShardPart part, ParikhIndex shard) {
    SearchOptions options =
        SearchOptions.defaults()
            .withMerge(merge)
            .withRegions(regions.in(shard))
            .withPart(part.part(), part.parts())
            .withProgress(TaskMachine.untilKilled());
    return trim == null ? options : options.withTrim(trim);
  }
}
