package io.parikh.internal.batch;

import io.parikh.internal.criteria.Criteria;
import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.index.Sections;
import io.parikh.internal.plan.Planner;
import io.parikh.internal.scan.Costs;
import io.parikh.internal.scan.LookupScan;
import io.parikh.internal.task.SearchJob;
import io.parikh.internal.work.Meter;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Sorts the queries of a batch into the groups that can share a pass, and makes their jobs. */
public final class Sharing {
  // One mismatch is shared in alphabets of these sizes, and from this length on. Otherwise so many
  // windows match that the lanes do better.
  private static final int FEWEST_LOOSE_SYMBOLS = 5;
  private static final int MOST_LOOSE_SYMBOLS = 128;
  private static final int SHORTEST_LOOSE = 6;

  /**
   * The vectors within one substitution that the filters of one job may hold, at 2 to 4 bytes each.
   */
  private static final int MOST_NEIGHBOURS = 3 << 20;

  private static final int MOST_RANGE_SYMBOLS = 256;

  private record Counter(int length, BitSet symbols) {}

  private final OpenIndex index;
  private final Sections sections;
  private final TreeMap<Integer, List<SharedJob.Request>> exact = new TreeMap<>();
  private final TreeMap<Integer, List<SharedJob.Request>> loose = new TreeMap<>();
  private final Map<Counter, List<RangeJob.Request>> ranges = new LinkedHashMap<>();

  private final int threads;
  private final Meter meter;

  /** Takes the threads and the meter of the search, on which a job may look its queries up. */
  public Sharing(OpenIndex index, int threads, Meter meter) {
    this.index = index;
    this.threads = threads;
    this.meter = meter;
    sections = index.sections();
  }

  /** Takes a query if it can share, given the criteria of its strands that can have a match. */
  public boolean offer(int query, long length, Map<Strand, Criteria> strands) {
    if (length > Criteria.LONGEST_PACKED) {
      return false;
    }
    boolean vectors = true;
    boolean nearVectors =
        length >= SHORTEST_LOOSE
            && sections.table().size() >= FEWEST_LOOSE_SYMBOLS
            && sections.table().size() <= MOST_LOOSE_SYMBOLS;
    for (Criteria criteria : strands.values()) {
      vectors &= criteria.isVector();
      nearVectors &= criteria.budget == 1 && criteria.namesOneVector();
    }
    if (!vectors && !nearVectors) {
      return offerRange(query, (int) length, strands);
    }
    for (Map.Entry<Strand, Criteria> strand : strands.entrySet()) {
      (vectors ? exact : loose)
          .computeIfAbsent((int) length, key -> new ArrayList<>())
          .add(
              new SharedJob.Request(
                  StrandedQueries.of(query, strand.getKey()), strand.getValue().packed()));
    }
    return true;
  }

  private boolean offerRange(int query, int length, Map<Strand, Criteria> strands) {
    Criteria.Term[] terms = strands.values().iterator().next().terms;
    if (terms.length == 0 || terms.length > 2 || sections.table().size() > MOST_RANGE_SYMBOLS) {
      return false;
    }
    BitSet symbols = new BitSet();
    Arrays.stream(terms[0].symbols()).forEach(symbols::set);
    if (!strands.values().stream().allMatch(criteria -> criteria.dependsOnlyOn(symbols::get))) {
      return false;
    }
    strands.forEach(
        (strand, criteria) ->
            ranges
                .computeIfAbsent(new Counter(length, symbols), key -> new ArrayList<>())
                .add(
                    new RangeJob.Request(
                        StrandedQueries.of(query, strand), criteria.rangeOf(symbols::get))));
    return true;
  }

