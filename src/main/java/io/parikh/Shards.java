package io.parikh;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.builder.MixedInputs;
import io.parikh.internal.index.reader.Shard;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.DamagedIndexException;
import io.parikh.model.Match;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Several indexes searched as one. {@link Match#shard} gives the position of a match's index in
 * {@link #indexes}. A limit on the results holds for all indexes together, and query letters are
 * folded as each index's text was.
 */
public final class Shards extends Searchable implements AutoCloseable {
  /** Opens one index file. */
  @FunctionalInterface
  public interface Opener {
    /** Returns the open index. */
    ParikhIndex open(Path file) throws IOException;
  }

  private final List<ParikhIndex> indexes;

  /** Whether {@link #close} closes the indexes. */
  private final boolean owning;

  private Shards(List<ParikhIndex> indexes, boolean owning, boolean uniqueNames) {
    super(new ShardSet(indexes.stream().map(index -> index.shards.shard(0)).toList(), uniqueNames));
    this.indexes = List.copyOf(indexes);
    this.owning = owning;
  }

  /**
   * Opens index files, and the shards of folders as {@link #list} gives them. Closing the result
   * closes them all. If a build changes a folder meanwhile, the result is the folder's old
   * collection, its new one or an exception, and never a mix.
   *
   * @throws IOException as {@link ParikhIndex#open(Path)} does; nothing is then left open
   * @throws IllegalArgumentException if there is no path
   */
  public static Shards open(Path... paths) throws IOException {
    return open(List.of(paths), ParikhIndex::open);
  }

  /**
   * Opens {@code paths} as {@link #open(Path...)} does, but has {@code opener} open each index
   * file, for example to verify it.
   */
  public static Shards open(List<Path> paths, Opener opener) throws IOException {
    List<ParikhIndex> opened = new ArrayList<>();
    try {
      for (Path path : paths) {
        openPath(path, opener, opened);
      }
      return new Shards(opened, true, false);
    } catch (Throwable e) {
      opened.forEach(ParikhIndex::close);
      throw e;
    }
  }

  /** Opens the inputs of a builder's {@code settings}; see {@link IndexBuilder#openShards}. */
  static Shards open(BuildSettings settings, boolean onDemand, Opener opener) throws IOException {
    List<ParikhIndex> opened = new ArrayList<>();
    try {
      MixedInputs.open(
          settings,
          onDemand,
          new MixedInputs.Receiver() {
            @Override
            public void openIndexes(Path path) throws IOException {
              openPath(path, opener, opened);
            }

            @Override
            public void accept(Shard shard) {
              opened.add(new ParikhIndex(shard));
            }
          });
      return new Shards(opened, true, false);
    } catch (Throwable e) {
      opened.forEach(ParikhIndex::close);
      throw e;
    }
  }

  /** Adds the index at {@code path}, or the shards of that folder, to {@code opened}. */
  private static void openPath(Path path, Opener opener, List<ParikhIndex> opened)
      throws IOException {
    if (Files.isDirectory(path)) {
      openFolder(path, opener, opened);
    } else {
      opened.add(opener.open(path));
    }
  }

  /** Adds the shards of {@code folder} to {@code opened}, and checks that they belong together. */
  private static void openFolder(Path folder, Opener opener, List<ParikhIndex> opened)
      throws IOException {
    boolean governed = Files.exists(folder.resolve(Manifest.FILE));
    for (Manifest.Member member : members(folder, false)) {
      Path file = folder.resolve(member.name());
      ParikhIndex index = opener.open(file);
      opened.add(index);
      String checksum = member.checksum();
      governed |= checksum != null;
      if (checksum != null && !checksum.equals(index.shards.shard(0).whole().checksum())) {
        throw Manifest.replaced(file.toString());
      }
    }
    // Shards without a manifest have no checksums to match. But a build makes its journal before it
    // changes any of them, and removes the journal only after writing a manifest.
    if (!governed
        && (Files.exists(folder.resolve(Manifest.JOURNAL))
            || Files.exists(folder.resolve(Manifest.FILE)))) {
      throw new DamagedIndexException(
          folder + ": a build changed the folder while it was being opened; try again");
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
   * Returns a view of these shards for which a {@link ListReader} refuses a record name that
   * several shards have, as it refuses a repeated name in one index. Without this view, a region of
   * a search stands for the record of that name in each shard. Closing the view closes no index.
   */
  public Shards withUniqueNames() {
    return new Shards(indexes, false, true);
  }

  /**
   * Returns the shards of a folder: its files that end in {@code .pkx} and are not hidden, in the
   * order of their names. If the folder has a manifest, the shards that it lists are checked
   * against it, and any other file named {@code shard-N.pkx} is left out. A build may replace the
   * files after this returns, so give {@link #open(Path...)} the folder and not this list.
   *
   * @throws NotAnIndexException if it has none
   * @throws DamagedIndexException if a shard that the manifest lists is missing or is another file
   */
  public static List<Path> list(Path folder) throws IOException {
    return members(folder, true).stream().map(member -> folder.resolve(member.name())).toList();
  }

  /** Returns what {@link Manifest#membersOf} does for a local folder, and refuses an empty one. */
  private static List<Manifest.Member> members(Path folder, boolean checksums) throws IOException {
    List<Manifest.Member> members = Manifest.membersOf(new LocalFolder(folder), checksums);
    if (members.isEmpty()) {
      throw new NotAnIndexException(folder + ": not a Parikh index: the folder has no .pkx file");
    }
    return members;
  }

  /** The folder of shards at {@code root} on this machine. */
  private record LocalFolder(Path root) implements Manifest.Folder {
    @Override
    public List<String> names(String subfolder) throws IOException {
      try (Stream<Path> files = Files.list(root.resolve(subfolder))) {
        return files.map(file -> String.valueOf(file.getFileName())).toList();
      } catch (NoSuchFileException e) {
        if (subfolder.isEmpty()) {
          throw e;
        }
        return List.of();
      }
    }

    @Override
    public InputStream open(String path) throws IOException {
      return Files.newInputStream(root.resolve(path));
    }

    @Override
    public long size(String path) throws IOException {
      return Files.size(root.resolve(path));
    }

    @Override
    public String toString() {
      return root.toString();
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
