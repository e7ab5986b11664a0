package io.parikh.internal.spans;

import java.util.Arrays;

/**
 * A set of positions, kept as its spans: ranges in order, of which none is empty or touches
 * another. The positions 2, 3, 4 and 9 are the spans [2, 5) and [9, 10).
 */
public final class Spans {
  /** Start, end, start, end... */
  private final long[] bounds;

  /** The symbols in the spans before each, and then in all. */
  private final long[] before;

  private Spans(long[] bounds) {
    this.bounds = bounds;
    before = new long[count() + 1];
    for (int span = 0; span < count(); span++) {
      assert start(span) < end(span) && (span == 0 || end(span - 1) < start(span));
      before[span + 1] = before[span] + end(span) - start(span);
    }
  }

  public static Spans of(long from, long to) {
    return new Spans(from < to ? new long[] {from, to} : new long[0]);
  }

  public int count() {
    return bounds.length / 2;
  }

  public long start(int span) {
    return bounds[2 * span];
  }

  public long end(int span) {
    return bounds[2 * span + 1];
  }

  /** The start and the end of each span in turn. The caller must not change the array. */
  public long[] bounds() {
    return bounds;
  }

  /** The number of symbols in all spans. */
  public long size() {
    return before[count()];
  }

  /** The first span that ends after a position, or else the count. */
  public int find(long position) {
    int at = Arrays.binarySearch(bounds, position);
    return (at >= 0 ? at + 1 : -at - 1) / 2;
  }

  /** The number of symbols in the spans before a position. */
  public long sizeBefore(long position) {
    int span = find(position);
    return before[span] + (span < count() ? Math.max(0, position - start(span)) : 0);
  }

  /** The position of the symbol that has this many before it in the spans, which are more. */
  public long select(long number) {
    // Without a branch to mispredict, as a sampler asks for random numbers.
    int span = 0;
    for (int left = count(); left > 1; left -= left >>> 1) {
      span += (left >>> 1) & (int) ((before[span + (left >>> 1)] - number - 1) >> 63);
    }
    return start(span) + number - before[span];
  }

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

  /** Collects ranges in any order. It joins them before it grows, so overlaps take no room. */
  public static final class Builder {
    private long[] starts = new long[1];
    private long[] ends = new long[1];
    private int size;
    private boolean sorted = true;

    public void add(long from, long to) {
      if (from < to) {
        addEvenIfEmpty(from, to);
      }
    }

    /** Adds a range that {@link #joinedBounds} lists even if it is empty. */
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

    public int count() {
      return size;
    }

    /** Joins every two neighbours and what lies between them. They must have come in order. */
    public void coarsen() {
      for (int i = 0; i < size; i += 2) {
        starts[i / 2] = starts[i];
        ends[i / 2] = ends[Math.min(i + 1, size - 1)];
      }
      size = (size + 1) / 2;
    }

    /**
     * With starts and ends sorted apart, a gap opens just where an end lies before the next start.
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

    /** The start and the end of each range in turn, after joining those that overlap or touch. */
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
