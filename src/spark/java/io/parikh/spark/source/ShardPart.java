package io.parikh.spark.source;

import io.parikh.spark.files.ListedFile;
import org.apache.spark.sql.connector.read.InputPartition;

/** One partition: a shard, or one of several parts of it that end where no match can. */
record ShardPart(ListedFile shard, int part, int parts) implements InputPartition {}
