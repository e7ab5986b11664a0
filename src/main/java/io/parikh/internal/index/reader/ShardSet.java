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
 * One or more indexes, the shards, seen as a single text. Its records are numbered from 0 through
 * all shards in order. Safe across threads.
 */
public final class ShardSet {
  private final List<OpenIndex> shards;
  private final boolean uniqueNames;

  /** The number of the first record of each shard, and last the number of all records. */
  private final long[] firstRecords;

  private final ShardNames names;
  private volatile @Nullable SymbolTable table;

  /**
   * Joins {@code shards}, in time linear in their number.
   *
   * @param uniqueNames whether {@link #lengthOf} refuses a record name that several shards have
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

  /** Returns what a message calls the text: the name of its only index, or else "the 3 indexes". */
  public String name() {
    return shards.size() == 1 ? shards.get(0).name() : "the " + shards.size() + " indexes";
  }

  public void checkOpen() {
    shards.forEach(OpenIndex::checkOpen);
  }

  /**
   * Returns the alphabet that one index of all the records would have. Throws {@link
   * IllegalArgumentException} if the alphabets of the shards cannot be joined.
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

  /**
   * Returns the shard that holds record number {@code record}. Throws {@link
   * IndexOutOfBoundsException} if there is no such record.
   */
  public int shardOf(long record) {
    Objects.checkIndex(record, records());
    int at = shards.size() == 1 ? 0 : Arrays.binarySearch(firstRecords, record);
    return at >= 0 ? at : -at - 2;
  }

  /**
   * Returns where a record lies in {@code shard}. {@code record} counts through all shards, but the
   * number in the result counts within that shard.
   */
  public Place place(int shard, long record) {
    return shards.get(shard).recordCache().of(record - firstRecords[shard]);
  }

  public RecordInfo record(long number) {
    int shard = shardOf(number);
    RecordInfo own = place(shard, number).record();
    return shard == 0 ? own : new RecordInfo(number, own.name(), own.description(), own.length());
  }

  /**
   * Returns the number of the record called {@code name}, or -1. Throws {@link
   * IllegalArgumentException} if several records have that name.
   */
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
   * Returns the number of letters of the record called {@code name}, or -1 if there is none. If
   * several shards have the name and names need not be unique, it returns the greatest length.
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
   * Returns the number of the record in which {@code region} lies. Throws {@link
   * IllegalArgumentException} if its name is unknown or shared, or it ends past the record.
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
