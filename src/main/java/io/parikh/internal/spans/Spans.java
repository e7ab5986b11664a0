package io.parikh.internal.spans;

/**
 * An immutable set of positions, stored as <i>spans</i>: sorted half-open ranges, none of which is
 * empty or touches another. The positions 2, 3, 4 and 9 are the spans [2, 5) and [9, 10). Spans are
 * numbered from 0.
 */
public final class Spans {
  // Span i is [starts.get(i), ends.get(i)). Both arrays may have room for more than count spans.
  private final Positions starts;
  private final Positions ends;
  private final int count;

  /**
   * Entry i is the total length of the spans before span i. One last entry is the total length of
   * all.
   */
  private final Positions before;

  private Spans(Positions starts, Positions ends, int count) {
    this.starts = starts;
    this.ends = ends;
    this.count = count;
    before = new Positions(count + 1);
    before.set(0, 0);
    for (int span = 0; span < count; span++) {
      assert start(span) < end(span) && (span == 0 || end(span - 1) < start(span));
      before.set(span + 1, before.get(span) + end(span) - start(span));
    }
  }

  /**
   * Returns the set of the positions [{@code from}, {@code to}), which is empty unless {@code from
   * < to}.
   */
  public static Spans of(long from, long to) {
    Builder one = new Builder();
    one.add(from, to);
    return one.build();
  }

  /** Returns the number of spans. {@link #size} gives the number of positions in them. */
  public int count() {
    return count;
  }

  public long start(int span) {
    return starts.get(span);
  }

  public long end(int span) {
    return ends.get(span);
  }

  /** Returns the number of positions in the set, which is the total length of its spans. */
  public long size() {
    return before.get(count);
  }

  /**
   * Returns the number of the span that contains {@code position}, or else of the first span after
   * it, or {@link #count} if there is neither.
   */
  public int find(long position) {
    return ends.rank(position, count);
  }

  /** Returns how many positions of the set are less than {@code position}. */
  public long sizeBefore(long position) {
    int span = find(position);
    return before.get(span) + (span < count() ? Math.max(0, position - start(span)) : 0);
  }

  /**
   * Returns the {@code number}-th smallest position of the set, counting from 0, so that {@code
   * sizeBefore(select(number)) == number}. {@code number} must be less than {@link #size}.
   */
  public long select(long number) {
    // A binary search without branches: sampling passes random numbers, which defeat prediction.
    int span = 0;
    for (int left = count(); left > 1; left -= left >>> 1) {
      span += (left >>> 1) & (int) ((before.get(span + (left >>> 1)) - number - 1) >> 63);
    }
    return start(span) + number - before.get(span);
  }

  /** Returns the positions of this set that are not in {@code others}. */
  public Spans without(Spans others) {
    return without(others.starts, others.ends, others.count);
  }

  /** Returns the positions of this set that have not been added to {@code others}. */
  public Spans without(Builder others) {
    others.join();
    return without(others.starts, others.ends, others.size);
  }

  /**
   * Returns this set without the ranges [{@code gapStarts.get(i)}, {@code gapEnds.get(i)}) for each
   * i below {@code gaps}. Those must be in increasing order.
   */
  private Spans without(Positions gapStarts, Positions gapEnds, int gaps) {
    if (gaps == 0) {
      return this;
    }
    Builder rest = new Builder(count + gaps);
    int other = 0;
    for (int span = 0; span < count(); span++) {
      long at = start(span);
      for (; other < gaps && gapStarts.get(other) < end(span); other++) {
        rest.add(at, gapStarts.get(other));
        at = Math.max(at, gapEnds.get(other));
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
    private Positions starts;
    private Positions ends;
    private int size;

    /**
     * Whether the ranges held are in order with gaps between them, so that {@link #join} has
     * nothing to do.
     */
    private boolean sorted = true;

    public Builder() {
      this(1);
    }

    private Builder(int capacity) {
      starts = new Positions(capacity);
      ends = new Positions(capacity);
    }

    /** Adds the positions [{@code from}, {@code to}), or nothing if {@code to <= from}. */
    public void add(long from, long to) {
      if (from < to) {
        addEvenIfEmpty(from, to);
      }
    }

    /**
     * Adds the range [{@code from}, {@code to}) even if it is empty, with {@code from == to}. An
     * empty range that touches no other stays a range of its own: {@link #joinedBounds} lists it,
     * and {@link #build} must then not be called.
     */
    public void addEvenIfEmpty(long from, long to) {
      if (size > 0 && from == ends.get(size - 1)) {
        ends.set(size - 1, to);
        return;
      }
      if (size == starts.length()) {
        join();
        resize(Math.max(starts.length(), size + size / 2 + 1));
      }
      sorted &= size == 0 || from > ends.get(size - 1);
      starts.set(size, from);
      ends.set(size++, to);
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
        starts.set(i / 2, starts.get(i));
        ends.set(i / 2, ends.get(Math.min(i + 1, size - 1)));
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
      starts.sort(size);
      ends.sort(size);
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (kept == 0 || starts.get(i) > ends.get(kept - 1)) {
          starts.set(kept++, starts.get(i));
        }
        ends.set(kept - 1, ends.get(i));
      }
      size = kept;
      sorted = true;
    }

    /**
     * Merges the ranges that overlap or touch, and returns them in increasing order as start, end,
     * start, end... Each end is exclusive.
     */
    public Positions joinedBounds() {
      join();
      Positions bounds = new Positions(2 * size);
      for (int i = 0; i < size; i++) {
        bounds.set(2 * i, starts.get(i));
        bounds.set(2 * i + 1, ends.get(i));
      }
      return bounds;
    }

    private void resize(int capacity) {
      if (capacity != starts.length()) {
        starts = starts.resized(capacity);
        ends = ends.resized(capacity);
      }
    }

    /**
     * Returns the union of the ranges that were added. The result takes over this builder's arrays,
     * so the builder is left empty.
     */
    public Spans build() {
      join();
      if (size < starts.length() - starts.length() / 8) {
        resize(size);
      }
      Spans spans = new Spans(starts, ends, size);
      starts = new Positions(0);
      ends = new Positions(0);
      size = 0;
      return spans;
    }
  }
}
