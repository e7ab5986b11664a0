package io.parikh.spark.publish;

import io.parikh.spark.files.HadoopFolder;
import java.io.IOException;
import java.util.UUID;

/**
 * One job's hidden subfolder, into which its tasks write their shards. A marker file in it is the
 * job's permission to change the folder of shards, and another job stops it by deleting that.
 */
final class Staging {
  static final String PREFIX = ".parikh-staging-";

  /** Jobs of release 1.2 look for a marker of this name, so each release can stop the other. */
  private static final String MARKER = "/old.tsv";

  /** One request that changes a file. */
  interface Change {
    void make() throws IOException;
  }

  /** The name of the subfolder. */
  final String name = PREFIX + UUID.randomUUID();

  private final HadoopFolder folder;

  Staging(HadoopFolder folder) {
    this.folder = folder;
  }

  /** Makes the subfolder and its marker, and the folder of shards if that is missing. */
  void create() throws IOException {
    folder.write(name + MARKER, new byte[0]);
  }

  /** Returns whether the marker is gone. A task may make the subfolder anew, but not the marker. */
  boolean isStopped() throws IOException {
    return !folder.exists(name + MARKER);
  }

  /** Throws if another job has stopped this one. */
  void checkNotStopped() throws IOException {
    if (isStopped()) {
      throw new IOException(
          folder + ": another job has taken the folder and stopped this one; run it again");
    }
  }

  /** Makes {@code change}, or throws if another job has stopped this one. */
  void unlessStopped(Change change) throws IOException {
    checkNotStopped();
    change.make();
  }

  /** Stops every other job that has begun in the folder, and deletes what its tasks have built. */
  void stopOthers() throws IOException {
    for (String other : folder.names("")) {
      if (other.startsWith(PREFIX) && !other.equals(name)) {
        unlessStopped(() -> folder.delete(other + MARKER));
        try {
          folder.delete(other);
        } catch (IOException e) {
          // Its tasks may still be writing there. It is stopped, and a later job tries again.
        }
      }
    }
  }
}
