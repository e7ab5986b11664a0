package io.parikh.model;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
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
    Map<String, Union> records = new LinkedHashMap<>();
    regions.forEachOrdered(
        region -> records.computeIfAbsent(region.recordName(), name -> new Union()).add(region));
    Map<String, long[]> united = new LinkedHashMap<>();
    records.forEach((name, union) -> united.put(name, union.bounds()));
    return united;
  }

  /** The ranges of one record. It joins them before it grows, so overlaps take no room. */
  private static final class Union {
    private long[] starts = new long[1];
    private long[] ends = new long[1];
    private int size;

    void add(Region region) {
      if (size == starts.length) {
        join();
        starts = Arrays.copyOf(starts, Math.max(starts.length, 2 * size));
        ends = Arrays.copyOf(ends, starts.length);
      }
      starts[size] = region.start();
      ends[size++] = region.end();
    }

    /**
     * With starts and ends sorted apart, a gap opens just where an end lies before the next start.
     */
    private void join() {
      Arrays.sort(starts, 0, size);
      Arrays.sort(ends, 0, size);
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (kept == 0 || starts[i] > ends[kept - 1]) {
          starts[kept++] = starts[i];
        }
        ends[kept - 1] = ends[i];
      }
      size = kept;
    }

    long[] bounds() {
      join();
      long[] bounds = new long[2 * size];
      Arrays.setAll(bounds, i -> (i % 2 == 0 ? starts : ends)[i / 2]);
      return bounds;
    }
  }
}
