package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.spans.Spans;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RegionSet} resolved for one index: the ranges of its symbol string that are included and
 * not excluded.
 */
public final class Selection {

  private final Sections sections;
  private final Spans spans;

  /**
   * Whether every region that the {@link RegionSet} includes is known to lie wholly in a record of
   * this index.
   */
  private final boolean holdsAll;

  /**
   * The names of this index's records in which the {@link RegionSet} includes regions, and that are
   * long enough to hold every one of those regions.
   */
  private final List<String> fitting = new ArrayList<>();

  private @Nullable Excerpt excerpt;

  /**
   * Converts {@code regions} to ranges of the symbol string of {@code index}. Regions in records
   * that {@code index} lacks are skipped without being read.
   */
  Selection(OpenIndex index, RegionSet regions) {
    sections = index.sections();
    RegionSet own = regions.forRecords(index.recordCache().names());
    Spans.Builder wanted = new Spans.Builder();
    Set<String> exceeded = new HashSet<>();
    own.included()
        .ifPresentOrElse(
            all -> all.forEach(region -> include(index, region, wanted, exceeded)),
            () -> wanted.add(0, index.sections().table().length()));
    fitting.removeAll(exceeded);
    holdsAll = exceeded.isEmpty() && own.equals(regions);
    Spans.Builder unwanted = new Spans.Builder();
    own.excluded().forEach(region -> add(index, region, unwanted));
    spans = wanted.build().without(unwanted);
  }

  /**
   * Adds the part of {@code region} that {@code index} has to {@code spans}, and notes its record's
   * name in {@link #fitting}. If the record is missing or ends before the region does, also adds
   * the name to {@code exceeded}.
   */
  private void include(OpenIndex index, Region region, Spans.Builder spans, Set<String> exceeded) {
    String name = region.recordName();
    if (fitting.isEmpty() || !fitting.get(fitting.size() - 1).equals(name)) {
      fitting.add(name);
    }
    if (!add(index, region, spans)) {
      exceeded.add(name);
    }
  }

  /**
   * Adds to {@code spans} the part of {@code region} that {@code index} has, and returns whether
   * that is all of it.
   */
  private static boolean add(OpenIndex index, Region region, Spans.Builder spans) {
    Stretches stretches = index.sections().stretches();
    boolean fits = false;
    for (Place place : index.recordCache().findAll(region.recordName())) {
      long length = place.record().length();
      spans.add(
          place.symbolsBefore(stretches, Math.min(length, region.start())),
          place.symbolsBefore(stretches, Math.min(length, region.end())));
      fits |= region.end() <= length;
    }
    return fits;
  }

  /**
   * Checks that each region that {@code regions} includes lies wholly within a record of at least
   * one of {@code shards}, and throws {@link IllegalArgumentException} if not.
   */
  public static void check(List<OpenIndex> shards, RegionSet regions) {
    if (regions.isWhole()) {
      return;
    }
    Set<String> fitting = new HashSet<>();
    for (OpenIndex shard : shards) {
      Selection selection = shard.select(regions);
      if (selection.holdsAll) {
        return;
      }
      fitting.addAll(selection.fitting);
    }
    regions
        .included()
        .orElseGet(Stream::empty)
        .filter(region -> !fitting.contains(region.recordName()))
        .forEachOrdered(region -> checkHeld(shards, region));
  }

  /** Throws unless {@code region} lies wholly in a record of one of {@code shards}. */
  private static void checkHeld(List<OpenIndex> shards, Region region) {
    long longest = -1;
    for (OpenIndex shard : shards) {
      longest = Math.max(longest, shard.longestNamed(region.recordName()));
      if (region.end() <= longest) {
        return;
      }
    }
    throw longest < 0
        ? Shard.noRecordFor(region, shards.get(0).name())
        : Shard.pastTheEnd(region, longest);
  }

  public Spans spans() {
    return spans;
  }

  /**
   * Returns the {@link Excerpt}, a copy on the heap, of the selected ranges of text. The copying is
   * put off until it is searched.
   */
  public synchronized Excerpt excerpt() {
    excerpt = excerpt == null ? new Excerpt(sections, spans) : excerpt;
    return excerpt;
  }
}
