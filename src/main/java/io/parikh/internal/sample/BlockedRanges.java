package io.parikh.internal.sample;

import io.parikh.internal.succinct.Bits;
import java.util.Map;
import java.util.TreeMap;

/** The ranges of the symbol string that a draw must not overlap. */
final class BlockedRanges {
  /** Start to end, with none overlapping or touching another. */
  private final TreeMap<Long, Long> ranges = new TreeMap<>();

  void add(long from, long to) {
    if (from >= to) {
      return;
    }
    long start = from;
    long end = to;
    for (Map.Entry<Long, Long> other = ranges.floorEntry(end);
        other != null && other.getValue() >= start;
        other = ranges.floorEntry(end)) {
      start = Math.min(start, other.getKey());
      end = Math.max(end, other.getValue());
      ranges.remove(other.getKey());
    }
    ranges.put(start, end);
  }

  /** Keeps the starts, one for each bit from a base on, whose windows overlap no range. */
  long free(long base, long starts, long length) {
    long free = starts;
    for (Map.Entry<Long, Long> range = ranges.lowerEntry(base + 63 + length);
        free != 0 && range != null && range.getValue() > base;
        range = ranges.lowerEntry(range.getKey())) {
      free &= ~Bits.between(range.getKey() - length + 1 - base, range.getValue() - base);
    }
    return free;
  }
}
