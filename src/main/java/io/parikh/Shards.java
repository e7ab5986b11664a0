package io.parikh;

import io.parikh.internal.index.OpenIndex;
import io.parikh.model.Match;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Several indexes searched as one. {@link Match#shard} gives the place of a match's index in the
 * list. A limit holds for all of them together, and query letters are folded as each index's text
 * was.
 */
public final class Shards extends Searchable {
  private final List<OpenIndex> parts;

  private Shards(List<OpenIndex> parts) {
    this.parts = parts;
  }

  /**
   * Returns a view of these indexes, in constant time for each. The caller still closes them.
   *
   * @throws IllegalArgumentException if there are none
   */
  public static Shards of(List<ParikhIndex> indexes) {
    if (indexes.isEmpty()) {
      throw new IllegalArgumentException("at least one index is needed");
    }
    return new Shards(indexes.stream().map(index -> index.parts().get(0)).toList());
  }

  /**
   * Returns the shards of a folder: its files that end in {@code .pkx} and are not hidden, in the
   * order of their names.
   *
   * @throws NotAnIndexException if it has none
   */
  public static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> shards =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(Shards::isShardName)
              .sorted()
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
    return name.endsWith(".pkx") && !name.startsWith(".");
  }

  @Override
  List<OpenIndex> parts() {
    return parts;
  }
}
