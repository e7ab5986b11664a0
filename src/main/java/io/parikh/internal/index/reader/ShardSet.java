package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.SymbolTables;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One or more indexes as a single text, whose records are numbered through them in order. Safe
 * across threads.
 */
public final class ShardSet {
  private final List<OpenIndex> shards;
  private final boolean uniqueNames;
  private final long[] firstRecords;
  private final ShardNames names;
  private volatile @Nullable SymbolTable table;

  /**
   * Takes time linear in the number of shards.
   *
   * @param uniqueNames whether {@link #lengthOf} refuses a name that several shards have
   */
  public ShardSet(List<OpenIndex> shards, boolean uniqueNames) {
    if (shards.isEmpty()) {
      throw new IllegalArgumentException("at least one index is needed");
    }
    this.shards = shards;
    this.uniqueNames = uniqueNames;
    firstRecords = new long[shards.size() + 1];
    for (int shard = 0; shard < shards.size(); shard++) {
      firstRecords[shard + 1] =
          firstRecords[shard] + shards.get(shard).sections().records().count();
    }
    names = new ShardNames(shards, firstRecords[shards.size()]);
  }

  public List<OpenIndex> all() {
    return shards;
  }

  /** What a message calls the text. */
  public String name() {
    return shards.size() == 1 ? shards.get(0).name() : "the " + shards.size() + " indexes";
  }

  public void checkOpen() {
    shards.forEach(OpenIndex::checkOpen);
  }

  /**
   * The alphabet of one index of all records. Throws {@link IllegalArgumentException} if the shards
   * have none in common.
   */
  public SymbolTable table() {
    SymbolTable known = table;
    if (known == null) {
      List<SymbolTable> tables = shards.stream().map(shard -> shard.sections().table()).toList();
      known =
          shards.size() == 1
              ? tables.get(0)
              : SymbolTables.union(tables, shard -> shards.get(shard).name());
      table = known;
    }
    return known;
  }

  public long records() {
    return firstRecords[shards.size()];
  }

  public long firstRecord(int shard) {
    return firstRecords[shard];
  }

  /** Throws {@link IndexOutOfBoundsException} if there is no such record. */
  public int shardOf(long record) {
    Objects.checkIndex(record, records());
    int at = shards.size() == 1 ? 0 : Arrays.binarySearch(firstRecords, record);
    return at >= 0 ? at : -at - 2;
  }

  /** Where a record lies in its own shard, which numbers it from 0. */
  public Place place(int shard, long record) {
    return shards.get(shard).recordCache().of(record - firstRecords[shard]);
  }

  public RecordInfo record(long number) {
    int shard = shardOf(number);
    RecordInfo own = place(shard, number).record();
    return shard == 0 ? own : new RecordInfo(number, own.name(), own.description(), own.length());
  }

  /** The record with a name, or -1. Throws {@link IllegalArgumentException} if several have it. */
  public long find(String name) {
    long found = -1;
    for (int shard : names.candidates(name)) {
      Place place = shards.get(shard).recordCache().find(name);
      if (place != null && found >= 0) {
        throw Message.of(
                "several records have the name '"
                    + name
                    + "', in "
                    + shards.get(shardOf(found)).name()
                    + " and "
                    + shards.get(shard).name()
                    + "; a build with ",
                Setting.BUILD_PREFIX_NAMES,
                " tells them apart")
            .as(IllegalArgumentException::new);
      }
      found = place == null ? found : firstRecords[shard] + place.record().number();
    }
    return found;
  }

  /**
   * The length of the record with a name, or -1. Unless names must be unique, the longest among the
   * shards counts.
   */
  public long lengthOf(String name) {
    if (uniqueNames) {
      long number = find(name);
      return number < 0 ? -1 : record(number).length();
    }
    long length = -1;
    for (int shard : names.candidates(name)) {
      Place place = shards.get(shard).recordCache().find(name);
      length = place == null ? length : Math.max(length, place.record().length());
    }
    return length;
  }

  /**
   * The record in which a region lies. Throws {@link IllegalArgumentException} if there is none.
   */
  public long holderOf(Region region) {
    if (shards.size() == 1) {
      return shards.get(0).recordCache().holderOf(region).record().number();
    }
    long number = find(region.recordName());
    if (number < 0) {
      throw new IllegalArgumentException(
          "no record of " + name() + " has the name '" + region.recordName() + "'");
    }
    shards.get(shardOf(number)).recordCache().holderOf(region);
    return number;
  }
}
