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
 * Queries for vectors of up to 64 lengths, all exact or all with one mismatch, that share a pass.
 */
final class SharedJob implements PassJob {
  static final int MAX_LENGTHS = 64;

  /** The work of one length, as a multiple of that of one query alone. */
  static final int WORK = (int) (Costs.SHARED_PASS / Costs.SHORT_QUERY);

  final OpenIndex index;
  final Sections sections;
  final long[] weights;
  final List<QueryTable> lengths = new ArrayList<>();
  final int longest;

  /** For each length, its matches if the lookup tables gave them, or null if it needs the pass. */
  final @Nullable LookedUp[] lookedUp;

  /** Whether each symbol has a field of its own in a sum, so that equal sums prove a match. */
  final boolean injective;

  final boolean mismatch;

  /** Whether the tasks count joined regions themselves. Each strandedQuery then has one vector. */
  final boolean countsRegions;

  private final StrandedQueries strandedQueries;

  private final List<VectorGroup> groups;
  private final Delivery delivery;

  /**
   * Builds the hash tables of {@code groups}, which have one method, and distinct lengths in
   * increasing order.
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
    // The length fixes the first symbol's count. An odd factor spreads the fields and loses
    // nothing.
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
   * Finds the matches of the lengths for which the lookup tables pay, in a bounded part of the
   * heap.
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

  /** Whether some length needs the pass over the text. */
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

  /** The windows whose sums are worked out together. */
  int pieceLength() {
    return Math.max(1 << 14, 2 * longest);
  }

  @Override
  public long grain() {
    return 8L * pieceLength();
  }
}
