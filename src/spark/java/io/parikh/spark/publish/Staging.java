package io.parikh.spark.publish;

import io.parikh.spark.files.HadoopFolder;
import java.io.IOException;
import java.util.UUID;

/**
 * One job's hidden subfolder, into which its tasks write their shards. A marker file in it is the
 * job's permission to change the folder of shards, and another job stops this one by deleting the
 * marker.
 */
final class Staging {
  static final String PREFIX = ".parikh-staging-";

  /**
   * The file whose presence in a job's hidden subfolder says that the job has not been stopped.
   * Release 1.2 uses the same name, so jobs of either release can stop those of the other.
   */
  private static final String MARKER = "/old.tsv";

  /** One request to the file system that writes, renames or deletes a file. */
  interface Change {
    void make() throws IOException;
  }

  /** The name of this job's hidden subfolder within the folder of shards. */
  final String name = PREFIX + UUID.randomUUID();

  private final HadoopFolder folder;

  Staging(HadoopFolder folder) {
    this.folder = folder;
  }

  /**
   * Makes this job's hidden subfolder, with the marker file that says the job may go on. It also
   * makes the folder of shards if that is missing.
   */
  void create() throws IOException {
    folder.write(name + MARKER, new byte[0]);
  }

  /**
   * Returns whether another job has stopped this one by deleting its marker file. The subfolder is
   * no proof, since a task that writes there makes it anew.
   */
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

  /**
   * Stops every other job that has begun in the folder of shards, by deleting its marker file, and
   * then deletes what its tasks have built.
   */
  void stopOthers() throws IOException {
    for (String other : folder.names("")) {
      if (other.startsWith(PREFIX) && !other.equals(name)) {
        unlessStopped(() -> folder.delete(other + MARKER));
        try {
          folder.delete(other);
        } catch (IOException e) {
          // The other job's tasks may still be writing there. That job is stopped all the same, and
          // a later one deletes its files.
        }
      }
    }
  }
}
