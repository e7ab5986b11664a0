package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.Origins;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.work.BatchedStream;
import io.parikh.internal.work.LazyStreams;
import io.parikh.internal.work.Meter;
import io.parikh.model.ProgressListener;
import io.parikh.model.Segment;
import io.parikh.model.SumBy;
import io.parikh.model.SumOptions;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the counts of segments by group. Any thread sums a batch of segments, and the reading
 * thread merges the batches in order. So the heap follows the groups and not the segments.
 */
final class GroupSums {
  /**
   * What is counted in a segment.
   *
   * @param width the number of counts
   * @param lettersPerJob about how many letters make a job that is worth a thread
   * @param adder adds a segment's counts to an array of that width, on any thread
   */
  record Counter(int width, long lettersPerJob, BiConsumer<Segment, long[]> adder) {}

  /** The sum of one group so far. */
  static final class Group {
    /**
     * What identifies the group: its name under {@link SumBy#NAME}, and else its first record's
     * number.
     */
    private final Object key;

    final String name;
    final long[] counts;

    /** The summed length of the segments, barriers included. */
    long length;

    private Group(Object key, String name, int width) {
      this.key = key;
      this.name = name;
      counts = new long[width];
    }

    private Group add(Group other) {
      length += other.length;
      GroupSums.add(other.counts, counts);
      return this;
    }
  }

  private static final Long ALL = 0L;

  private final ShardSet shards;
  private final SumBy by;
  private final Counter counter;

  /** Whether a group is complete as soon as another follows it. */
  private final boolean streams;

  /** The groups that have not been given out, in the order of their first segments. */
  private final Map<Object, Group> waiting = new LinkedHashMap<>();

  /** The key of the latest group while {@link #streams} holds. */
  private long lastKey;

  private GroupSums(ShardSet shards, SumOptions options, Counter counter) {
    this.shards = shards;
    this.counter = counter;
    by = options.groups();
    streams = options.inTextOrder() && by != SumBy.NAME;
    if (by == SumBy.ALL) {
      waiting.put(ALL, new Group(ALL, "all", counter.width()));
    }
  }

  /**
   * Returns, lazily, the sum of each group of {@code segments} in the order of their first
   * segments. Closing the result cancels the work and closes {@code segments}.
   */
  static Stream<Group> stream(
      ShardSet shards, Stream<Segment> segments, SumOptions options, Counter counter) {
    shards.checkOpen();
    GroupSums sums = new GroupSums(shards, options, counter);
    Stream<Collection<Group>> batches =
        BatchedStream.map(
            segments,
            options.threads(),
            sums::weightOf,
            sums::sum,
            new Meter(ProgressListener.NONE, "profile").sparingFirstStep());
    Iterator<Collection<Group>> each = batches.iterator();
    return LazyStreams.lazily(() -> sums.next(each)).onClose(batches::close);
  }

  /** Adds each of {@code counts} to the same place of {@code sums}. */
  static void add(long[] counts, long[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += counts[i];
    }
  }

  /**
   * Returns the share of a batch, in bytes, that {@code segment} takes by its counts or by its
   * letters.
   */
  private long weightOf(Segment segment) {
    long letters = Math.min(segment.length(), counter.lettersPerJob());
    return 128
        + 8L * counter.width()
        + BatchedStream.BATCH_BYTES * letters / counter.lettersPerJob();
  }

  /** Returns the sums of the groups in {@code batch}, in the order of their first segments. */
  private Collection<Group> sum(List<Segment> batch) {
    Map<Object, Group> groups = new LinkedHashMap<>();
    for (Segment segment : batch) {
      Object key = keyOf(segment);
      Group group = groups.get(key);
      if (group == null) {
        group = new Group(key, nameOf(segment), counter.width());
        groups.put(key, group);
      }
      group.length += segment.length();
      counter.adder().accept(segment, group.counts);
    }
    return groups.values();
  }

  private Object keyOf(Segment segment) {
    return switch (by) {
      case FILE ->
          shards.firstRecord(shards.shardOf(segment.record())) + originOf(segment).firstRecord();
      case RECORD -> segment.record();
      case NAME -> segment.name();
      case ALL -> ALL;
    };
  }

  private String nameOf(Segment segment) {
    return switch (by) {
      case FILE -> originOf(segment).label();
      case RECORD -> shards.record(segment.record()).name();
      case NAME -> segment.name();
      case ALL -> "all";
    };
  }

  private Origins.Origin originOf(Segment segment) {
    int shard = shards.shardOf(segment.record());
    return shards.shard(shard).origins().of(segment.record() - shards.firstRecord(shard));
  }

  /**
   * Merges {@code batches} until the oldest group is complete, and returns it, or null after the
   * last.
   */
  private @Nullable Group next(Iterator<Collection<Group>> batches) {
    while ((!streams || waiting.size() < 2) && batches.hasNext()) {
      for (Group group : batches.next()) {
        if (streams) {
          checkOrder((Long) group.key);
        }
        waiting.merge(group.key, group, Group::add);
      }
    }
    return waiting.isEmpty() ? null : waiting.remove(waiting.keySet().iterator().next());
  }

  private void checkOrder(long key) {
    if (key < lastKey) {
      throw new IllegalArgumentException(
          "the segments are not in the order of their records, as the options say");
    }
    lastKey = key;
  }
}
