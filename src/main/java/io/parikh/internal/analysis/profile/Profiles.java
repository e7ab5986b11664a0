package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.Place;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.model.Composition;
import io.parikh.model.ProgressListener;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts the letters of regions of a text, whichever shard they lie in. Safe across threads. */
public final class Profiles {
  private final ShardSet shards;

  // Made on first use. Threads that race make equal ones, whose fields are final or may be lost.
  private final @Nullable Profiler[] profilers;
  private @Nullable Columns columns;

  public Profiles(ShardSet shards) {
    this.shards = shards;
    profilers = new Profiler[shards.all().size()];
  }

  public Columns columns() {
    Columns known = columns;
    if (known == null) {
      known = new Columns(shards.table(), shards.name());
      columns = known;
    }
    return known;
  }

  private Profiler profiler(int shard) {
    Profiler known = profilers[shard];
    if (known == null) {
      known =
          new Profiler(
              shards
                  .all()
                  .get(shard)
                  .including(Set.of(SectionType.BASE_COUNTS), ProgressListener.NONE),
              columns());
      profilers[shard] = known;
    }
    return known;
  }

  public Composition count(Region region) {
    if (profilers.length == 1) {
      return profiler(0).count(shards.all().get(0).recordCache().holderOf(region), region);
    }
    long record = shards.holderOf(region);
    int shard = shards.shardOf(record);
    return profiler(shard).count(shards.place(shard, record), region);
  }

  public Composition count(long record, long start, long end) {
    int shard = shards.shardOf(record);
    Place place = shards.place(shard, record);
    Objects.checkFromToIndex(start, end, place.record().length());
    return profiler(shard)
        .count(place, new Region(place.record().name(), start, end, place.record().name()));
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
            (shard, place, piece) -> profiler(shard).count(place, piece).addTo(sums));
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
        Pieces.ofSet(
            shards,
            regions,
            (shard, place, piece) -> profiler(shard).count(place, piece).addTo(sums));
    return sum(new Region(".", 0, length, "total"), length, sums);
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
