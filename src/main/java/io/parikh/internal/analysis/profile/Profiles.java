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

/**
 * Counts the letters of regions of a text that consists of one or more shards (indexes or sequence
 * files). Safe across threads.
 */
public final class Profiles {
  /**
   * About how many letters to give a thread at a time when summing regions. Counting this many one
   * by one, as a temporary index does, takes some milliseconds.
   */
  private static final long LETTERS_PER_JOB = 1 << 25;

  private final ShardSet shards;

  // The profiler of each shard, and the columns, are made on first use without a lock. Threads that
  // race make equal objects, so it does not matter whose is kept.
  private final @Nullable Profiler[] profilers;
  private @Nullable Columns columns;

  public Profiles(ShardSet shards) {
    this.shards = shards;
    profilers = new Profiler[shards.size()];
  }

  /** Returns the symbols of the text in the order in which a composition lists their counts. */
  public Columns columns() {
    Columns known = columns;
    if (known == null) {
      known = new Columns(shards.table(), shards.name());
      columns = known;
    }
    return known;
  }

  /**
   * Returns the composition of {@code region} in record number {@code record} of shard number
   * {@code shard}. Records are numbered within the shard here, and not across the whole text.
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
   * Returns the composition of the positions of {@code region} in record number {@code record} of
   * the whole text. The record name in {@code region} is ignored.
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

  /**
   * Returns the summed composition of {@code parts}, which are ranges of record number {@code
   * record}. Letters outside the set {@code within} count as barriers.
   */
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

  /**
   * Returns the composition of the union of {@code regions}. Letters that the set excludes count as
   * barriers.
   */
  public Composition total(RegionSet regions) {
    long[] sums = newSums();
    long length =
        Pieces.ofSet(shards, regions, (shard, own, piece) -> count(shard, own, piece).addTo(sums));
    return sum(new Region(".", 0, length, "total"), length, sums);
  }

  /**
   * Groups {@code segments} as {@code options} say (by file, record or name, or all together), and
   * returns the summed composition of each group. The region of each result bears the group's name.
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
   * Adds to {@code sums}, an array from {@link #newSums}, the counts of those letters of {@code
   * segment} that lie in the set {@code within}. A segment on the reverse strand is counted as its
   * reverse complement.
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

  /** Returns an array of zeros in the layout that {@link RegionComposition#addTo} adds to. */
  private long[] newSums() {
    return new long[columns().isDna() ? DnaComposition.COUNTS : shards.table().size()];
  }

  /**
   * Wraps {@code sums}, the counts that {@link RegionComposition#addTo} has added up, as a
   * composition of {@code length} letters, barriers included, that is labelled with {@code region}.
   */
  private Composition sum(Region region, long length, long[] sums) {
    return columns().isDna()
        ? new DnaComposition(columns(), region, length, sums)
        : new TextComposition(
            columns(), region, length, Arrays.stream(sums).sum(), symbol -> sums[symbol]);
  }
}
