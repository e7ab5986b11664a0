package io.parikh.spark.source;

import io.parikh.spark.files.ListedFile;
import io.parikh.spark.files.Parcels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Plans one reading of a table of matches or compositions. It accepts the work that Spark pushes
 * down to the source: the choice of columns, filters on shards, {@code LIMIT} and {@code count(*)}.
 */
final class MatchScan
    implements SupportsPushDownFilters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownLimit,
        SupportsPushDownAggregates {
  private final Request request;
  private StructType columns;
  private final List<Filter> pushed = new ArrayList<>();
  private Predicate<ListedFile> wanted = shard -> true;

  /** How many {@code count(*)} columns Spark has pushed down, or 0 if it wants the rows. */
  private int counts;

  private long limit = Long.MAX_VALUE;

  MatchScan(Request request) {
    this.request = request;
    columns = request.schema();
  }

  @Override
  public Filter[] pushFilters(Filter[] filters) {
    List<Filter> left = new ArrayList<>();
    for (Filter filter : filters) {
      Predicate<ListedFile> test = ShardFilters.of(filter);
      (test == null ? left : pushed).add(filter);
      wanted = test == null ? wanted : wanted.and(test);
    }
    return left.toArray(Filter[]::new);
  }

  @Override
  public Filter[] pushedFilters() {
    return pushed.toArray(Filter[]::new);
  }

  @Override
  public void pruneColumns(StructType required) {
    columns = counts > 0 ? columns : required;
  }

  @Override
  public boolean pushLimit(int rows) {
    boolean taken = counts == 0 && request.profile() == null;
    limit = taken ? rows : limit;
    return taken;
  }

  /**
   * Accepts {@code count(*)}, alone or grouped by query, shard and path. It declines if the filters
   * leave no shard, because Spark sums the partitions' counts, and the sum of none is null and not
   * 0.
   */
  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    List<String> groups =
        Stream.of(aggregation.groupByExpressions())
            .map(
                group ->
                    group instanceof NamedReference column
                        ? String.join(".", column.fieldNames())
                        : "")
            .toList();
    if (request.profile() != null
        || (!pushed.isEmpty() && request.shards().stream().noneMatch(wanted))
        || aggregation.aggregateExpressions().length == 0
        || !Stream.of(aggregation.aggregateExpressions()).allMatch(CountStar.class::isInstance)
        || !List.of("query", "shard", "_path").containsAll(groups)) {
      return false;
    }
    columns =
        DataTypes.createStructType(
            groups.stream().map(group -> MatchColumn.named(group).field()).toList());
    counts = aggregation.aggregateExpressions().length;
    return true;
  }

  @Override
  public Scan build() {
    return new Planned(
        request, wanted, new Readers(request.work(), request.profile(), columns, counts, limit));
  }

  /** The scan once Spark has pushed down all that it can. It reads the {@code wanted} shards. */
  private record Planned(Request request, Predicate<ListedFile> wanted, Readers readers)
      implements Scan, Batch {
    @Override
    public StructType readSchema() {
      StructType schema = readers.columns;
      for (int count = 0; count < readers.counts; count++) {
        schema = schema.add("count" + count, DataTypes.LongType);
      }
      return schema;
    }

    @Override
    public String description() {
      return "parikh "
          + (readers.counts > 0 ? "counts by " : readers.profile == null ? "matches " : "profile ")
          + Arrays.toString(readers.columns.fieldNames())
          + (readers.limit < Long.MAX_VALUE ? " limit " + readers.limit : "");
    }

    @Override
    public Batch toBatch() {
      return this;
    }

    /**
     * Returns one partition for each shard, or several for the matches of a large local one. A
     * remote shard stays whole, since each of its partitions would fetch all of it.
     */
    @Override
    public InputPartition[] planInputPartitions() {
      return request.shards().stream()
          .filter(wanted)
          .flatMap(
              shard -> {
                int parts =
                    shard.local().isEmpty() || readers.profile != null
                        ? 1
                        : (int) Math.min(1 << 10, 1 + shard.size() / request.partitionSize());
                return IntStream.range(0, parts)
                    .mapToObj(part -> new ShardPart(shard, part, parts));
              })
          .toArray(InputPartition[]::new);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
      return readers;
    }
  }

  /**
   * Makes the reader of each partition, on the executors.
   *
   * @param profile the columns of a table of compositions, or null for a table of matches
   * @param counts how many {@code count(*)} columns follow {@code columns}, or 0 to list the rows
   * @param limit the most rows that one partition need give
   */
  private record Readers(
      Parcels.Shared<Work> work,
      @Nullable ProfileTable profile,
      StructType columns,
      int counts,
      long limit)
      implements PartitionReaderFactory {
    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      ShardPart part = (ShardPart) partition;
      if (profile != null) {
        return new ProfileReader(
            work.value(), profile, part.shard(), List.of(columns.fieldNames()));
      }
      List<MatchColumn> named = Stream.of(columns.fieldNames()).map(MatchColumn::named).toList();
      return counts > 0
          ? new CountReader(work.value(), part, named, counts)
          : new MatchReader(work.value(), part, named, limit);
    }
  }
}
