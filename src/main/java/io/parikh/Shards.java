package io.parikh;

import io.parikh.internal.index.OpenIndex;
import io.parikh.model.Match;
import java.util.List;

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

  @Override
  List<OpenIndex> parts() {
    return parts;
  }
}
