/**
 * Builds and searches folders of shards on Spark, which does all the scheduling, retrying and
 * moving of data. {@code SparkMain} runs a {@code BuildJob}. Its {@code InputPlan} checks the
 * inputs, a {@code ShardTask} builds each shard, and the package {@code publish} commits them. The
 * data source is in {@code source}. Both index and search through the public API alone.
 */
@NullMarked
package io.parikh.spark;

import org.jspecify.annotations.NullMarked;
