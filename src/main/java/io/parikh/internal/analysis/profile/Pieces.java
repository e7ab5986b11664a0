package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.work.Meter;
import io.parikh.model.ProgressListener;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lists the ranges of records that are left to count when excluded regions are taken out of some
 * parts of a record, or out of a whole set of regions.
 */
final class Pieces {
  /** Receives the ranges of records that are to be counted, one at a time. */
  interface Consumer {
    /**
     * Receives {@code piece}, a range of record number {@code record} of shard number {@code
     * shard}. Records are numbered within the shard here, and not across the whole text.
     */
    void accept(int shard, long record, Region piece);
  }

  private Pieces() {}

  /**
   * Gives {@code consumer} the intersection of each of {@code parts}, which are ranges of record
   * number {@code record} of the whole text, with the set {@code within}. Returns the summed length
   * of {@code parts}, including their letters outside that set.
   */
  static long ofParts(
      ShardSet shards, long record, List<Region> parts, RegionSet within, Consumer consumer) {
    int shard = shards.shardOf(record);
    RecordInfo own = shards.shard(shard).record(record - shards.firstRecord(shard));
    long length = 0;
    for (Region part : parts) {
      Objects.checkFromToIndex(part.start(), part.end(), own.length());
      length += part.length();
      for (Region piece :
          within.partsOf(new Region(own.name(), part.start(), part.end(), part.name()))) {
        consumer.accept(shard, own.number(), piece);
      }
    }
    return length;
  }

  /**
   * Gives {@code consumer} every range of {@code regions}. Returns their summed length before
   * exclusions are taken out. Interrupting the thread stops it.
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
