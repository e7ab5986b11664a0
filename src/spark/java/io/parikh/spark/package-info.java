/**
 * Builds and searches folders of shards (index files that are read as one text) on Spark, which
 * does all the scheduling, retrying and moving of data. {@code SparkMain} runs a {@code BuildJob}.
 * Its {@code InputPlan} checks the inputs, a {@code ShardTask} builds each shard, and the package
 * {@code publish} commits them. The Spark SQL data source is in {@code source}. Indexes are built
 * and searched through the library's public API alone.
 */
@NullMarked
package io.parikh.spark;

import org.jspecify.annotations.NullMarked;