  /**
   * Gives back the queries of the groups for which separate searches are cheaper.
   *
   * @param ordered whether the matches are wanted. Their order must not depend on the lookup
   *     tables, so those then have no say here, and serve a shared job from within.
   */
  public void release(BitSet separate, boolean ordered) {
    exact
        .entrySet()
        .removeIf(
            group ->
                released(
                    group.getValue(),
                    SharedJob.Request::asker,
                    Math.min(
                        Planner.vectorCost(sections, group.getKey()),
                        ordered
                            ? Double.MAX_VALUE
                            : LookupScan.typicalCost(sections, group.getKey(), index.isWhole())
                                / index.spans().size()),
                    Costs.SHARED_PASS,
                    separate));
    loose
        .entrySet()
        .removeIf(
            group ->
                released(
                    group.getValue(),
                    SharedJob.Request::asker,
                    Costs.LOOSE_QUERY,
                    2 * Costs.SHARED_PASS,
                    separate));
    ranges
        .entrySet()
        .removeIf(
            group ->
                released(
                    group.getValue(),
                    RangeJob.Request::asker,
                    Math.min(Costs.SHORT_QUERY, Costs.ENVELOPE_SIFT * 8 / group.getKey().length()),
                    Costs.RANGE_PASS,
                    separate));
  }

  /** Takes the costs for each window, of one query alone and of the pass. */
  private <T> boolean released(
      List<T> requests, ToIntFunction<T> asker, double alone, double pass, BitSet separate) {
    boolean cheaperAlone =
        requests.size() * (Costs.SEARCH_SETUP + alone * index.spans().size())
            < pass * index.spans().size();
    if (cheaperAlone) {
      requests.forEach(request -> separate.set(StrandedQueries.query(asker.applyAsInt(request))));
    }
    return cheaperAlone;
  }

  /** The work of all jobs for each symbol, where one query alone has 1. */
  public double work() {
    return (double) SharedJob.WORK * (exact.size() + loose.size())
        + (double) RangeJob.WORK * ranges.size();
  }

  /** Returns null after the last job. */
  public @Nullable SearchJob next() {
    if (!exact.isEmpty() || !loose.isEmpty()) {
      return exact.isEmpty() ? sharedJob(loose, true) : sharedJob(exact, false);
    }
    if (ranges.isEmpty()) {
      return null;
    }
    Counter counter = ranges.keySet().iterator().next();
    List<RangeJob.Request> requests =
        take(ranges, counter, RangeJob.MOST_ASKERS, RangeJob.Request::asker);
    boolean[] group = new boolean[sections.table().size()];
    counter.symbols().stream().forEach(symbol -> group[symbol] = true);
    return new RangeJob(index, counter.length(), group, requests);
  }

  private SharedJob sharedJob(
      SortedMap<Integer, List<SharedJob.Request>> groups, boolean mismatch) {
    SortedMap<Integer, List<SharedJob.Request>> taken = new TreeMap<>();
    long room = mismatch ? MOST_NEIGHBOURS : Long.MAX_VALUE;
    while (!groups.isEmpty()
        && taken.size() < SharedJob.MAX_LENGTHS
        && room > 0
        && !taken.containsKey(groups.firstKey())) {
      int length = groups.firstKey();
      long each =
          mismatch ? Math.min(length, sections.table().size()) * (long) sections.table().size() : 1;
      List<SharedJob.Request> requests =
          take(groups, length, room / each + 1, SharedJob.Request::asker);
      taken.put(length, requests);
      room -= each * requests.size();
    }
    SharedJob job = new SharedJob(index, taken, mismatch);
    job.lookUp(threads, meter);
    return job;
  }

  /** Removes about this many requests from a group. The strands of one query stay together. */
  private static <K, T> List<T> take(
      Map<K, List<T>> groups, K key, long most, ToIntFunction<T> asker) {
    List<T> all = Objects.requireNonNull(groups.get(key));
    int count = most > 0 && most < all.size() ? (int) most : all.size();
    count +=
        count < all.size()
                && StrandedQueries.query(asker.applyAsInt(all.get(count)))
                    == StrandedQueries.query(asker.applyAsInt(all.get(count - 1)))
            ? 1
            : 0;
    if (count == all.size()) {
      groups.remove(key);
    } else {
      groups.put(key, all.subList(count, all.size()));
    }
    return all.subList(0, count);
  }
}
