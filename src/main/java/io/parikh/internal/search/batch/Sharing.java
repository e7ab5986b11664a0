package io.parikh.internal.search.batch;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.EnvelopeScan;
import io.parikh.internal.search.scan.LookupScan;
import io.parikh.internal.search.task.SearchJob;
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

  /** The heap for each neighbour of a query, in the requests and in a job's table. */
  private static final int NEIGHBOUR_BYTES = 200;

  /**
   * The most neighbours that one job lists. It is fixed, since the order of the rows depends on it.
   */
  private static final int MOST_LISTED = (32 << 20) / NEIGHBOUR_BYTES;

  /** A query on one strand that stands for its {@link Neighbours}. */
  private record Near(int asker, CompiledQuery criteria) {}

  private record Counter(int length, BitSet symbols) {}

  private final OpenIndex index;
  private final Sections sections;
  private final TreeMap<Integer, List<SharedJob.Request>> exact = new TreeMap<>();
  private final TreeMap<Integer, List<SharedJob.Request>> loose = new TreeMap<>();
  private final TreeMap<Integer, List<Near>> near = new TreeMap<>();
  private final Map<Counter, List<RangeJob.Request>> ranges = new LinkedHashMap<>();

  private final int threads;
  private final Meter meter;

  private final boolean countsRegions;

  /**
   * Starts without queries.
   *
   * @param threads those of the search, on which a job may look its queries up
   * @param countsRegions whether all that is wanted is the number of joined regions
   */
  public Sharing(OpenIndex index, int threads, Meter meter, boolean countsRegions) {
    this.countsRegions = countsRegions;
    this.index = index;
    this.threads = threads;
    this.meter = meter;
    sections = index.sections();
  }

  /** Takes a query if it can share, given the criteria of its strands that can have a match. */
  public boolean offer(int query, long length, Map<Strand, CompiledQuery> strands) {
    if (length > CompiledQuery.LONGEST_PACKED) {
      return false;
    }
    boolean vectors = true;
    boolean nearVectors =
        length >= SHORTEST_LOOSE
            && sections.table().size() >= FEWEST_LOOSE_SYMBOLS
            && sections.table().size() <= MOST_LOOSE_SYMBOLS;
    boolean fewNeighbours = sections.table().size() < FEWEST_LOOSE_SYMBOLS;
    for (CompiledQuery criteria : strands.values()) {
      fewNeighbours &=
          criteria.budget <= Neighbours.MOST_SUBSTITUTIONS && criteria.namesOneVector();
      vectors &= criteria.isVector();
      nearVectors &= criteria.budget == 1 && criteria.namesOneVector();
    }
    if (!vectors && fewNeighbours) {
      strands.forEach(
          (strand, criteria) ->
              near.computeIfAbsent((int) length, key -> new ArrayList<>())
                  .add(new Near(StrandedQueries.of(query, strand), criteria)));
      return true;
    }
    if (!vectors && !nearVectors) {
      return offerRange(query, (int) length, strands);
    }
    for (Map.Entry<Strand, CompiledQuery> strand : strands.entrySet()) {
      (vectors ? exact : loose)
          .computeIfAbsent((int) length, key -> new ArrayList<>())
          .add(
              new SharedJob.Request(
                  StrandedQueries.of(query, strand.getKey()), strand.getValue().packed()));
    }
    return true;
  }

  private boolean offerRange(int query, int length, Map<Strand, CompiledQuery> strands) {
    CompiledQuery.Term[] terms = strands.values().iterator().next().terms;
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
    boolean dna = sections.table().isQuaternary();
    // The lengths of one pass share the sums of its windows.
    double pass =
        Costs.SHARED_LENGTH + (Costs.SHARED_PASS - Costs.SHARED_LENGTH) / Math.max(1, exact.size());
    exact
        .entrySet()
        .removeIf(
            group -> {
              double scan =
                  Math.min(
                      dna ? Costs.SHORT_QUERY : Costs.COLD * Costs.FILTERED_QUERY,
                      Costs.COLD * EnvelopeScan.vectorCost(sections, group.getKey()));
              double lookup =
                  ordered
                      ? Double.MAX_VALUE
                      : LookupScan.typicalCost(sections, group.getKey(), index.isWhole())
                          / index.spans().size();
              return released(
                  group.getValue(),
                  SharedJob.Request::asker,
                  Math.min(scan, lookup),
                  pass,
                  separate);
            });
    near.entrySet()
        .removeIf(
            group ->
                released(
                    group.getValue(),
                    Near::asker,
                    Math.min(
                        Costs.LOOSE_QUERY, 8 * EnvelopeScan.vectorCost(sections, group.getKey())),
                    2 * Costs.SHARED_PASS,
                    separate));
    loose
        .entrySet()
        .removeIf(
            group ->
                released(
                    group.getValue(),
                    SharedJob.Request::asker,
                    Costs.COLD * Costs.LOOSE_QUERY,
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

  /**
   * Marks the queries of a group as separate if that is cheaper, and returns whether it is.
   *
   * @param alone the cost for each window of one query alone
   * @param pass the cost for each window of the group's pass
   */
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
    return (double) SharedJob.WORK * (exact.size() + near.size() + loose.size())
        + (double) RangeJob.WORK * ranges.size();
  }

  /** Returns null after the last job. */
  public @Nullable SearchJob next() {
    if (!exact.isEmpty() || !loose.isEmpty()) {
      return exact.isEmpty() ? sharedJob(loose, true) : sharedJob(exact, false);
    }
    if (!near.isEmpty()) {
      return neighbourJob();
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
    return lookedUp(new SharedJob(index, taken, mismatch, countsRegions && !mismatch));
  }

  private SharedJob neighbourJob() {
    SortedMap<Integer, List<SharedJob.Request>> taken = new TreeMap<>();
    for (int room = MOST_LISTED;
        !near.isEmpty() && taken.size() < SharedJob.MAX_LENGTHS && room > 0; ) {
      int length = near.firstKey();
      for (Near query : take(near, length, room / Neighbours.MOST + 1, Near::asker)) {
        for (int[] vector : Neighbours.of(query.criteria())) {
          taken
              .computeIfAbsent(length, key -> new ArrayList<>())
              .add(new SharedJob.Request(query.asker(), vector));
          room--;
        }
      }
    }
    return lookedUp(new SharedJob(index, taken, false, false));
  }

  private SharedJob lookedUp(SharedJob job) {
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
