package io.parikh.spark.source;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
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
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * One reading of a table. It takes the columns, the limit and the counts that Spark pushes down.
 */
final class MatchScan
    implements SupportsPushDownRequiredColumns, SupportsPushDownLimit, SupportsPushDownAggregates {
  private final Request request;
  private List<MatchColumn> columns = List.of(MatchColumn.values());
  private int counts;
  private long limit = Long.MAX_VALUE;

  MatchScan(Request request) {
    this.request = request;
  }

  @Override
  public void pruneColumns(StructType required) {
    columns =
        counts > 0 ? columns : Stream.of(required.fieldNames()).map(MatchColumn::named).toList();
  }

  @Override
  public boolean pushLimit(int rows) {
    limit = counts > 0 ? limit : rows;
    return counts == 0;
  }

  /** Takes count(*), alone or by query and shard. Spark adds up those of the partitions. */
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
    if (aggregation.aggregateExpressions().length == 0
        || !Stream.of(aggregation.aggregateExpressions()).allMatch(CountStar.class::isInstance)
        || !List.of("query", "shard").containsAll(groups)) {
      return false;
    }
    columns = groups.stream().map(MatchColumn::named).toList();
    counts = aggregation.aggregateExpressions().length;
    return true;
  }

  @Override
  public Scan build() {
    return new Planned(request, new Readers(request.work(), columns, counts, limit));
  }

  private record Planned(Request request, Readers readers) implements Scan, Batch {
    @Override
    public StructType readSchema() {
      StructType schema =
          DataTypes.createStructType(readers.columns.stream().map(MatchColumn::field).toList());
      for (int count = 0; count < readers.counts; count++) {
        schema = schema.add("count" + count, DataTypes.LongType);
      }
      return schema;
    }

    @Override
    public String description() {
      return "parikh "
          + (readers.counts > 0 ? "counts by " : "matches ")
          + readers.columns
          + (readers.limit < Long.MAX_VALUE ? " limit " + readers.limit : "");
    }

    @Override
    public Batch toBatch() {
      return this;
    }

    /** Each part of a remote shard would fetch all of it, so only local ones are cut. */
    @Override
    public InputPartition[] planInputPartitions() {
      return request.shards().stream()
          .flatMap(
              shard -> {
                int parts =
                    shard.local().isEmpty()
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

  /** Takes the number of count columns that follow the others, or 0 for the matches themselves. */
  private record Readers(Broadcast<Work> work, List<MatchColumn> columns, int counts, long limit)
      implements PartitionReaderFactory {
    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      return counts > 0
          ? new CountReader(work.value(), (ShardPart) partition, columns, counts)
          : new MatchReader(work.value(), (ShardPart) partition, columns, limit);
    }
  }
}
