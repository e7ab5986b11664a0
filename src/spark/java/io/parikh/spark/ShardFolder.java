package io.parikh.spark;

import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.DamagedIndexException;
import io.parikh.spark.files.ListedFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Changes the shards of a folder so that a reader sees the old ones, the new ones or an error, even
 * where a rename is a copy that can fail halfway. The folder itself and its other files stay.
 *
 * <p>A job's tasks write into a hidden folder of its own. To publish, it deletes those of all other
 * jobs, which then cannot rename anything into place, and checks that the manifest is still the one
 * that it started from. It notes the old and the new list in a journal folder, moves the shards
 * that it replaces there, and moves its own in. Renaming its manifest into place is the commit.
 * Whoever finds a journal finishes it: forward if the shards are those of the manifest, and else
 * back.
 */
final class ShardFolder implements Closeable {
  private static final String STAGING = ".parikh-staging-";
  private static final String OLD = "old.tsv";
  private static final String NEW = "new.tsv";
  private static final int FEWEST_DIGITS = 5;
  private static final Manifest EMPTY = new Manifest(null, List.of());

  private final FileSystem system;
  private final Path folder;
  private final Path journal;
  private final Path staging;
  private final boolean made;

  /** Whether a build had been cut short here. */
  final boolean mended;

  /** The shards that the job starts from. */
  final Manifest base;

  /** Finishes what an earlier job left, and reads the list of shards. */
  ShardFolder(FileSystem system, Path folder) throws IOException {
    this.system = system;
    this.folder = folder;
    journal = new Path(folder, Manifest.JOURNAL);
    staging = new Path(folder, STAGING + UUID.randomUUID());
    made = !system.exists(folder);
    if (!made && !system.getFileStatus(folder).isDirectory()) {
      throw new IOException(this + ": is a file, so it cannot become a folder of shards");
    }
    mended = system.exists(journal);
    if (mended) {
      stopOthers();
      finishJournal();
    }
    base = current();
  }

  @Override
  public String toString() {
    return file("").toString();
  }

  ListedFile file(String name) {
    return new ListedFile((name.isEmpty() ? folder : new Path(folder, name)).toUri(), 0, 0);
  }

  /** All that the folder holds, but the hidden folders of jobs. */
  List<String> names() throws IOException {
    return allNames().stream().filter(name -> !name.startsWith(STAGING)).toList();
  }

  private List<String> allNames() throws IOException {
    return system.exists(folder)
        ? Stream.of(system.listStatus(folder))
            .map(status -> status.getPath().getName())
            .sorted()
            .toList()
        : List.of();
  }

  /** Throws as a reader would, unless the folder is whole. */
  void checkWhole() throws IOException {
    Manifest.shardsOf(
        toString(),
        names(),
        name -> system.open(new Path(folder, name)),
        name -> system.getFileStatus(new Path(folder, name)).getLen(),
        false);
  }

  /** The manifest, or without one a list of the files that are named as a build names them. */
  private Manifest current() throws IOException {
    Manifest manifest = read(new Path(folder, Manifest.FILE));
    if (manifest != null) {
      return manifest;
    }
    List<Manifest.Shard> shards = new ArrayList<>();
    for (String name : names()) {
      if (Manifest.isNumbered(name)) {
        shards.add(describe(new Path(folder, name), name, List.of()));
      }
    }
    return new Manifest(null, shards);
  }

  /** Returns null for a manifest that is missing or unfinished. */
  private @Nullable Manifest read(Path file) throws IOException {
    try {
      return system.exists(file) ? Manifest.read(system.open(file), toString()) : null;
    } catch (DamagedIndexException e) {
      return null;
    }
  }

  private Manifest.Shard describe(Path file, String name, List<Manifest.Input> inputs)
      throws IOException {
    return new Manifest.Shard(
        name, system.getFileStatus(file).getLen(), Manifest.checksumOf(system.open(file)), inputs);
  }

  private boolean holds(Path parent, Manifest.Shard shard) throws IOException {
    Path file = new Path(parent, shard.name());
    return system.exists(file) && describe(file, shard.name(), shard.inputs()).equals(shard);
  }

  /** Makes the folder for the attempts of this job's tasks. */
  URI begin() throws IOException {
    if (!system.mkdirs(staging)) {
      throw new IOException(this + ": cannot be written");
    }
    write(new Path(staging, OLD), base);
    return staging.toUri();
  }

  ListedFile attempt(String name) {
    return new ListedFile(new Path(staging, name).toUri(), 0, 0);
  }

  /**
   * Throws once another job has taken the folder. Tasks may make the hidden folder anew, but not
   * this file.
   */
  void checkOwner() throws IOException {
    if (!system.exists(new Path(staging, OLD))) {
      throw new IOException(
          this + ": another job has taken the folder, so this one has not committed; run it again");
    }
  }

  private void stopOthers() throws IOException {
    for (String name : allNames()) {
      if (name.startsWith(STAGING) && !name.equals(staging.getName())) {
        delete(new Path(new Path(folder, name), Manifest.FILE));
        delete(new Path(new Path(folder, name), OLD));
        system.delete(new Path(folder, name), true);
      }
    }
  }

