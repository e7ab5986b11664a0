package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.SymbolTables;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.IndexInfo;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One or more indexes, the shards, seen as a single text. Its records are numbered from 0 through
 * all shards in order. Safe across threads.
 */
public final class ShardSet {
  private final List<Shard> shards;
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
  public ShardSet(List<Shard> shards, boolean uniqueNames) {
    if (shards.isEmpty()) {
      throw new IllegalArgumentException("at least one index is needed");
    }
    this.shards = shards;
    this.uniqueNames = uniqueNames;
    firstRecords = new long[shards.size() + 1];
    for (int shard = 0; shard < shards.size(); shard++) {
      firstRecords[shard + 1] = firstRecords[shard] + shards.get(shard).records();
    }
    names = new ShardNames(shards, firstRecords[shards.size()]);
  }

  /** Returns the shard with this {@code number}, from 0. */
  public Shard shard(int number) {
    return shards.get(number);
  }

  /** Returns the number of shards. */
  public int size() {
    return shards.size();
  }

  /** Returns for each shard an index that has at least the letters in {@code regions}. */
  public List<OpenIndex> covering(RegionSet regions) {
    List<OpenIndex> indexes = new ArrayList<>(shards.size());
    for (Shard shard : shards) {
      indexes.add(shard.covering(regions));
    }
    return indexes;
  }

  /**
   * Returns for each shard an index against which queries can be validated without searching. It
   * may hold almost none of the text: see {@link Shard#forChecks}.
   */
  public List<OpenIndex> forChecks() {
    List<OpenIndex> indexes = new ArrayList<>(shards.size());
    for (Shard shard : shards) {
      indexes.add(shard.forChecks());
    }
    return indexes;
  }

  /**
   * Returns the sizes, alphabet and letter counts of all shards together. Sequence files are read
   * whole to find them.
   */
  public IndexInfo describe() {
    if (shards.size() == 1) {
      return shards.get(0).describe();
    }
    return Description.of(
        shards.stream().map(Shard::describe).toList(),
        union(shards.stream().map(shard -> shard.whole().table()).toList()));
  }

  private SymbolTable union(List<SymbolTable> tables) {
    return SymbolTables.union(tables, shard -> shards.get(shard).name());
  }

  /** Returns what a message calls the text: the name of its only index, or else "the 3 indexes". */
  public String name() {
    return shards.size() == 1 ? shards.get(0).name() : "the " + shards.size() + " indexes";
  }

  public void checkOpen() {
    shards.forEach(Shard::checkOpen);
  }

  /**
   * Returns the alphabet that one index of all the records would have. Throws {@link
   * IllegalArgumentException} if the alphabets of the shards cannot be joined.
   */
  public SymbolTable table() {
    SymbolTable known = table;
    if (known == null) {
      known =
          shards.size() == 1
              ? shards.get(0).table()
              : union(shards.stream().map(Shard::table).toList());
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
   * Returns the number of the shard that holds record number {@code record}. Throws {@link
   * IndexOutOfBoundsException} if there is no such record.
   */
  public int shardOf(long record) {
    Objects.checkIndex(record, records());
    int at = shards.size() == 1 ? 0 : Arrays.binarySearch(firstRecords, record);
    return at >= 0 ? at : -at - 2;
  }

  public RecordInfo record(long number) {
    int shard = shardOf(number);
    RecordInfo own = shards.get(shard).record(number - firstRecords[shard]);
    return shard == 0 ? own : new RecordInfo(number, own.name(), own.description(), own.length());
  }

  /**
   * Returns the number, counted through all shards, of the record called {@code name}, or -1 if
   * there is none. Throws {@link IllegalArgumentException} if several records have that name.
   */
  public long find(String name) {
    long found = -1;
    for (int shard : names.candidates(name)) {
      RecordInfo own = shards.get(shard).find(name);
      if (own != null && found >= 0) {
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
      found = own == null ? found : firstRecords[shard] + own.number();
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
      length = Math.max(length, shards.get(shard).longestNamed(name));
    }
    return length;
  }

  /**
   * Returns the number of the record in which {@code region} lies. Throws {@link
   * IllegalArgumentException} if its name is unknown or shared, or it ends past the record.
   */
  public long holderOf(Region region) {
    if (shards.size() == 1) {
      return shards.get(0).holderOf(region).number();
    }
    long number = find(region.recordName());
    if (number < 0) {
      throw Shard.noRecordFor(region, name());
    }
    shards.get(shardOf(number)).holderOf(region);
    return number;
  }
}
