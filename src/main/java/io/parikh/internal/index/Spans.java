package io.parikh.internal.index;

import java.util.Arrays;

/** Ranges of the symbol string, in order, of which none is empty or touches another. */
public final class Spans {
  /** Start, end, start, end... */
  private final long[] bounds;

  /** The symbols in the spans before each, and then in all. */
  private final long[] before;

  private Spans(long[] bounds) {
    this.bounds = bounds;
    before = new long[count() + 1];
    for (int span = 0; span < count(); span++) {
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

  long[] bounds() {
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

  /** Collects ranges in any order. */
  public static final class Builder {
    private long[] starts = new long[8];
    private long[] ends = new long[8];
    private int size;
    private boolean sorted = true;

    public void add(long from, long to) {
      if (from >= to) {
        return;
      }
      if (size > 0 && from == ends[size - 1]) {
        ends[size - 1] = to;
        return;
      }
      if (size == starts.length) {
        starts = Arrays.copyOf(starts, size + size / 2);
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

    public Spans build() {
      if (!sorted) {
        Arrays.sort(starts, 0, size);
        Arrays.sort(ends, 0, size);
      }
      long[] bounds = new long[2 * size];
      int filled = 0;
      for (int i = 0; i < size; i++) {
        if (filled == 0 || starts[i] > bounds[filled - 1]) {
          bounds[filled] = starts[i];
          filled += 2;
        }
        bounds[filled - 1] = ends[i];
      }
      return new Spans(filled == bounds.length ? bounds : Arrays.copyOf(bounds, filled));
    }
  }
}
