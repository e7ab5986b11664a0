package io.parikh.internal.search.lane;

import io.parikh.internal.index.structure.Lanes;

/**
 * A first-in, first-out queue of rows of 512 bits, which say where one counter's symbols stand in
 * 512 sliding windows. A row is added when it enters the windows and taken when it leaves them, so
 * the {@link Indicator} works it out only once.
 */
final class MemberQueue {
  private static final int BATCH = LaneRows.ROWS * Lanes.ROW_WORDS;

  private final long[] words;
  private int head;
  private int tail;

  /**
   * Makes a queue for windows of {@code length} symbols. Its capacity is a multiple of 64 steps of
   * the windows, so the 64 that {@link #take} removes never wrap around the array's end.
   */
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

  /**
   * Appends the first {@code rows} steps of {@code members}. Each is eight longs, with a bit for
   * each of 512 windows that is set if a counted symbol enters it.
   */
  void add(long[] members, int rows) {
    int count = rows * Lanes.ROW_WORDS;
    int first = Math.min(count, words.length - tail);
    System.arraycopy(members, 0, words, tail, first);
    System.arraycopy(members, first, words, 0, count - first);
    tail = first < count ? count - first : tail + count;
  }

  /**
   * Removes the oldest 64 steps, whose symbols now leave the windows, and returns the index in
   * {@link #words()} at which they begin. They stay readable there until the next {@link #add}.
   */
  int take() {
    int oldest = head;
    head = head + BATCH == words.length ? 0 : head + BATCH;
    return oldest;
  }
}
