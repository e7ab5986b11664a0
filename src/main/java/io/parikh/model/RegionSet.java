package io.parikh.model;

import io.parikh.internal.spans.Spans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a text that some work is limited to: the union of some regions, or else everything,
 * less some others. A window counts if it lies wholly in what is left. A set is immutable and
 * independent of any index, and takes 16 bytes for each range that remains after joining.
 *
 * <p>Work on an index throws {@link IllegalArgumentException} if an included region lies in none of
 * its shards. An excluded region may name any record and end anywhere.
 */
public final class RegionSet {
  private static final RegionSet WHOLE = new RegionSet(null, Map.of());

  // For each record, the bounds of its ranges in order: start, end, start, end...
  private final @Nullable Map<String, long[]> included;
  private final Map<String, long[]> excluded;

  private RegionSet(@Nullable Map<String, long[]> included, Map<String, long[]> excluded) {
    this.included = included;
    this.excluded = excluded;
  }

  /** Returns the set of everything. */
  public static RegionSet whole() {
    return WHOLE;
  }

  /** Returns the union of these regions, in which those that overlap or touch are one. */
  public static RegionSet of(Collection<Region> regions) {
    return of(regions.stream());
  }

  /** Returns the union of the regions of a stream, which it reads to the end. */
  public static RegionSet of(Stream<Region> regions) {
    return new RegionSet(unite(regions), Map.of());
  }

  /** Returns this set less these regions. */
  public RegionSet without(Collection<Region> regions) {
    return without(regions.stream());
  }

  /** Returns this set less the regions of a stream, which it reads to the end. */
  public RegionSet without(Stream<Region> regions) {
    return new RegionSet(included, unite(Stream.concat(excluded(), regions)));
  }

  /** Returns whether nothing is left out. */
  public boolean isWhole() {
    return included == null && excluded.isEmpty();
  }

  /**
   * Returns the united regions, record by record and in order within each, or nothing if the set
   * starts from the whole text. Each is named after its record.
   */
  public Optional<Stream<Region>> included() {
    return included == null ? Optional.empty() : Optional.of(list(included));
  }

  /** Returns the united regions that are left out, in the form of {@link #included}. */
  public Stream<Region> excluded() {
    return list(excluded);
  }

  /**
   * Returns the parts of a region that lie in this set, in order and under its name, in time
   * logarithmic in the set.
   */
  public List<Region> partsOf(Region region) {
    if (isWhole()) {
      return List.of(region);
    }
    long[] none = {};
    List<Region> parts = new ArrayList<>();
    for (Region wanted :
        included == null
            ? List.of(region)
            : cut(region, included.getOrDefault(region.recordName(), none), 1)) {
      parts.addAll(cut(wanted, excluded.getOrDefault(region.recordName(), none), 0));
    }
    return Collections.unmodifiableList(parts);
  }

  /** The parts of a region that have an even or an odd number of bounds up to their start. */
  private static List<Region> cut(Region region, long[] bounds, int parity) {
    int next = Arrays.binarySearch(bounds, region.start());
    next = next < 0 ? -next - 1 : next;
    List<Region> parts = new ArrayList<>();
    for (long at = region.start(); at < region.end(); next++) {
      long end = next < bounds.length ? Math.min(region.end(), bounds[next]) : region.end();
      if (next % 2 == parity && end > at) {
        // An empty range of the set divides nothing.
        boolean joined = !parts.isEmpty() && parts.get(parts.size() - 1).end() == at;
        parts.add(
            new Region(
                region.recordName(),
                joined ? parts.remove(parts.size() - 1).start() : at,
                end,
                region.name()));
      }
      at = end;
    }
    return parts;
  }

  private static Stream<Region> list(Map<String, long[]> ranges) {
    return ranges.entrySet().stream()
        .mapMulti(
            (record, sink) -> {
              long[] bounds = record.getValue();
              for (int i = 0; i < bounds.length; i += 2) {
                sink.accept(new Region(record.getKey(), bounds[i], bounds[i + 1], record.getKey()));
              }
            });
  }

  private static Map<String, long[]> unite(Stream<Region> regions) {
    Map<String, Spans.Builder> records = new LinkedHashMap<>();
    // An empty region stays, so that its record's name is still checked.
    regions.forEachOrdered(
        region ->
            records
                .computeIfAbsent(region.recordName(), name -> new Spans.Builder())
                .addEvenIfEmpty(region.start(), region.end()));
    Map<String, long[]> united = new LinkedHashMap<>();
    records.forEach((name, spans) -> united.put(name, spans.joinedBounds()));
    return united;
  }
}
