package io.parikh.internal.search.batch;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.search.task.SearchJob;
import io.parikh.internal.search.task.SearchTask;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Queries for vectors of up to 64 lengths, all exact or all with one mismatch, that share a pass.
 */
final class SharedJob implements SearchJob {
  static final int MAX_LENGTHS = 64;

  /** The work of one length, as a multiple of that of one query alone. */
  static final int WORK = (int) (Costs.SHARED_PASS / Costs.SHORT_QUERY);

  /** A packed vector, and which of the {@link StrandedQueries} wants it. */
  record Request(int asker, int[] vector) {}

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

  /** Whether the tasks count joined regions themselves. Each asker then has one vector. */
  final boolean countsRegions;

  private final StrandedQueries askers;

  SharedJob(
      OpenIndex index,
      SortedMap<Integer, List<Request>> requests,
      boolean mismatch,
      boolean countsRegions) {
    this.countsRegions = countsRegions;
    this.mismatch = mismatch;
    this.index = index;
    sections = index.sections();
    longest = requests.lastKey();
    lookedUp = new LookedUp[requests.size()];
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
    requests.forEach(
        (length, list) -> lengths.add(new QueryTable(length, list, weights, mismatch)));
    askers =
        new StrandedQueries(
            requests.values().stream().flatMap(List::stream).mapToInt(Request::asker));
  }

  /**
   * Finds the matches of the lengths for which the lookup tables pay, in a bounded part of the
   * heap.
   */
  void lookUp(int threads, Meter meter) {
    if (mismatch || sections.lookup() == null) {
      return;
    }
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
            lookedUp[number] =
                index.<@Nullable LookedUp>read(() -> LookedUp.of(index, vectors, room, meter));
          }
        });
  }

  /** Whether some length needs the pass over the text. */
  @Override
  public boolean scans(boolean keep) {
    return Arrays.asList(lookedUp).contains(null);
  }

  @Override
  public long windows() {
    return sections.table().length() - lengths.get(0).length + 1;
  }

  @Override
  public boolean isSatisfied(QueryTotals totals) {
    return askers.areSatisfied(totals);
  }

  @Override
  public SearchTask task(long from, long to, boolean keep, long limit, LongConsumer progress) {
    return new SharedTask(
        this, from, to, !countsRegions && (keep || limit < Long.MAX_VALUE), progress);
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
