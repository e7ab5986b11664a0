package io.parikh;

import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.DamagedIndexException;
import io.parikh.model.Match;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Several indexes searched as one. {@link Match#shard} gives the place of a match's index in the
 * list. A limit holds for all of them together, and query letters are folded as each index's text
 * was.
 */
public final class Shards extends Searchable implements AutoCloseable {
  /** Opens one index file. */
  @FunctionalInterface
  public interface Opener {
    /** Returns the open index. */
    ParikhIndex open(Path file) throws IOException;
  }

  private final List<ParikhIndex> indexes;

  private final boolean owning;

  private Shards(List<ParikhIndex> indexes, boolean owning, boolean uniqueNames) {
    super(new ShardSet(indexes.stream().map(index -> index.shards.shard(0)).toList(), uniqueNames));
    this.indexes = List.copyOf(indexes);
    this.owning = owning;
  }

  /**
   * Opens index files, and the shards of folders as {@link #list} gives them. Closing the result
   * closes them all.
   *
   * @throws IOException as {@link ParikhIndex#open(Path)} does; nothing is then left open
   * @throws IllegalArgumentException if there is no path
   */
  public static Shards open(Path... paths) throws IOException {
    return open(List.of(paths), ParikhIndex::open);
  }

  /**
   * Opens as {@link #open(Path...)} does, with a way of one's own to open each file, such as one
   * that verifies it.
   */
  public static Shards open(List<Path> paths, Opener opener) throws IOException {
    List<ParikhIndex> opened = new ArrayList<>();
    try {
      for (Path path : paths) {
        for (Path file : Files.isDirectory(path) ? list(path) : List.of(path)) {
          opened.add(opener.open(file));
        }
      }
      return new Shards(opened, true, false);
    } catch (Throwable e) {
      opened.forEach(ParikhIndex::close);
      throw e;
    }
  }

  /**
   * Returns a view of these indexes, in constant time for each. The caller still closes them.
   *
   * @throws IllegalArgumentException if there are none
   */
  public static Shards of(List<ParikhIndex> indexes) {
    return new Shards(indexes, false, false);
  }

  /**
   * Returns a view in which a {@link ListReader} refuses a name that several shards have, as it
   * does in one index. Otherwise a region of a search stands for the record of that name in each
   * shard. The view owns nothing.
   */
  public Shards withUniqueNames() {
    return new Shards(indexes, false, true);
  }

  /**
   * Returns the shards of a folder: its files that end in {@code .pkx} and are not hidden, in the
   * order of their names. If the folder has a manifest, they are checked against it, and those of a
   * build that has not committed are left out.
   *
   * @throws NotAnIndexException if it has none
   * @throws DamagedIndexException if a shard that the manifest lists is missing or is another file
   */
  public static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<String> names = files.map(file -> String.valueOf(file.getFileName())).toList();
      List<Path> shards =
          Manifest.shardsOf(
                  folder.toString(),
                  names,
                  name -> Files.newInputStream(folder.resolve(name)),
                  name -> Files.size(folder.resolve(name)),
                  true)
              .stream()
              .map(folder::resolve)
              .toList();
      if (shards.isEmpty()) {
        throw new NotAnIndexException(folder + ": not a Parikh index: the folder has no .pkx file");
      }
      return shards;
    }
  }

  /** Returns whether {@link #list} takes a file of this name for a shard. */
  public static boolean isShardName(String name) {
    return Manifest.isShardName(name);
  }

  /** Returns the indexes, each at the place that {@link Match#shard} gives. */
  public List<ParikhIndex> indexes() {
    return indexes;
  }

  /** Closes the indexes that {@code open} opened. Those given to {@link #of} stay open. */
  @Override
  public void close() {
    if (owning) {
      indexes.forEach(ParikhIndex::close);
    }
  }
}
