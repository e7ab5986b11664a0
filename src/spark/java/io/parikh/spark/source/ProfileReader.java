package io.parikh.spark.source;

import io.parikh.ParikhIndex;
import io.parikh.cli.profile.Column;
import io.parikh.model.Composition;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.spark.files.ListedFile;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Streams the composition of each record, region or tile of one shard as Spark rows. */
final class ProfileReader implements PartitionReader<InternalRow> {
  private static final long[] NO_COUNTS = {};

  /**
   * A {@code range} of record number {@code record}. The number is kept because several records may
   * have the same name.
   */
  private record Numbered(long record, Region range) {}

  private final Work work;
  private final ProfileTable table;
  private final ListedFile shard;
  private final List<Function<Composition, @Nullable Object>> cells;
  private final RegionSet kept;
  private final GenericInternalRow row;
  private ShardCache.@Nullable Lease lease;
  private Iterator<Numbered> wholes = Collections.emptyIterator();
  private Iterator<Region> ranges = Collections.emptyIterator();
  private long record;

  ProfileReader(Work work, ProfileTable table, ListedFile shard, List<String> titles) {
    this.work = work;
    this.table = table;
    this.shard = shard;
    cells = titles.stream().map(this::cell).toList();
    kept = work.regions().without(RegionSet.whole());
    row = new GenericInternalRow(cells.size());
  }

  /**
   * Returns the function that gives the value of the column {@code title} for a row's composition.
   */
  private Function<Composition, @Nullable Object> cell(String title) {
    for (Column column : table.columns()) {
      if (column.title().equals(title)) {
        return composition -> number(column, column.in(composition, NO_COUNTS));
      }
    }
    return switch (title) {
      case "name" -> composition -> UTF8String.fromString(composition.region().name());
      case "record" -> composition -> UTF8String.fromString(composition.region().recordName());
      case "start" -> composition -> composition.region().start() + 1;
      case "end" -> composition -> composition.region().end();
      default -> {
        UTF8String constant = UTF8String.fromString(MatchColumn.named(title).of(shard));
        yield composition -> constant;
      }
    };
  }

  private static @Nullable Object number(Column column, double value) {
    if (!column.isRatio()) {
      return (long) value;
    }
    return Double.isFinite(value) ? value : null;
  }

  @Override
  public boolean next() throws IOException {
    if (lease == null) {
      lease = ShardCache.SHARED.open(shard, work);
      wholes = wholesOf(lease.index()).iterator();
    }
    while (!ranges.hasNext() && wholes.hasNext()) {
      Numbered whole = wholes.next();
      record = whole.record();
      ranges =
          (table.tile() == 0
                  ? Stream.of(whole.range())
                  : whole.range().tiles(table.tile(), table.tile()))
              .iterator();
    }
    if (!ranges.hasNext()) {
      close();
      return false;
    }
    Composition composition = lease.index().composition(record, List.of(ranges.next()), kept);
    for (int i = 0; i < cells.size(); i++) {
      row.update(i, cells.get(i).apply(composition));
    }
    return true;
  }

  /**
   * Returns the ranges of {@code index} to profile, before they are cut into tiles: those of the
   * option {@code regions}, or else each whole record.
   */
  private Stream<Numbered> wholesOf(ParikhIndex index) {
    Stream<Region> rows = work.regions().rowsIn(index);
    return rows != null
        ? rows.map(
            region ->
                new Numbered(index.record(region.recordName()).orElseThrow().number(), region))
        : LongStream.range(0, index.info().records())
            .mapToObj(index::record)
            .map(
                each ->
                    new Numbered(each.number(), new Region(each.name(), 0, each.length(), ".")));
  }

  @Override
  public InternalRow get() {
    return row;
  }

  @Override
  public void close() {
    if (lease != null) {
      lease.close();
    }
  }
}
