package io.parikh.spark.publish;

import io.parikh.internal.storage.store.Manifest;
import io.parikh.spark.files.HadoopFolder;
import java.io.IOException;
import java.util.List;

/**
 * A shard's entry in the manifest, and where its file lies now.
 *
 * @param path relative to the folder of shards. It differs from the shard's name while the file is
 *     still in the hidden folder that a job's tasks write to, or a job has moved it.
 */
record ShardFile(String path, Manifest.Shard shard) {
  /** Reads the size and the checksum of the index at {@code path}, built from {@code inputs}. */
  static ShardFile read(HadoopFolder folder, String path, List<Manifest.Input> inputs)
      throws IOException {
    String checksum = Manifest.checksumOf(folder.open(path));
    return new ShardFile(path, new Manifest.Shard(path, folder.size(path), checksum, inputs));
  }

  /**
   * Returns whether the file lies directly in the folder of shards, under the name that its
   * manifest entry has, and that name has the form {@code shard-N.pkx}.
   */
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
