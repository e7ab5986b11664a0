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
 * Joins the overlapping or touching windows of each query and strand into regions, and passes a
 * query's regions on in the order of their starts. So a region waits while an earlier one of the
 * other strand still grows.
 */
final class Joiner {
  /** Takes a finished region, in positions of the symbol string. */
  interface Target {
    void emit(int query, Strand strand, long start, long length);
  }

  /** The region that grows on one strand of a query, and the finished ones that wait. */
  private static final class Side {
    final Strand strand;
    final Queue<long[]> finished = new ArrayDeque<>(1);
    long start;
    long end;
    long stretchEnd;

    Side(Strand strand) {
      this.strand = strand;
    }

    /** No region that is still to be passed on starts earlier. */
    long earliest() {
      return !finished.isEmpty() ? finished.element()[0] : end > start ? start : Long.MAX_VALUE;
    }
  }

  private final Locator locator;
  private final @Nullable Trimmer trimmer;
  private final boolean ordered;
  private final Target target;

  /**
   * The two sides of each query, and the queries that have some, in the order of their first
   * windows.
   */
  private Side[] @Nullable [] sides = new Side[0][];

  private final List<Integer> open = new ArrayList<>();

  /**
   * Starts without regions.
   *
   * @param ordered false if the regions are only counted, so that none need wait
   */
  Joiner(Locator locator, @Nullable Trimmer trimmer, boolean ordered, Target target) {
    this.locator = locator;
    this.trimmer = trimmer;
    this.ordered = ordered;
    this.target = target;
  }

  /** Takes a window. Those of one query come in order. */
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

  /** Passes on all regions, once no more windows of these queries will come. */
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
