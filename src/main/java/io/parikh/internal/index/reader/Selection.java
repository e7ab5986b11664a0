package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.spans.Spans;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a set of regions comes to in one index. */
public final class Selection {

  private final Spans spans;

  /** The included regions that lie in this index, by their places in the set. */
  private final BitSet placed = new BitSet();

  private int included;
  private boolean triedExcerpt;
  private @Nullable Sections excerpt;

  Selection(OpenIndex index, RegionSet regions) {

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

  /** Adds what the index has of a region, and returns whether that is all of it. */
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

  /** Throws {@link IllegalArgumentException} if an included region lies in none of the shards. */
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
          .recordCache()
          .holderOf(region);
    }
  }

  public Spans spans() {
    return spans;
  }

  synchronized @Nullable Sections excerpt(Sections whole) {
    if (!triedExcerpt) {
      excerpt = Excerpt.of(whole, spans);
      triedExcerpt = true;
    }
    return excerpt;
  }
}
