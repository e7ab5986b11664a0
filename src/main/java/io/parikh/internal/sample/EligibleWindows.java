package io.parikh.internal.sample;

import io.parikh.internal.criteria.Criteria;
import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.plan.Planner;
import io.parikh.internal.scan.Hits;
import io.parikh.internal.succinct.Bits;
import io.parikh.model.DamagedIndexException;
import io.parikh.model.Engine;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Numbers the matches that overlap nothing blocked, keeping only their count in each chunk. */
final class EligibleWindows {
  private final OpenIndex index;
  private final Criteria criteria;
  private final BlockedRanges blocked;
  private final long windows;
  private final long chunk;
  private final long[] counts;

  EligibleWindows(OpenIndex index, Criteria criteria, BlockedRanges blocked) {
    this.index = index;
    this.criteria = criteria;
    this.blocked = blocked;
    windows = index.sections().table().length() - criteria.length + 1;
    chunk = index.sections().chunkLength();
    counts = new long[(int) ((windows - 1) / chunk + 1)];
    recount(0, windows - 1);
  }

  long count() {
    return Arrays.stream(counts).sum();
  }

  /** The start of the window with this number, from 0. */
  long get(long number) {
    long rest = number;
    int holder = 0;
    for (; rest >= counts[holder]; holder++) {
      rest -= counts[holder];
    }
    Hits hits = search(new Planner(index, criteria, Engine.AUTO, chunk), holder);
    for (int word = 0; word < hits.words(); word++) {
      long free = blocked.free(hits.base(word), hits.mask(word), criteria.length);
      if (rest < Long.bitCount(free)) {
        return hits.base(word) + Bits.select(free, (int) rest);
      }
      rest -= Long.bitCount(free);
    }
    throw new UncheckedIOException(
        new DamagedIndexException(
            index.name() + ": damaged index: its sections give different matches"));
  }

  /** Takes note that the window at this start has been blocked. */
  void recountAround(long start) {
    recount(Math.max(0, start - criteria.length), Math.min(windows - 1, start + criteria.length));
  }

  private void recount(long first, long last) {
    Planner planner = new Planner(index, criteria, Engine.AUTO, last - first + 1);
    for (int number = (int) (first / chunk); number <= last / chunk; number++) {
      Hits hits = search(planner, number);
      counts[number] = 0;
      for (int word = 0; word < hits.words(); word++) {
        counts[number] +=
            Long.bitCount(blocked.free(hits.base(word), hits.mask(word), criteria.length));
      }
    }
  }

  private Hits search(Planner planner, int number) {
    Hits hits = new Hits(index.sections().stretches(), criteria.length, true);
    planner.searchChunk(number * chunk, windows, hits);
    return hits;
  }
}
