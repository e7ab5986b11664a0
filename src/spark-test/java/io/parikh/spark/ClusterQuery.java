package io.parikh.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The application of {@link ClusterIT}. One task stalls amid its rows, and says where it can be
 * killed.
 */
public final class ClusterQuery {
  private ClusterQuery() {}

  /**
   * Takes the shards, a query, the file for the stalled process's id, and the file for the rows.
   */
  public static void main(String[] args) throws IOException {
    String stalled = args[2];
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      MapFunction<Row, String> line =
          row -> {
            if (TaskContext.getPartitionId() == 1
                && row.getLong(2) > 1_000_000
                && !Files.exists(Path.of(stalled))) {
              Files.writeString(Path.of(stalled), ProcessHandle.current().pid() + "\n");
              Thread.sleep(120_000);
            }
            return row.mkString("\t");
          };
      Files.write(
          Path.of(args[3]),
          spark
              .read()
              .format("parikh")
              .option("query", args[1])
              .option("merge", true)
              .load(args[0])
              .drop("shard")
              .map(line, Encoders.STRING())
              .collectAsList());
    }
  }
}