  /**
   * Commits the accepted attempts, after the old shards or in their place.
   *
   * @param attempts the inputs of each attempt's file, in order
   */
  void publish(
      Map<String, List<Manifest.Input>> attempts,
      List<String> options,
      boolean append,
      Consumer<String> warnings)
      throws IOException {
    checkOwner();
    List<Manifest.Shard> shards = new ArrayList<>(append ? base.shards() : List.of());
    Map<Path, Path> moves = new LinkedHashMap<>();
    Iterator<String> names = freeNames(attempts.size(), append);
    for (Map.Entry<String, List<Manifest.Input>> attempt : attempts.entrySet()) {
      Path file = new Path(staging, attempt.getKey());
      shards.add(describe(file, names.next(), attempt.getValue()));
      moves.put(file, new Path(folder, shards.get(shards.size() - 1).name()));
    }
    Manifest next = new Manifest(options, shards);
    write(new Path(staging, Manifest.FILE), next);
    stopOthers();
    checkOwner();
    if (system.exists(journal) || !current().equals(base)) {
      throw new IOException(
          this
              + ": another job has changed the folder, so this one has not committed; run it again");
    }
    try {
      change(next, moves, append);
    } catch (IOException e) {
      undo(e);
      if (!next.equals(read(new Path(folder, Manifest.FILE))) || system.exists(journal)) {
        throw e;
      }
    }
    try {
      delete(journal);
    } catch (IOException e) {
      warnings.accept(
          this
              + ": the shards are committed, but "
              + Manifest.JOURNAL
              + " could not be removed: "
              + e.getMessage());
    }
  }

  /** The names of new shards. They keep the width of the old ones, so that they sort after them. */
  private Iterator<String> freeNames(int count, boolean append) throws IOException {
    Set<String> taken = new HashSet<>(names());
    String last = "";
    for (Manifest.Shard shard : base.shards()) {
      last = append ? shard.name().replaceAll("\\D", "") : last;
      taken.remove(append ? "" : shard.name());
    }
    String format =
        "shard-%0"
            + Math.max(FEWEST_DIGITS, append ? last.length() : Integer.toString(count - 1).length())
            + "d.pkx";
    return IntStream.iterate(last.isEmpty() ? 0 : Integer.parseInt(last) + 1, number -> number + 1)
        .mapToObj(number -> String.format(Locale.ROOT, format, number))
        .filter(name -> !taken.contains(name))
        .iterator();
  }

  private void change(Manifest next, Map<Path, Path> moves, boolean append) throws IOException {
    write(new Path(journal, OLD), base);
    write(new Path(journal, NEW), next);
    for (Manifest.Shard old : append ? List.<Manifest.Shard>of() : base.shards()) {
      checkOwner();
      if (system.exists(new Path(folder, old.name()))) {
        rename(new Path(folder, old.name()), new Path(journal, old.name()));
      }
    }
    for (Map.Entry<Path, Path> move : moves.entrySet()) {
      rename(move.getKey(), move.getValue());
    }
    checkOwner();
    delete(new Path(folder, Manifest.FILE));
    rename(new Path(staging, Manifest.FILE), new Path(folder, Manifest.FILE));
  }

  /**
   * Finishes this job's own journal after a failure, which stays the cause whatever else goes
   * wrong.
   */
  private void undo(IOException cause) throws IOException {
    try {
      checkOwner();
      finishJournal();
    } catch (IOException e) {
      throw new IOException(
          cause.getMessage()
              + "; any old shards are kept in "
              + this
              + " or its "
              + Manifest.JOURNAL
              + ", and running the job again mends the folder",
          cause);
    }
  }

  /** Each step can be repeated, so this may itself be cut short. */
  private void finishJournal() throws IOException {
    Manifest valid = read(new Path(folder, Manifest.FILE));
    for (Manifest.Shard shard : Objects.requireNonNullElse(valid, EMPTY).shards()) {
      valid = holds(folder, shard) ? valid : null;
    }
    Manifest kept = valid != null ? valid : read(new Path(journal, OLD));
    if (kept != null) {
      Set<String> keptNames =
          kept.shards().stream().map(Manifest.Shard::name).collect(Collectors.toSet());
      for (Manifest.Shard shard :
          Objects.requireNonNullElse(read(new Path(journal, NEW)), EMPTY).shards()) {
        if (!keptNames.contains(shard.name())) {
          delete(new Path(folder, shard.name()));
        }
      }
    }
    if (valid == null && kept != null) {
      restore(kept);
    }
    delete(journal);
  }

  private void restore(Manifest old) throws IOException {
    for (Manifest.Shard shard : old.shards()) {
      if (!holds(folder, shard) && holds(journal, shard)) {
        delete(new Path(folder, shard.name()));
        rename(new Path(journal, shard.name()), new Path(folder, shard.name()));
      }
    }
    delete(new Path(folder, Manifest.FILE));
    if (!old.shards().isEmpty()) {
      write(new Path(folder, Manifest.FILE), old);
    }
  }

  private void write(Path file, Manifest manifest) throws IOException {
    try (OutputStream out = system.create(file, true)) {
      out.write(manifest.bytes());
    }
  }

  private void rename(Path from, Path to) throws IOException {
    if (system.exists(to) || !system.rename(from, to)) {
      throw new IOException(from + ": cannot be renamed to " + to);
    }
  }

  private void delete(Path path) throws IOException {
    if (!system.delete(path, true) && system.exists(path)) {
      throw new IOException(path + ": cannot be deleted");
    }
  }

  /** Removes the attempts, and the folder too if this job made it for nothing. */
  @Override
  public void close() {
    try {
      system.delete(staging, true);
      if (made && allNames().isEmpty()) {
        system.delete(folder, false);
      }
    } catch (IOException e) {
      // The next job that publishes here removes them.
    }
  }
}
