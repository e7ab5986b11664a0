package io.parikh.internal.index.reader;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Narrows down which shards may have a record of a given name. At first it answers "all of them".
 * Once asking every shard has cost about as much as reading every name would, it builds a table of
 * the names' hashes, if the heap has room.
 */
final class ShardNames {
  private final List<Shard> shards;
  private final long records;
  private final int[] all;

  /**
   * How often so far a shard was searched for a record name because {@link #table} was not yet
   * built. It decides when building that table pays.
   */
  private final AtomicLong asked = new AtomicLong();

  /**
   * One sorted entry for each record: the hash of its name in the high 32 bits, and its shard's
   * number plus 1 in the low. It is null until it is built.
   */
  private volatile long @Nullable [] table;

  ShardNames(List<Shard> shards, long records) {
    this.shards = shards;
    this.records = records;
    all = new int[shards.size()];
    Arrays.setAll(all, shard -> shard);
  }

  /**
   * Returns, in increasing order, the numbers of the shards that may have a record called {@code
   * name}. The caller must not change the array.
   */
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
    // No entry has 0 in its low 32 bits, so the binary search misses, and its insertion point is
    // the first entry with this name's hash, if there is one.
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
