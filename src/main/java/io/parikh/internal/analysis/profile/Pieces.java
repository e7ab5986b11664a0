package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.Place;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.work.Meter;
import io.parikh.model.ProgressListener;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lists the ranges of records that some parts or a set of regions come to, once exclusions are
 * taken out.
 */
final class Pieces {
  /** Takes a range of a record of a shard. */
  interface Consumer {
    void accept(int shard, Place place, Region piece);
  }

  private Pieces() {}

  /** Passes on what a set leaves of some parts of a record, and returns the length of the parts. */
  static long ofParts(
      ShardSet shards, long record, List<Region> parts, RegionSet within, Consumer consumer) {
    int shard = shards.shardOf(record);
    Place place = shards.place(shard, record);
    long length = 0;
    for (Region part : parts) {
      Objects.checkFromToIndex(part.start(), part.end(), place.record().length());
      length += part.length();
      for (Region piece :
          within.partsOf(
              new Region(place.record().name(), part.start(), part.end(), part.name()))) {
        consumer.accept(shard, place, piece);
      }
    }
    return length;
  }

  /**
   * Passes on all of a set, and returns its length with what it excludes. An interrupt stops it.
   */
  static long ofSet(ShardSet shards, RegionSet regions, Consumer consumer) {
    Meter meter = new Meter(ProgressListener.NONE, "profile").sparingFirstStep();
    long length = 0;
    Optional<Stream<Region>> included = regions.included();
    for (Iterator<Region> each = included.orElseGet(Stream::empty).iterator();
        each.hasNext();
        meter.advance(1)) {
      Region region = each.next();
      length += ofParts(shards, shards.holderOf(region), List.of(region), regions, consumer);
    }
    for (long record = 0; included.isEmpty() && record < shards.records(); record++) {
      length +=
          ofParts(
              shards,
              record,
              List.of(new Region("", 0, shards.record(record).length(), "")),
              regions,
              consumer);
      meter.advance(1);
    }
    return length;
  }
}
