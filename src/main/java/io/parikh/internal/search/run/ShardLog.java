package io.parikh.internal.search.run;

import io.parikh.internal.search.batch.PassJob;
import io.parikh.internal.search.plan.BatchPlan;
import io.parikh.internal.search.plan.ViewPlan;
import io.parikh.internal.search.scan.Method;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.model.BatchExplanation;
import io.parikh.model.Explanation;
import io.parikh.model.Query;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Notes what really ran for each query of a batch in one shard, and puts it into words. Safe across
 * threads.
 */
final class ShardLog {
  /**
   * What has run so far in one shard. Each array has an entry for each query, and all fields are
   * guarded by this object's lock.
   */
  private static final class Notes {
    final List<String> steps = new ArrayList<>();

    /**
     * For each search method, the number of windows that it has covered for each query. Queries
     * that shared a pass over the text have 0.
     */
    final Map<Method, long[]> covered = new EnumMap<>(Method.class);

    /**
     * For each query that was not scanned for on its own, the words that say how it was answered,
     * such as "shared pass #1", or null if none were noted.
     */
    final @Nullable String[] answeredBy;

    final long[] jumps;
    final long[] results;
    final BitSet byBounds = new BitSet();
    int passes;

    Notes(int queries) {
      answeredBy = new String[queries];
      jumps = new long[queries];
      results = new long[queries];
    }
  }

  private final Notes notes;

  /**
   * The index in the whole batch of the query that callers of this object number 0. It is added to
   * each query number that they pass.
   */
  private final int firstQuery;

  /** Starts an empty log for a batch of {@code queries} queries. */
  ShardLog(int queries) {
    this(new Notes(queries), 0);
  }

  private ShardLog(Notes notes, int firstQuery) {
    this.notes = notes;
    this.firstQuery = firstQuery;
  }

  /**
   * Returns a view that writes to this log, for a search of a part of the batch, whose query 0 is
   * the batch's query {@code first}.
   */
  ShardLog from(int first) {
    return first == 0 ? this : new ShardLog(notes, firstQuery + first);
  }

  /**
   * Notes that the shard was made ready as {@code plan} says, for which the index sections {@code
   * built} had to be built.
   */
  void prepared(ViewPlan plan, Set<SectionType> built) {
    StringJoiner names = new StringJoiner(", ", "built the sections: ", "");
    built.forEach(type -> names.add(type.name().toLowerCase(Locale.ROOT)));
    synchronized (notes) {
      if (!built.isEmpty()) {
        notes.steps.add(names.toString());
      }
      if (plan.excerpt()) {
        notes.steps.add("searched an excerpt: a copy of the regions, with lanes of its own");
      }
    }
  }

  /**
   * Notes which queries {@code plan} answers without a search. {@code queries} is the number of
   * queries that it covers.
   */
  void planned(BatchPlan plan, int queries) {
    synchronized (notes) {
      for (int query = 0; query < queries; query++) {
        if (plan.isRuledOut(query)) {
          notes.answeredBy[firstQuery + query] =
              "no search, as the totals of the text rule out a match";
        }
      }
      for (int query = plan.nextByBounds(0); query >= 0; query = plan.nextByBounds(query + 1)) {
        notes.answeredBy[firstQuery + query] = Method.BOUNDS.toString();
        notes.byBounds.set(firstQuery + query);
      }
    }
  }

  /**
   * Notes that the job {@code pass} answers some of the batch's {@code queries} together, under a
   * name such as "shared pass #1". It also notes which of them the job read from the lookup tables
   * instead of scanning the text.
   */
  void shared(PassJob pass, List<Query> queries) {
    BitSet served = new BitSet();
    pass.queries().forEach(served::set);
    synchronized (notes) {
      String name = pass.method() + " #" + ++notes.passes;
      String instead = Method.LOOKUP + ", in place of " + name;
      long shortest = Long.MAX_VALUE;
      long longest = 0;
      int lookedUp = 0;
      for (int query = served.nextSetBit(0); query >= 0; query = served.nextSetBit(query + 1)) {
        long length = queries.get(query).length();
        shortest = Math.min(shortest, length);
        longest = Math.max(longest, length);
        lookedUp += pass.lookedUp(length) ? 1 : 0;
        notes.answeredBy[firstQuery + query] = pass.lookedUp(length) ? instead : name;
      }
      notes.steps.add(
          name
              + ": "
              + served.cardinality()
              + (served.cardinality() == 1 ? " query" : " queries")
              + " of length "
              + shortest
              + (longest > shortest ? " to " + longest : "")
              + (lookedUp > 0 ? ", " + lookedUp + " of them looked up instead" : ""));
    }
  }

  /**
   * Notes that {@code method} has searched {@code windows} more windows for query number {@code
   * query}, with {@code jumps} more jumps of the Jumping Algorithm.
   */
  void scanned(int query, Method method, long windows, long jumps) {
    synchronized (notes) {
      long[] covered = notes.covered.computeIfAbsent(method, key -> new long[notes.jumps.length]);
      covered[firstQuery + query] += windows;
      notes.jumps[firstQuery + query] += jumps;
    }
  }

  /** Notes {@code results} more results of {@code query}. */
  void found(int query, long results) {
    synchronized (notes) {
      notes.results[firstQuery + query] += results;
    }
  }

  /**
   * Returns all notes in words, as those of shard number {@code shard}. {@code kernels} is the name
   * of the inner loops in use, plain or vector.
   */
  BatchExplanation explain(int shard, String kernels) {
    // Most queries of a large batch get the same description, so each distinct one is kept only
    // once.
    Map<String, String> plans = new HashMap<>();
    List<Explanation> queries = new ArrayList<>();
    synchronized (notes) {
      for (int query = 0; query < notes.results.length; query++) {
        String plan =
            plans.computeIfAbsent(methodsOf(query), methods -> methods + "; kernels: " + kernels);
        queries.add(
            new Explanation(
                plan, notes.results[query], notes.jumps[query], notes.byBounds.get(query)));
      }
      return new BatchExplanation(shard, notes.steps, queries);
    }
  }

  /**
   * Returns, in words, the methods that scanned for query number {@code query}, with the percentage
   * of its windows that each covered. If none did, it says how the query was answered.
   */
  private String methodsOf(int query) {
    long all = 0;
    for (long[] windows : notes.covered.values()) {
      all += windows[query];
    }
    if (all == 0) {
      return Objects.requireNonNullElse(
          notes.answeredBy[query],
          "no search, as the query had its answer already or no window fits the regions");
    }
    StringJoiner methods = new StringJoiner(", ");
    for (Map.Entry<Method, long[]> method : notes.covered.entrySet()) {
      long windows = method.getValue()[query];
      if (windows > 0) {
        methods.add(
            String.format(Locale.ROOT, "%s %.1f%%", method.getKey(), 100.0 * windows / all));
      }
    }
    return methods.toString();
  }
}
