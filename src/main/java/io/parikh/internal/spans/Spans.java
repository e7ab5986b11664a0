package io.parikh.internal.spans;

import java.util.Arrays;

/**
 * An immutable set of positions, stored as <i>spans</i>: sorted half-open ranges, none of which is
 * empty or touches another. The positions 2, 3, 4 and 9 are the spans [2, 5) and [9, 10). Spans are
 * numbered from 0.
 */
public final class Spans {
  /** Span i starts at {@code bounds[2 * i]} and ends just before {@code bounds[2 * i + 1]}. */
  private final long[] bounds;

  /**
   * Entry i is the total length of the spans before span i. One last entry is the total length of
   * all.
   */
  private final long[] before;

  private Spans(long[] bounds) {
    this.bounds = bounds;
    before = new long[count() + 1];
    for (int span = 0; span < count(); span++) {
      assert start(span) < end(span) && (span == 0 || end(span - 1) < start(span));
      before[span + 1] = before[span] + end(span) - start(span);
    }
  }

  /**
   * Returns the set of the positions [{@code from}, {@code to}), which is empty unless {@code from
   * < to}.
   */
  public static Spans of(long from, long to) {
    return new Spans(from < to ? new long[] {from, to} : new long[0]);
  }

  /** Returns the number of spans. {@link #size} gives the number of positions in them. */
  public int count() {
    return bounds.length / 2;
  }

  public long start(int span) {
    return bounds[2 * span];
  }

  public long end(int span) {
    return bounds[2 * span + 1];
  }

  /**
   * Returns the inclusive start and exclusive end of each span in turn, such as {2, 5, 9, 10}. The
   * caller must not change the array.
   */
  public long[] bounds() {
    return bounds;
  }

  /** Returns the number of positions in the set, which is the total length of its spans. */
  public long size() {
    return before[count()];
  }

  /**
   * Returns the number of the span that contains {@code position}, or else of the first span after
   * it, or {@link #count} if there is neither.
   */
  public int find(long position) {
    int at = Arrays.binarySearch(bounds, position);
    return (at >= 0 ? at + 1 : -at - 1) / 2;
  }

  /** Returns how many positions of the set are less than {@code position}. */
  public long sizeBefore(long position) {
    int span = find(position);
    return before[span] + (span < count() ? Math.max(0, position - start(span)) : 0);
  }

  /**
   * Returns the {@code number}-th smallest position of the set, counting from 0, so that {@code
   * sizeBefore(select(number)) == number}. {@code number} must be less than {@link #size}.
   */
  public long select(long number) {
    // A binary search without branches: sampling passes random numbers, which defeat prediction.
    int span = 0;
    for (int left = count(); left > 1; left -= left >>> 1) {
      span += (left >>> 1) & (int) ((before[span + (left >>> 1)] - number - 1) >> 63);
    }
    return start(span) + number - before[span];
  }

  /** Returns the positions of this set that are not in {@code others}. */
  public Spans without(Spans others) {
    Builder rest = new Builder();
    int other = 0;
    for (int span = 0; span < count(); span++) {
      long at = start(span);
      for (; other < others.count() && others.start(other) < end(span); other++) {
        rest.add(at, others.start(other));
        at = Math.max(at, others.end(other));
        if (at > end(span)) {
          break;
        }
      }
      rest.add(at, end(span));
    }
    return rest.build();
  }

  /**
   * Collects half-open ranges, which may overlap and come in any order, into their union. It merges
   * the ranges before it enlarges its arrays, so its memory depends on the size of the union and
   * not on the number of calls.
   */
  public static final class Builder {
    private long[] starts = new long[1];
    private long[] ends = new long[1];
    private int size;

    /**
     * Whether the ranges held are in order with gaps between them, so that {@link #join} has
     * nothing to do.
     */
    private boolean sorted = true;

    /** Adds the positions [{@code from}, {@code to}), or nothing if {@code to <= from}. */
    public void add(long from, long to) {
      if (from < to) {
        addEvenIfEmpty(from, to);
      }
    }

    /**
     * Adds the range [{@code from}, {@code to}) even if {@code from == to}. Unless such an empty
     * range touches another, {@link #joinedBounds} lists it and {@link #build} must not be used.
     */
    public void addEvenIfEmpty(long from, long to) {
      if (size > 0 && from == ends[size - 1]) {
        ends[size - 1] = to;
        return;
      }
      if (size == starts.length) {
        join();
        starts = Arrays.copyOf(starts, Math.max(starts.length, size + size / 2 + 1));
        ends = Arrays.copyOf(ends, starts.length);
      }
      sorted &= size == 0 || from > ends[size - 1];
      starts[size] = from;
      ends[size++] = to;
    }

    /**
     * Returns the number of ranges held now, in which overlapping ones may not have been merged
     * yet.
     */
    public int count() {
      return size;
    }

    /**
     * Halves the number of ranges by merging the first with the second, the third with the fourth,
     * and so on, each pair together with the gap between them. The ranges must have been added in
     * increasing order.
     */
    public void coarsen() {
      for (int i = 0; i < size; i += 2) {
        starts[i / 2] = starts[i];
        ends[i / 2] = ends[Math.min(i + 1, size - 1)];
      }
      size = (size + 1) / 2;
    }

    /**
     * Sorts the ranges, and merges those that overlap or touch. Starts and ends can be sorted
     * separately, because the union has a gap exactly where the i-th smallest end is less than the
     * next start.
     */
    private void join() {
      if (sorted) {
        return;
      }
      Arrays.sort(starts, 0, size);
      Arrays.sort(ends, 0, size);
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (kept == 0 || starts[i] > ends[kept - 1]) {
          starts[kept++] = starts[i];
        }
        ends[kept - 1] = ends[i];
      }
      size = kept;
      sorted = true;
    }

    /**
     * Merges the ranges that overlap or touch, and returns the inclusive start and exclusive end of
     * each in increasing order.
     */
    public long[] joinedBounds() {
      join();
      long[] bounds = new long[2 * size];
      for (int i = 0; i < size; i++) {
        bounds[2 * i] = starts[i];
        bounds[2 * i + 1] = ends[i];
      }
      return bounds;
    }

    public Spans build() {
      return new Spans(joinedBounds());
    }
  }
}
