package io.parikh.spark.source;

import io.parikh.spark.files.ListedFile;
import org.apache.spark.sql.connector.read.InputPartition;

/**
 * One Spark partition: part number {@code part}, from 0, of the {@code parts} into which {@code
 * shard} is cut. Cuts fall only at barriers and record ends, so no match spans two parts.
 */
record ShardPart(ListedFile shard, int part, int parts) implements InputPartition {}
