package io.parikh.internal.search.query;

import io.parikh.internal.index.reader.OpenIndex;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives the shards of one search their compilers. Shards that number their symbols alike share one,
 * which remembers what it has compiled, so a batch is not compiled anew for each of a thousand
 * shards. Not safe across threads.
 */
public final class ShardCompilers {
  /**
   * The most compilers that are kept, one for each numbering of the symbols. Small protein shards
   * differ in which rare letters they have, and so in their numbering.
   */
  private static final int MOST_ALPHABETS = 16;

  /** A generous estimate of the heap that one query takes when compiled for both strands. */
  private static final int QUERY_BYTES = 2048;

  /**
   * The number of compiled queries that fit an eighth of the heap. It is worked out once, since
   * asking the JVM for the heap's size takes a tenth as long as the quickest search.
   */
  private static final long MOST_QUERIES = Runtime.getRuntime().maxMemory() / 8 / QUERY_BYTES;

  private final List<QueryCompiler> kept = new ArrayList<>();

  /**
   * The most {@link QueryCompiler}s that may be kept, so that the compiled queries which they hold
   * fit an eighth of the heap.
   */
  private final long room;

  /** Prepares for a search of {@code queries} queries in {@code shards} shards. */
  public ShardCompilers(int shards, int queries) {
    room = shards == 1 ? 0 : Math.min(MOST_ALPHABETS, MOST_QUERIES / Math.max(1, queries));
  }

  /** Returns a compiler for the alphabet of {@code shard}. */
  public QueryCompiler of(OpenIndex shard) {
    for (QueryCompiler compiler : kept) {
      if (compiler.serves(shard.sections().table())) {
        return compiler;
      }
    }
    QueryCompiler compiler = QueryCompiler.of(shard);
    if (kept.size() < room) {
      compiler.remember();
      kept.add(compiler);
    }
    return compiler;
  }
}
