package io.parikh.internal.search.batch;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.Method;
import io.parikh.internal.search.task.Delivery;
import io.parikh.internal.search.task.SearchTask;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the text for queries that name Parikh vectors of up to 64 lengths. Either all are
 * exact, or all allow one mismatch. It holds a hash table of the queries of each length, which its
 * tasks share.
 */
final class SharedJob implements PassJob {
  static final int MAX_LENGTHS = 64;

  /**
   * The work that this job reports to the progress meter for each symbol of the text and each query
   * length, as a multiple of that of searching for a single query.
   */
  static final int WORK = (int) (Costs.SHARED_PASS / Costs.SHORT_QUERY);

  final OpenIndex index;
  final Sections sections;

  /**
   * A 64-bit hash value for each symbol. Their sum over a window is the hash of its Parikh vector.
   */
  final long[] weights;

  /** The hash table of the queries of each window length, from the shortest up. */
  final List<QueryTable> lengths = new ArrayList<>();

  final int longest;

  /**
   * For each table of {@link #lengths}, its matches if the lookup tables gave them, or null if it
   * needs a scan of the text.
   */
  final @Nullable LookedUp[] lookedUp;

  /**
   * Whether the {@link #weights} give different hashes to all Parikh vectors of one length. That is
   * possible if the counts fit side by side in 64 bits. Equal hashes then prove a match, and the
   * window need not be counted.
   */
  final boolean injective;

  /** Whether every query allows one substitution. */
  final boolean mismatch;

  /**
   * Whether the tasks merge overlapping or touching matches into regions and count those
   * themselves, without reporting any window. That needs each strand of a query to match a single
   * Parikh vector.
   */
  final boolean countsRegions;

  private final StrandedQueries strandedQueries;

  private final List<VectorGroup> groups;
  private final Delivery delivery;

  /**
   * Builds a hash table of the queries in each of {@code groups}. The groups must have the same
   * search method, and distinct lengths in increasing order.
   */
  SharedJob(OpenIndex index, List<VectorGroup> groups, Delivery delivery) {
    this.groups = groups;
    this.delivery = delivery;
    Method method = groups.get(0).method();
    countsRegions = method == Method.SHARED_PASS && delivery.goal() == Delivery.Goal.REGION_COUNT;
    mismatch = method == Method.MISMATCH_PASS;
    this.index = index;
    sections = index.sections();
    longest = groups.get(groups.size() - 1).length();
    lookedUp = new LookedUp[groups.size()];
    weights = new long[sections.table().size()];
    int field = Bits.width(longest);
    injective = (long) field * (weights.length - 1) <= 64;
    // If the counts fit in 64 bits, give each symbol a field of bits in the sum. Symbol 0 needs
    // none, since the length fixes its count. Multiplying by an odd number mixes the bits for
    // hashing, and keeps distinct sums distinct.
    Arrays.setAll(
        weights,
        symbol ->
            !injective
                ? Bits.random(symbol)
                : symbol == 0 ? 0 : 0x9E3779B97F4A7C15L << (field * (symbol - 1)));
    for (VectorGroup group : groups) {
      lengths.add(new QueryTable(group.length(), group.requests(), weights, mismatch));
    }
    strandedQueries =
        new StrandedQueries(
            groups.stream()
                .flatMap(group -> group.requests().stream())
                .mapToInt(VectorGroup.Request::strandedQuery));
  }

  /**
   * Reads from the lookup tables the matches of each query length that has at most {@link
   * VectorGroup#mostLookups} distinct vectors, on up to {@code threads} threads. The matches may
   * take an eighth of the heap. A length whose lookups take too much time or heap is left to the
   * scan of the text.
   */
  void lookUp(int threads) {
    if (groups.stream().allMatch(group -> group.mostLookups() == 0)) {
      return;
    }
    Meter meter = delivery.meter();
    int room =
        (int)
            Math.min(1 << 24, Runtime.getRuntime().maxMemory() / (8 * Long.BYTES) / lengths.size());
    AtomicInteger next = new AtomicInteger();
    OrderedWork.runEach(
        Math.min(threads, lengths.size()),
        meter,
        worker -> {
          for (int number = next.getAndIncrement();
              number < lengths.size();
              number = next.getAndIncrement()) {
            QueryTable vectors = lengths.get(number);
            VectorGroup group = groups.get(number);
            if (vectors.size() <= group.mostLookups()) {
              lookedUp[number] =
                  index.<@Nullable LookedUp>read(
                      () -> LookedUp.of(sections, vectors, group.lookupAllowance(), room, meter));
            }
          }
        });
  }

  @Override
  public Method method() {
    return groups.get(0).method();
  }

  @Override
  public IntStream queries() {
    return strandedQueries.queries();
  }

  @Override
  public boolean lookedUp(long length) {
    for (int number = 0; number < lookedUp.length; number++) {
      if (lengths.get(number).length == length) {
        return lookedUp[number] != null;
      }
    }
    return false;
  }

  /**
   * Returns whether the lookup tables left some query length unanswered, so that the text must be
   * scanned.
   */
  @Override
  public boolean scans() {
    return Arrays.asList(lookedUp).contains(null);
  }

  @Override
  public long windows() {
    return sections.table().length() - lengths.get(0).length + 1;
  }

  @Override
  public boolean isSatisfied() {
    return strandedQueries.areSatisfied(delivery.totals());
  }

  @Override
  public SearchTask task(long from, long to, LongConsumer progress) {
    return new SharedTask(
        this,
        from,
        to,
        !countsRegions && (delivery.keepsWindows() || delivery.isLimited()),
        progress);
  }

  /**
   * Returns the number of window starts that a {@link SharedTask} handles at a time, from one array
   * of prefix sums of the symbols' hash values.
   */
  int pieceLength() {
    return Math.max(1 << 14, 2 * longest);
  }

  @Override
  public long grain() {
    return 8L * pieceLength();
  }
}
