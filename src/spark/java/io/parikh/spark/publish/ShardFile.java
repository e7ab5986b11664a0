package io.parikh.spark.publish;

import io.parikh.internal.storage.store.Manifest;
import io.parikh.spark.files.HadoopFolder;
import java.io.IOException;
import java.util.List;

/**
 * A shard, and where its bytes lie now.
 *
 * @param path relative to the folder of shards. It differs from the shard's name while a job has
 *     the file in its staging folder or has moved it.
 */
record ShardFile(String path, Manifest.Shard shard) {
  /** Reads the size and the checksum of the index at {@code path}, built from {@code inputs}. */
  static ShardFile read(HadoopFolder folder, String path, List<Manifest.Input> inputs)
      throws IOException {
    String checksum = Manifest.checksumOf(folder.open(path));
    return new ShardFile(path, new Manifest.Shard(path, folder.size(path), checksum, inputs));
  }

  /** Returns whether the file lies in the folder itself, under the name that its shard has. */
  boolean isInPlace() {
    return path.equals(shard.name()) && Manifest.isNumbered(path);
  }

  /** Returns whether this file has the size and the checksum of {@code other}. */
  boolean holds(Manifest.Shard other) {
    return shard.size() == other.size() && shard.checksum().equals(other.checksum());
  }

  /** Returns the manifest's entry for this shard once it is called {@code name}. */
  Manifest.Shard named(String name) {
    return new Manifest.Shard(name, shard.size(), shard.checksum(), shard.inputs());
  }
}
