package io.parikh.spark.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Counts the matches in one partition (a shard or a part of one) without listing them. It gives a
 * row for each query if Spark groups by query, and else one row.
 */
final class CountReader implements PartitionReader<InternalRow> {
  private final Work work;
  private final ShardPart part;
  private final List<MatchColumn> groups;
  private final int copies;
  private long @Nullable [] counts;
  private int query = -1;

  /**
   * Prepares to answer {@code count(*)} for {@code part}.
   *
   * @param groups the columns that Spark groups by, which come first in each row
   * @param copies how many columns follow those, each holding the same count
   */
  CountReader(Work work, ShardPart part, List<MatchColumn> groups, int copies) {
    this.work = work;
    this.part = part;
    this.groups = groups;
    this.copies = copies;
  }

  /**
   * Moves to the next row, and returns whether there is one. With {@code GROUP BY}, a count of zero
   * has no row. Without it, there is always one row.
   */
  @Override
  public boolean next() throws IOException {
    if (counts == null) {
      try (ShardCache.Lease lease = ShardCache.SHARED.open(part.shard(), work)) {
        counts = lease.index().countEach(work.queries(), work.options(part, lease.index()));
      }
      counts =
          groups.contains(MatchColumn.QUERY) ? counts : new long[] {Arrays.stream(counts).sum()};
    }
    do {
      query++;
    } while (query < counts.length && counts[query] == 0 && !groups.isEmpty());
    return query < counts.length;
  }

  @Override
  public InternalRow get() {
    Object[] cells = new Object[groups.size() + copies];
    Arrays.fill(cells, Objects.requireNonNull(counts)[query]);
    for (int i = 0; i < groups.size(); i++) {
      cells[i] =
          UTF8String.fromString(
              groups.get(i) == MatchColumn.QUERY
                  ? work.asked().get(query).name()
                  : groups.get(i).of(part.shard()));
    }
    return new GenericInternalRow(cells);
  }

  @Override
  public void close() {}
}
