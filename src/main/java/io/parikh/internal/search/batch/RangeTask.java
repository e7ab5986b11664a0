package io.parikh.internal.search.batch;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.search.scan.SlidingTally;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.search.task.SearchTask;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Searches a range of starts for the queries of a {@link RangeJob}. If only the number of matches
 * is wanted, it tallies the windows by band, a run of counts that all match the same queries.
 * Otherwise it buffers runs of consecutive windows whose counts lie in the same band.
 */
final class RangeTask implements SearchTask {

  /**
   * A call of {@link #step} that works ahead of the caller stops once the buffer {@link #runs} has
   * more entries than this.
   */
  private static final int ENOUGH = 1 << 15;

  /** The most window starts that are searched between two reports of progress. */
  private static final int PIECE = 1 << 18;

  private final RangeJob job;
  private final long to;
  private final boolean keep;

  /**
   * Whether each query stops after some number of results. If so, a {@link #step} that only counts
   * matches returns early, so that the caller can check that limit.
   */
  private final boolean limited;

  private final LongConsumer progress;
  private final Extents extents;

  /**
   * The number of windows seen so far in each band, a run of counts that all match the same
   * queries: see {@link RangeJob#bandOf}.
   */
  private final long[] windows;

  private @Nullable SlidingTally tally;

  /** The next window start to search. */
  private long position;

  /**
   * The position after the last window start that {@link #list} examined, or -1 before its first
   * call. {@link #count} is the number of counted symbols in the window there.
   */
  private long counted = -1;

  private int count;

  /**
   * Two entries for each buffered run of consecutive matching windows: its first start, and then
   * its number of windows in the high 32 bits with the {@link RangeJob#bandOf} of their counts in
   * the low. No run crosses a multiple of 64.
   */
  private long[] runs = new long[0];

  private int filled;
  private int drained;

  RangeTask(
      RangeJob job, long from, long to, boolean keep, boolean limited, LongConsumer progress) {
    this.job = job;
    position = from;
    this.to = to;
    this.keep = keep;
    this.limited = limited;
    this.progress = progress;
    extents = job.index.extents();
    windows = new long[job.covering.length];
  }

  @Override
  public void step(boolean ahead) {
    tally =
        keep || tally != null
            ? tally
            : new SlidingTally(
                job.group, job.length, (value, more) -> windows[job.bandOf[(int) value]] += more);
    filled = 0;
    drained = 0;
    Spans spans = job.index.spans();
    do {
      long from = position;
      searchTo(Math.min(to, position + PIECE), ahead ? ENOUGH : 0);
      progress.accept((spans.sizeBefore(position) - spans.sizeBefore(from)) * RangeJob.WORK);
    } while (!isDone() && (keep ? filled <= (ahead ? ENOUGH : 0) : !limited));
    if (tally != null) {
      tally.finish();
    }
  }

  /**
   * Searches the window starts from {@link #position} up to {@code limit}, but stops early once the
   * buffer {@link #runs} has more than {@code enough + ENOUGH} entries.
   */
  private void searchTo(long limit, int enough) {
    while (position < limit && filled <= enough + ENOUGH) {
      extents.enter(position);
      position = Math.min(to, Math.max(position, extents.start()));
      long last = extents.end() - job.length + 1;
      long end = Math.min(Math.min(last, limit), keep ? (position | 0xFFF) + 1 : limit);
      if (position < end && tally != null) {
        tally.add(position, end);
      } else if (position < end) {
        list(position, end);
      }
      position = Math.min(to, Math.max(position, end >= last ? extents.end() : end));
    }
  }

  /**
   * Buffers the runs of matching windows that start in [{@code from}, {@code end}). It skips any 64
   * starts within which the window's count of symbols cannot reach one that a query asks for.
   */
  private void list(long from, long end) {
    count = from == counted ? count : (int) job.group.count(from, from + job.length);
    for (long at = from; at < end; at = (at | 63) + 1) {
      int steps = (int) (Math.min(end, (at | 63) + 1) - at);
      long entering = job.group.at(at + job.length);
      long leaving = job.group.at(at);
      long up = entering & ~leaving & Bits.lowest(steps);
      long down = leaving & ~entering & Bits.lowest(steps);
      if (job.nextWanted[Math.max(0, count - Long.bitCount(down))] <= count + Long.bitCount(up)) {
        listWord(at, steps, up, down);
      }
      count += Long.bitCount(up) - Long.bitCount(down);
    }
    counted = end;
  }

  /**
   * Buffers the runs of consecutive matches among the {@code steps} windows from the start {@code
   * base} on. Bit i of {@code up} or {@code down} is set if the count rises or falls after window
   * i.
   */
  private void listWord(long base, int steps, long up, long down) {
    int now = count;
    int first = 0;
    for (long changes = (up | down) & Bits.lowest(steps - 1);
        changes != 0;
        changes &= changes - 1) {
      int step = Long.numberOfTrailingZeros(changes);
      int next = now + 2 * (int) (up >>> step & 1) - 1;
      if (job.bandOf[next] != job.bandOf[now]) {
        addRun(base + first, step + 1 - first, now);
        first = step + 1;
      }
      now = next;
    }
    addRun(base + first, steps - first, now);
  }

  /**
   * Buffers {@code length} windows from {@code start} on, if any query matches the count {@code
   * value}. All of those windows must match the same queries as that count does.
   */
  private void addRun(long start, int length, int value) {
    if (job.nextWanted[value] == value) {
      runs = filled == runs.length ? Arrays.copyOf(runs, Math.max(64, 2 * filled)) : runs;
      runs[filled++] = start;
      runs[filled++] = (long) length << 32 | job.bandOf[value];
    }
  }

  @Override
  public boolean isDone() {
    return position >= to;
  }

  @Override
  public boolean drain(QueryTotals totals, Sink sink) {
    if (drained == filled) {
      return false;
    }
    long start = runs[drained++];
    long what = runs[drained++];
    int length = (int) (what >>> 32);
    BitSet covering = job.covering[(int) what];
    for (int window = 0; window < (sink.joins() ? 1 : length); window++) {
      for (int i = covering.nextSetBit(0); i >= 0; i = covering.nextSetBit(i + 1)) {
        int strandedQuery = job.requests.get(i).strandedQuery();
        if (!totals.isFull(StrandedQueries.query(strandedQuery))) {
          sink.accept(
              StrandedQueries.query(strandedQuery),
              StrandedQueries.strand(strandedQuery),
              start + window,
              job.length + (sink.joins() ? length - 1L : 0));
        }
      }
    }
    return true;
  }

  @Override
  public void drainCounts(QueryTotals totals) {
    for (int band = 1; band < windows.length; band++) {
      windows[band] += windows[band - 1];
    }
    for (RangeGroup.Request request : job.requests) {
      if (request.range().min() <= request.range().max()) {
        totals.add(
            StrandedQueries.query(request.strandedQuery()),
            windows[job.bandOf[(int) request.range().max()]]
                - windows[job.bandOf[(int) request.range().min()] - 1]);
      }
    }
    Arrays.fill(windows, 0);
  }
}
