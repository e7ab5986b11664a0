package io.parikh.spark.publish;

import io.parikh.internal.storage.store.Manifest;
import io.parikh.spark.files.HadoopFolder;
import io.parikh.spark.files.ListedFile;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The output folder of one build job. The job looks at what the folder holds, calls {@link #begin},
 * has its tasks write their shards, and calls {@link #publish}. No file changes before {@code
 * begin}, and none that a reader or another job depends on changes before {@code publish}.
 */
public final class ShardFolder implements Closeable {
  private final HadoopFolder folder;
  private final Staging staging;
  private final FolderState start;
  private final boolean existed;
  private boolean begun;

  /** Reads the state of {@code folder}, which need not exist. */
  public ShardFolder(HadoopFolder folder) throws IOException {
    this.folder = folder;
    if (folder.isFile()) {
      throw new IOException(folder + ": is a file, so it cannot become a folder of shards");
    }
    existed = folder.exists("");
    staging = new Staging(folder);
    start = new FolderState(folder);
  }

  /** Returns the list of shards that was committed in the folder when this job started. */
  public Manifest base() {
    return start.committed;
  }

  /**
   * Returns the files of the shards of {@link #base}, in order.
   *
   * @throws IOException if one is missing or is another file
   */
  public List<ListedFile> baseFiles() throws IOException {
    return start.locate().stream().map(file -> folder.address(file.path())).toList();
  }

  /**
   * Returns whether, when this job started, another was publishing to the folder or had been cut
   * short while doing so.
   */
  public boolean wasUnfinished() {
    return start.isUnfinished();
  }

  /**
   * Returns whether, when this job started, the folder had no committed shard and held nothing but
   * leftovers of jobs and Hadoop's checksum files.
   */
  public boolean wasVacant() {
    return base().shards().isEmpty()
        && start.names.stream()
            .allMatch(
                name ->
                    start.built.contains(name)
                        || name.equals(Manifest.JOURNAL)
                        || name.startsWith(Staging.PREFIX)
                        || (name.startsWith(".") && name.endsWith(".crc")));
  }

  /** Makes the hidden subfolder into which this job's tasks write, and returns its address. */
  public URI begin() throws IOException {
    begun = true;
    staging.create();
    return folder.address(staging.name).uri();
  }

  /** Returns the address of the file that a task has written under {@code name}. */
  public ListedFile attempt(String name) {
    return folder.address(staging.name + "/" + name);
  }

  /**
   * Throws if another job has begun to publish to the folder, and so stopped this one, since {@link
   * #begin}.
   */
  public void checkNotStopped() throws IOException {
    staging.checkNotStopped();
  }

  /**
   * Commits the shards that the tasks have built. If that fails, it tries to leave the folder
   * readable with the shards that were last committed.
   *
   * @param attempts the name of each task's file, with the inputs that it holds, in shard order
   * @param options the options that the shards were built with
   * @param append true to add them after the shards of {@link #base}, and false to replace those
   * @param warnings receives what the user should know about a commit that succeeded
   * @throws IOException also if another job has committed since this one started, or has stopped it
   */
  public void publish(
      Map<String, List<Manifest.Input>> attempts,
      List<String> options,
      boolean append,
      Consumer<String> warnings)
      throws IOException {
    checkNotStopped();
    List<ShardFile> added = new ArrayList<>();
    for (Map.Entry<String, List<Manifest.Input>> attempt : attempts.entrySet()) {
      added.add(ShardFile.read(folder, staging.name + "/" + attempt.getKey(), attempt.getValue()));
    }
    // If another job has committed, this one must fail, so check that before stopping the others.
    checkUnchanged(new FolderState(folder));
    staging.stopOthers();
    FolderState state = new FolderState(folder);
    Publication publication;
    try {
      checkUnchanged(state);
      List<ShardFile> files = new ArrayList<>(append ? state.locate() : List.of());
      files.addAll(added);
      publication = new Publication(folder, staging, state, files, options);
      publication.commit();
    } catch (IOException e) {
      throw mendAfter(e);
    }
    try {
      publication.cleanUp();
    } catch (IOException e) {
      warnings.accept(
          folder
              + ": the shards are committed, but the next job must remove what they replace: "
              + e.getMessage());
    }
    if (state.hasClaims()) {
      warnings.accept(
          folder
              + ": an earlier job did not finish publishing and may still be running, so the shards' numbers leave out those that it claimed, and "
              + Manifest.JOURNAL
              + " stays");
    }
  }

  private void checkUnchanged(FolderState now) throws IOException {
    if (!now.committed.equals(base())) {
      throw new IOException(
          folder
              + ": another job has changed the folder, so this one has not committed; run it again");
    }
  }

  /**
   * Tries to make the folder readable again, by publishing its last committed shards anew, if
   * {@code failure} has left it half changed. Returns the exception to throw: {@code failure}, or
   * one that adds whether the repair worked.
   */
  private IOException mendAfter(IOException failure) {
    try {
      FolderState state = new FolderState(folder);
      if (staging.isStopped() || !state.isUnfinished() || state.committed.shards().isEmpty()) {
        return failure;
      }
      Publication mending =
          new Publication(folder, staging, state, state.locate(), state.committed.options());
      mending.commit();
      mending.cleanUp();
      return new IOException(
          failure.getMessage()
              + "; the folder is whole, with "
              + (state.committed.equals(base()) ? "its old shards" : "the newer shards"),
          failure);
    } catch (IOException e) {
      return new IOException(
          failure.getMessage() + "; no committed shard is lost, and the next job mends the folder",
          failure);
    }
  }

  /** Deletes the tasks' files, and the folder too if this job made it and published nothing. */
  @Override
  public void close() {
    try {
      if (begun) {
        folder.delete(staging.name);
      }
      if (begun && !existed) {
        folder.deleteIfEmpty("");
      }
    } catch (IOException e) {
      // The next job that publishes to this folder deletes the files that are left.
    }
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
