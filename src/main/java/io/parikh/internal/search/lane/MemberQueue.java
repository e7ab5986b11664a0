package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;

/** The rows of an indicator that are within the windows, kept so that each is worked out once. */
final class MemberQueue {
  private static final int BATCH = LaneRows.ROWS * Lanes.ROW_WORDS;

  private final long[] words;
  private int head;
  private int tail;

  /** Takes the length of the windows. The ring has whole batches, so none that leaves wraps. */
  MemberQueue(int length) {
    words = new long[(length + 2 * LaneRows.ROWS - 1) / LaneRows.ROWS * BATCH];
  }

  long[] words() {
    return words;
  }

  void clear() {
    head = 0;
    tail = 0;
  }

  /** Appends the first rows of an indicator. */
  void add(long[] members, int rows) {
    int count = rows * Lanes.ROW_WORDS;
    int first = Math.min(count, words.length - tail);
    System.arraycopy(members, 0, words, tail, first);
    System.arraycopy(members, first, words, 0, count - first);
    tail = first < count ? count - first : tail + count;
  }

  /** Removes the oldest batch, and returns where its words stand until the next are added. */
  int take() {
    int oldest = head;
    head = head + BATCH == words.length ? 0 : head + BATCH;
    return oldest;
  }
}
