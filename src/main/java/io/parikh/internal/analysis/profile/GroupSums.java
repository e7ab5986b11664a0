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
 * Adds up the letter or k-mer counts of segments (ranges of records) by group: by file, by record,
 * by the name of their region, or all together. Worker threads sum batches of segments, and the
 * thread that reads the results merges the batches in order. So the heap grows with the number of
 * groups, and not of segments.
 */
final class GroupSums {
  /**
   * Says how to count the letters or k-mers of a segment.
   *
   * @param width the length of the array of counts
   * @param lettersPerJob about how many letters make a job that is worth a thread
   * @param adder adds a segment's counts to an array of {@code width} sums, and may be called on
   *     any thread
   */
  record Counter(int width, long lettersPerJob, BiConsumer<Segment, long[]> adder) {}

  /** The counts so far of the segments that are summed together, such as those of one record. */
  static final class Group {
    /**
     * What identifies the group: the segments' name under {@link SumBy#NAME}, the number of the
     * record or of the file's first record when summing by those, and else 0.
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

  /**
   * Whether the segments of each group come together, so that a group's sum is complete, and can be
   * given out, as soon as a segment of another group follows.
   */
  private final boolean streams;

  /**
   * The sums that have not been given to the caller yet, by their groups' keys, in the order of
   * each group's first segment.
   */
  private final Map<Object, Group> waiting = new LinkedHashMap<>();

  /**
   * The record number that identifies the latest group. It is kept only if {@link #streams} is
   * true, to check that the segments come in order.
   */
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
   * Groups {@code segments} as {@code options} say, and returns a lazy stream of each group's sum,
   * in the order of the groups' first segments. Closing the result cancels the work and closes
   * {@code segments}.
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

  /** Adds {@code counts[i]} to {@code sums[i]} for each index i. */
  static void add(long[] counts, long[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += counts[i];
    }
  }

  /**
   * Returns how many bytes {@code segment} counts for when segments are cut into batches of {@link
   * BatchedStream#BATCH_BYTES}: the heap of its counts, plus a part in proportion to its letters,
   * so that a batch is also limited in time.
   */
  private long weightOf(Segment segment) {
    long letters = Math.min(segment.length(), counter.lettersPerJob());
    return 128
        + 8L * counter.width()
        + BatchedStream.BATCH_BYTES * letters / counter.lettersPerJob();
  }

  /**
   * Counts the segments in {@code batch}, and returns one sum for each group (file, record or name)
   * that they belong to, in the order of the groups' first segments.
   */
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
   * Merges the partial sums from {@code batches} until the earliest group that has not been
   * returned yet has all its segments, and returns that group. Returns null if no group is left.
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
