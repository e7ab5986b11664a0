package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.spans.Spans;

/**
 * A cursor over the ranges in which a window may lie: the parts that a stretch and a span have in
 * common. It is quickest on rising positions.
 */
public final class Extents {
  /** The start and the end once there is no extent left. */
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

  /** Enters a position, and returns another cursor that is there too. */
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

  /** Moves to the first extent that ends after a position, and returns whether there is one. */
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

  /** Whether a window lies in one extent. */
  public boolean holds(long from, long length) {
    return enter(from) && from >= start && from + length <= end;
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }

  public long stretch() {
    return stretch;
  }
}
