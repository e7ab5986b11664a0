/**
 * The Spark SQL data source named parikh. On the driver, {@code ParikhSource} checks the options
 * into a {@code Request}, and a {@code MatchScan} takes what Spark pushes down and lists the
 * partitions. On an executor, a {@code MatchReader}, {@code CountReader} or {@code ProfileReader}
 * reads one partition, whose shard the {@code ShardCache} has made a local file. The package may
 * use {@code files}.
 */
@NullMarked
package io.parikh.spark.source;

import org.jspecify.annotations.NullMarked;
