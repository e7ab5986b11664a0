package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.spans.Spans;

/**
 * A cursor over the extents of a search: the longest ranges of the symbol string that lie within
 * one of the ranges being searched and cross no barrier or record's end. A window counts only if it
 * lies within one extent. The cursor is quickest on increasing positions. Not safe across threads.
 */
public final class Extents {

  /**
   * What {@link #start} and {@link #end} return once the cursor is past the last range to search.
   */
  public static final long PAST = Long.MAX_VALUE / 2;

  private final Stretches stretches;
  private final Spans spans;
  private int span;
  private long stretch;
  private long entered;
  private long start;
  private long end;

  public Extents(Stretches stretches, Spans spans) {
    this.stretches = stretches;
    this.spans = spans;
  }

  /**
   * Moves this cursor to the first extent (barrier-free range to search) that ends after {@code
   * position}, and returns an independent cursor at the same extent.
   */
  public Extents copyAt(long position) {
    enter(position);
    Extents copy = new Extents(stretches, spans);
    copy.span = span;
    copy.stretch = stretch;
    copy.entered = entered;
    copy.start = start;
    copy.end = end;
    return copy;
  }

  /**
   * Moves to the first extent (barrier-free range to search) that ends after {@code position}, and
   * returns whether there is one. It may begin after {@code position}.
   */
  public boolean enter(long position) {
    if (position < entered) {
      span = 0;
      stretch = 0;
      end = 0;
    }
    entered = position;
    if (position >= end) {
      if (span < spans.count() && position >= spans.end(span)) {
        span =
            span + 1 < spans.count() && position < spans.end(span + 1)
                ? span + 1
                : spans.find(position);
      }
      start = PAST;
      end = PAST;
      if (span < spans.count()) {
        long first = Math.max(position, spans.start(span));
        stretch = stretches.find(first, stretch);
        start = Math.max(spans.start(span), stretches.start(stretch));
        end = Math.min(spans.end(span), stretches.end(stretch));
        if (first < start || first >= end) {
          throw stretches.damaged("the stretches are out of order");
        }
      }
    }
    return start < PAST;
  }

  /**
   * Returns whether the {@code length} symbols from position {@code from} on lie within one extent
   * (barrier-free range to search). It moves the cursor as {@code enter(from)} does.
   */
  public boolean holds(long from, long length) {
    return enter(from) && from >= start && from + length <= end;
  }

  public long start() {
    return start;
  }

  /**
   * Returns the exclusive end of the barrier-free range that the cursor is at, as a position in the
   * symbol string.
   */
  public long end() {
    return end;
  }

  /**
   * Returns the number of the {@linkplain Stretches stretch}, the maximal barrier-free run of a
   * record, that contains the range that the cursor is at.
   */
  public long stretch() {
    return stretch;
  }
}
