package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.Locator;
import io.parikh.model.Strand;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Merges the overlapping or touching windows of each query and strand into regions, which never
 * cross a barrier or a record's end. It passes a query's regions on in order of start, so a
 * finished region waits while one that began earlier on the other strand is still growing.
 */
final class Joiner {

  /**
   * Receives finished regions, with start and length in symbols of the text without its barriers.
   */
  interface Target {
    void emit(int query, Strand strand, long start, long length);
  }

  /**
   * One strand of one query: its growing region [{@code start}, {@code end}), and its finished
   * regions that wait to be passed on.
   */
  private static final class Side {
    final Strand strand;
    final Queue<long[]> finished = new ArrayDeque<>(1);
    long start;
    long end;

    /**
     * The end of the barrier-free part of the text that holds the growing region, or 0 if there is
     * no such region.
     */
    long stretchEnd;

    Side(Strand strand) {
      this.strand = strand;
    }

    /**
     * Returns the start of the first region that has not been passed on, or the greatest long if
     * there is none.
     */
    long earliest() {
      return !finished.isEmpty() ? finished.element()[0] : end > start ? start : Long.MAX_VALUE;
    }
  }

  private final Locator locator;
  private final @Nullable Trimmer trimmer;
  private final boolean ordered;
  private final Target target;

  /**
   * For each query, the regions being merged on its forward and its reverse strand, or null if it
   * has had no window since the last {@link #flush}.
   */
  private Side[] @Nullable [] sides = new Side[0][];

  /**
   * The queries that have had a matching window since the last {@link #flush}, in the order of
   * their first windows.
   */
  private final List<Integer> open = new ArrayList<>();

  /**
   * Creates a joiner that passes its finished regions to {@code target}.
   *
   * @param trimmer shortens each finished region, or null to leave them as they are
   * @param ordered true to pass each query's regions on in order of start, and false to pass each
   *     on at once, which is enough for counting
   */
  Joiner(Locator locator, @Nullable Trimmer trimmer, boolean ordered, Target target) {
    this.locator = locator;
    this.trimmer = trimmer;
    this.ordered = ordered;
    this.target = target;
  }

  /**
   * Adds the window of {@code length} symbols at {@code start}. The windows of one query must come
   * in order of start.
   */
  void add(int query, Strand strand, long start, long length) {
    sides = query < sides.length ? sides : Arrays.copyOf(sides, 2 * query + 1);
    Side[] both = sides[query];
    if (both == null) {
      both = new Side[] {new Side(Strand.FORWARD), new Side(Strand.REVERSE)};
      sides[query] = both;
      open.add(query);
    }
    Side own = both[strand == Strand.FORWARD ? 0 : 1];
    if (start <= own.end && start < own.stretchEnd) {
      own.end = start + length;
      return;
    }
    for (Side side : both) {
      if (start > side.end || start >= side.stretchEnd) {
        finish(query, side);
      }
    }
    own.start = start;
    own.end = start + length;
    own.stretchEnd = locator.stretchEnd(start);
    release(query, both);
  }

  /**
   * Finishes and passes on every region. Call it when the queries seen so far will have no more
   * windows.
   */
  void flush() {
    for (int query : open) {
      Side[] both = Objects.requireNonNull(sides[query]);
      finish(query, both[0]);
      finish(query, both[1]);
      release(query, both);
      sides[query] = null;
    }
    open.clear();
  }

  /**
   * Ends and trims the region that is growing on one strand, {@code side}, of {@code query}. Unless
   * the region is then empty, it is queued or passed on.
   */
  private void finish(int query, Side side) {
    long start = trimmer == null ? side.start : trimmer.start(side.strand, side.start, side.end);
    long end = trimmer == null ? side.end : trimmer.end(side.strand, start, side.end);
    if (end > start && ordered) {
      side.finished.add(new long[] {start, end});
    } else if (end > start) {
      target.emit(query, side.strand, start, end - start);
    }
    side.start = 0;
    side.end = 0;
    side.stretchEnd = 0;
  }

  /**
   * Passes on the finished regions of {@code query} that no unfinished region precedes. {@code
   * both} holds the regions of its two strands.
   */
  private void release(int query, Side[] both) {
    while (true) {
      Side first = both[both[0].earliest() <= both[1].earliest() ? 0 : 1];
      long[] region = first.finished.poll();
      if (region == null) {
        return;
      }
      target.emit(query, first.strand, region[0], region[1] - region[0]);
    }
  }
}
