package io.parikh.spark.source;

import io.parikh.model.Match;
import io.parikh.model.Strand;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Streams the matches in one partition (a shard or a part of one) as Spark rows. */
final class MatchReader implements PartitionReader<InternalRow> {
  private static final UTF8String FORWARD = UTF8String.fromString("+");
  private static final UTF8String REVERSE = UTF8String.fromString("-");

  private final Work work;
  private final ShardPart part;
  private final MatchColumn[] columns;
  private final long limit;
  private final UTF8String shardName;
  private final UTF8String path;
  private final UTF8String[] queryNames;
  private final GenericInternalRow row;
  private ShardCache.@Nullable Lease lease;
  private Stream<Match> stream = Stream.empty();
  private Iterator<Match> matches = Collections.emptyIterator();
  private long record = -1;
  private UTF8String recordName = UTF8String.EMPTY_UTF8;

  MatchReader(Work work, ShardPart part, List<MatchColumn> columns, long limit) {
    this.work = work;
    this.part = part;
    this.limit = limit;
    this.columns = columns.toArray(MatchColumn[]::new);
    shardName = UTF8String.fromString(part.shard().name());
    path = UTF8String.fromString(part.shard().toString());
    queryNames =
        work.asked().stream()
            .map(query -> UTF8String.fromString(query.name()))
            .toArray(UTF8String[]::new);
    row = new GenericInternalRow(columns.size());
  }

  @Override
  public boolean next() throws IOException {
    if (lease == null) {
      lease = ShardCache.SHARED.open(part.shard(), work);
      stream =
          lease
              .index()
              .findEach(work.queries(), work.options(part, lease.index()).withLimit(limit));
      matches = stream.limit(limit).iterator();
    }
    if (!matches.hasNext()) {
      // Release the shard now. Some releases of Spark close a reader only when its task ends, and
      // the task may need the room in the shard cache for its next partition.
      close();
      return false;
    }
    Match match = matches.next();
    if (match.record() != record) {
      record = match.record();
      recordName = UTF8String.fromString(match.recordName());
    }
    for (int i = 0; i < columns.length; i++) {
      row.update(
          i,
          switch (columns[i]) {
            case QUERY -> queryNames[match.query()];
            case RECORD -> recordName;
            case START -> match.start() + 1;
            case END -> match.end();
            case STRAND -> match.strand() == Strand.FORWARD ? FORWARD : REVERSE;
            case TEXT -> UTF8String.fromString(lease.index().text(match));
            case SHARD -> shardName;
            case PATH -> path;
          });
    }
    return true;
  }

  @Override
  public InternalRow get() {
    return row;
  }

  @Override
  public void close() {
    matches = Collections.emptyIterator();
    stream.close();
    if (lease != null) {
      lease.close();
    }
  }
}
