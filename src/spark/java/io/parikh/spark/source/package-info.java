/**
 * The data source named parikh. On the driver, {@code ParikhSource} checks a {@code Request}, and a
 * {@code MatchScan} takes what Spark pushes down and lists the partitions. On an executor, a {@code
 * MatchReader} or a {@code CountReader} searches one, which the {@code ShardCache} makes local. It
 * may use {@code files}.
 */
@NullMarked
package io.parikh.spark.source;

import org.jspecify.annotations.NullMarked;
