package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.Shard;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.model.Composition;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.Segment;
import io.parikh.model.Strand;
import io.parikh.model.SumOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the letters of regions of a text, whichever shard they lie in. Safe across threads. */
public final class Profiles {
  /** A temporary index counts letter by letter, and takes some milliseconds for this many. */
  private static final long LETTERS_PER_JOB = 1 << 25;

  private final ShardSet shards;

  // Both are made on first use, without a lock. Threads that race make equal ones, and either
  // serves.
  private final @Nullable Profiler[] profilers;
  private @Nullable Columns columns;

  public Profiles(ShardSet shards) {
    this.shards = shards;
    profilers = new Profiler[shards.size()];
  }

  public Columns columns() {
    Columns known = columns;
    if (known == null) {
      known = new Columns(shards.table(), shards.name());
      columns = known;
    }
    return known;
  }

  /**
   * Counts a {@code region} of the record that has the number {@code record} within {@code shard}.
   */
  private RegionComposition count(int shard, long record, Region region) {
    Shard holder = shards.shard(shard);
    if (holder.isUnread()) {
      LetterTally tally = new LetterTally(columns());
      if (holder.readFromFile(record, region.start(), region.end(), tally) == region.end()) {
        return tally.finish(region);
      }
    }
    Profiler profiler = profilers[shard];
    if (profiler == null || profiler.needsSections()) {
      profiler =
          profiler == null ? new Profiler(holder.whole(), columns()) : profiler.withSections();
      profilers[shard] = profiler;
    }
    return profiler.count(record, region);
  }

  public Composition count(Region region) {
    long record = shards.holderOf(region);
    int shard = shards.shardOf(record);
    return count(shard, record - shards.firstRecord(shard), region);
  }

  public Composition count(long record, long start, long end) {
    int shard = shards.shardOf(record);
    RecordInfo own = shards.shard(shard).record(record - shards.firstRecord(shard));
    Objects.checkFromToIndex(start, end, own.length());
    return count(shard, own.number(), new Region(own.name(), start, end, own.name()));
  }

  /**
   * Counts the positions of {@code region} in record number {@code record}, whatever name it has.
   */
  public Composition count(long record, Region region) {
    int shard = shards.shardOf(record);
    long own = record - shards.firstRecord(shard);
    if (shards.shard(shard).isUnread()) {
      Objects.checkFromToIndex(
          region.start(), region.end(), shards.shard(shard).record(own).length());
    }
    return count(shard, own, region);
  }

  public Composition count(long record, List<Region> parts, RegionSet within) {
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("at least one part is needed");
    }
    long[] sums = newSums();
    long length =
        Pieces.ofParts(
            shards,
            record,
            parts,
            within,
            (shard, own, piece) -> count(shard, own, piece).addTo(sums));
    long start = Long.MAX_VALUE;
    long end = 0;
    for (Region part : parts) {
      start = Math.min(start, part.start());
      end = Math.max(end, part.end());
    }
    return sum(
        new Region(shards.record(record).name(), start, end, parts.get(0).name()), length, sums);
  }

  public Composition total(RegionSet regions) {
    long[] sums = newSums();
    long length =
        Pieces.ofSet(shards, regions, (shard, own, piece) -> count(shard, own, piece).addTo(sums));
    return sum(new Region(".", 0, length, "total"), length, sums);
  }

  /**
   * Returns the summed composition of each group of {@code segments}, under a region of the group's
   * name.
   */
  public Stream<Composition> sums(Stream<Segment> segments, SumOptions options) {
    GroupSums.Counter counter =
        new GroupSums.Counter(
            newSums().length,
            LETTERS_PER_JOB,
            (segment, sums) -> add(segment, options.regions(), sums));
    return GroupSums.stream(shards, segments, options, counter)
        .map(
            group -> sum(new Region(".", 0, group.length, group.name), group.length, group.counts));
  }

  /**
   * Adds to {@code sums} the counts of the letters of {@code segment} that lie {@code within} the
   * set.
   */
  private void add(Segment segment, RegionSet within, long[] sums) {
    Pieces.ofParts(
        shards,
        segment.record(),
        segment.parts(),
        within,
        (shard, own, piece) -> {
          RegionComposition forward = count(shard, own, piece);
          (segment.strand() == Strand.FORWARD ? forward : forward.reverseComplement()).addTo(sums);
        });
  }

  private long[] newSums() {
    return new long[columns().isDna() ? DnaComposition.COUNTS : shards.table().size()];
  }

  private Composition sum(Region region, long length, long[] sums) {
    return columns().isDna()
        ? new DnaComposition(columns(), region, length, sums)
        : new TextComposition(
            columns(), region, length, Arrays.stream(sums).sum(), symbol -> sums[symbol]);
  }
}
