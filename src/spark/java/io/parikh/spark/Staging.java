package io.parikh.spark;

import io.parikh.Shards;
import io.parikh.spark.files.ListedFile;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A hidden folder beside the target, in which the shards gather until one rename publishes them
 * all.
 */
final class Staging implements Closeable {
  private static final int FEWEST_DIGITS = 5;

  private final FileSystem system;
  private final Path target;
  private final Path root;
  private final boolean force;

  Staging(String folder, boolean force, List<ListedFile> inputs, Configuration conf)
      throws IOException {
    system = ListedFile.systemOf(new Path(folder), conf);
    target = system.makeQualified(new Path(folder));
    this.force = force;
    if (target.isRoot()) {
      throw new IOException(folder + ": the root cannot become a folder of shards");
    }
    for (ListedFile input : inputs) {
      if (new Path(input.uri()).toString().startsWith(target + "/")) {
        throw new IOException(folder + ": holds the input " + input + ", which would be lost");
      }
    }
    checkTarget();
    root = new Path(target.getParent(), ".parikh-staging-" + UUID.randomUUID());
    if (!system.mkdirs(new Path(attempts()))) {
      throw new IOException(folder + ": cannot be written: its parent takes no new folder");
    }
  }

  /** Even --force replaces only a folder of shards, so that a slip cannot delete other files. */
  private void checkTarget() throws IOException {
    for (FileStatus status :
        system.exists(target) ? system.listStatus(target) : new FileStatus[0]) {
      String name = status.getPath().getName();
      if (!force) {
        throw new FileAlreadyExistsException(target.toString());
      }
      if (status.isDirectory()
          || status.getPath().equals(target)
          || !(Shards.isShardName(name) || name.equals("_SUCCESS") || name.endsWith(".crc"))) {
        throw new IOException(
            target
                + ": is not a folder of shards alone, so --force does not replace it; see "
                + name);
      }
    }
  }

  URI attempts() {
    return new Path(root, "attempts").toUri();
  }

  /** Takes the accepted attempt of each shard, in order. */
  void publish(List<String> files) throws IOException {
    Path shards = new Path(root, "shards");
    system.mkdirs(shards);
    int digits = Math.max(FEWEST_DIGITS, Integer.toString(files.size() - 1).length());
    for (int number = 0; number < files.size(); number++) {
      rename(
          new Path(new Path(attempts()), files.get(number)),
          new Path(shards, String.format(Locale.ROOT, "shard-%0" + digits + "d.pkx", number)));
    }
    checkTarget();
    // Outside the staging folder, so that no failure from here on can remove the old shards.
    Path old = new Path(target.getParent(), root.getName().replace("staging", "replaced"));
    boolean replacing = system.exists(target);
    if (replacing) {
      rename(target, old);
    }
    try {
      rename(shards, target);
    } catch (IOException e) {
      if (replacing) {
        rename(old, target);
      }
      throw e;
    }
    system.delete(old, true);
  }

  /** Hadoop would move it into a folder that exists. */
  private void rename(Path from, Path to) throws IOException {
    if (system.exists(to) || !system.rename(from, to)) {
      throw new IOException(from + ": cannot be renamed to " + to);
    }
  }

  @Override
  public void close() throws IOException {
    system.delete(root, true);
  }
}
