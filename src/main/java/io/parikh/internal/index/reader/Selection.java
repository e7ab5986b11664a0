package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.spans.Spans;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RegionSet} resolved for one index: the ranges of its symbol string that are included and
 * not excluded.
 */
public final class Selection {

  private final Sections sections;
  private final Spans spans;

  /** Bit i is set if the i-th included region lies wholly in a record of this index. */
  private final BitSet placed = new BitSet();

  /** The number of included regions in the set. */
  private int included;

  private @Nullable Excerpt excerpt;

  Selection(OpenIndex index, RegionSet regions) {
    sections = index.sections();
    Spans.Builder wanted = new Spans.Builder();
    regions
        .included()
        .ifPresentOrElse(
            all -> all.forEach(region -> placed.set(included++, add(index, region, wanted))),
            () -> wanted.add(0, index.sections().table().length()));
    Spans.Builder unwanted = new Spans.Builder();
    regions.excluded().forEach(region -> add(index, region, unwanted));
    spans = wanted.build().without(unwanted.build());
  }

  /**
   * Adds to {@code spans} the part of {@code region} that {@code index} has, and returns whether
   * that is all of it.
   */
  private static boolean add(OpenIndex index, Region region, Spans.Builder spans) {
    Place place = index.recordCache().find(region.recordName());
    if (place == null) {
      return false;
    }
    Stretches stretches = index.sections().stretches();
    long length = place.record().length();
    spans.add(
        place.symbolsBefore(stretches, Math.min(length, region.start())),
        place.symbolsBefore(stretches, Math.min(length, region.end())));
    return region.end() <= length;
  }

  /**
   * Throws {@link IllegalArgumentException} if some included region of {@code regions} lies wholly
   * in none of {@code shards}.
   */
  public static void check(List<OpenIndex> shards, RegionSet regions) {
    if (regions.isWhole()) {
      return;
    }
    BitSet placed = new BitSet();
    int included = 0;
    for (OpenIndex shard : shards) {
      Selection selection = shard.select(regions);
      placed.or(selection.placed);
      included = selection.included;
    }
    if (placed.nextClearBit(0) < included) {
      Region region =
          regions.included().orElseThrow().skip(placed.nextClearBit(0)).findFirst().orElseThrow();
      shards.stream()
          .filter(shard -> shard.recordCache().find(region.recordName()) != null)
          .findFirst()
          .orElse(shards.get(0))
          .holderOf(region);
    }
  }

  public Spans spans() {
    return spans;
  }

  /** Returns the excerpt of {@link #spans}, which copies nothing until it is searched. */
  public synchronized Excerpt excerpt() {
    excerpt = excerpt == null ? new Excerpt(sections, spans) : excerpt;
    return excerpt;
  }
}
