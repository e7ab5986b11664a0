package io.parikh.internal.index.reader;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which shards may have a name. At first that is all of them. Once asking them all has cost
 * as much as reading every name, a table on the heap narrows it down, if there is room for one.
 */
final class ShardNames {
  private final List<Shard> shards;
  private final long records;
  private final int[] all;
  private final AtomicLong asked = new AtomicLong();

  /** In order, the hash of each record's name above the number of its shard. */
  private volatile long @Nullable [] table;

  ShardNames(List<Shard> shards, long records) {
    this.shards = shards;
    this.records = records;
    all = new int[shards.size()];
    Arrays.setAll(all, shard -> shard);
  }

  /** The shards to ask, in order. The caller must not change the array. */
  int[] candidates(String name) {
    long[] entries = table;
    if (entries == null) {
      if (all.length < 4
          || records > Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 64)
          || asked.addAndGet(all.length) <= 2 * records) {
        return all;
      }
      entries = build();
    }
    // Shards are stored from 1, so the search finds no entry, and ends at the first with this hash.
    int first = -Arrays.binarySearch(entries, (long) name.hashCode() << 32) - 1;
    int[] found = new int[0];
    for (int at = first; at < entries.length && entries[at] >> 32 == name.hashCode(); at++) {
      if (at == first || entries[at] != entries[at - 1]) {
        found = Arrays.copyOf(found, found.length + 1);
        found[found.length - 1] = (int) entries[at] - 1;
      }
    }
    return found;
  }

  private synchronized long[] build() {
    long[] entries = table;
    if (entries == null) {
      LongStream.Builder hashes = LongStream.builder();
      for (int shard : all) {
        Shard own = shards.get(shard);
        for (long record = 0; record < own.records(); record++) {
          hashes.add((long) own.record(record).name().hashCode() << 32 | (shard + 1));
        }
      }
      entries = hashes.build().toArray();
      Arrays.sort(entries);
      table = entries;
    }
    return entries;
  }
}
