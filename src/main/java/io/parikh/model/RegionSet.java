package io.parikh.model;

import io.parikh.internal.spans.Positions;
import io.parikh.internal.spans.Spans;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a text that some work is limited to: the union of some regions, or else everything,
 * less some others. A window counts if it lies wholly in what is left. A set is immutable and
 * independent of any index, and takes 8 bytes for each range that remains after joining, or 16 in a
 * record where a range ends at 2^32 or beyond.
 *
 * <p>Work on an index throws {@link IllegalArgumentException} if an included region lies in none of
 * its shards. An excluded region may name any record and end anywhere.
 */
public final class RegionSet {
  private static final RegionSet WHOLE = new RegionSet(null, Map.of());
  private static final Positions NONE = new Spans.Builder().joinedBounds();

  // For each record, the bounds of its ranges in order: start, end, start, end...
  private final @Nullable Map<String, Positions> included;
  private final Map<String, Positions> excluded;

  private RegionSet(@Nullable Map<String, Positions> included, Map<String, Positions> excluded) {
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

  /**
   * Returns this set with only those of its regions, included or excluded, that lie in the records
   * called {@code names}. A set that starts from the whole text still does. It takes time in
   * proportion to the names or to this set's records, whichever are fewer, and copies no range.
   */
  public RegionSet forRecords(Set<String> names) {
    Map<String, Positions> in = included == null ? null : retained(included, names);
    Map<String, Positions> out = retained(excluded, names);
    boolean same = out.size() == excluded.size() && (in == null || in.size() == sizeOf(included));
    return same ? this : new RegionSet(in, out);
  }

  private static int sizeOf(@Nullable Map<String, Positions> ranges) {
    return ranges == null ? 0 : ranges.size();
  }

  private static Map<String, Positions> retained(Map<String, Positions> ranges, Set<String> names) {
    Map<String, Positions> kept = new LinkedHashMap<>();
    boolean fewNames = names.size() < ranges.size();
    for (String name : fewNames ? names : ranges.keySet()) {
      Positions bounds = ranges.get(name);
      if (bounds != null && (fewNames || names.contains(name))) {
        kept.put(name, bounds);
      }
    }
    return kept;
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
   * Returns the parts of {@code region} that lie in this set, in order and under its name. It takes
   * time logarithmic in the size of the set, plus linear in the parts.
   */
  public List<Region> partsOf(Region region) {
    if (isWhole()) {
      return List.of(region);
    }
    Spans.Builder wanted = new Spans.Builder();
    if (included == null) {
      wanted.add(region.start(), region.end());
    } else {
      cut(
          region.start(),
          region.end(),
          included.getOrDefault(region.recordName(), NONE),
          1,
          wanted);
    }
    Positions wantedBounds = wanted.joinedBounds();
    Positions gaps = excluded.getOrDefault(region.recordName(), NONE);
    Spans.Builder parts = new Spans.Builder();
    for (int i = 0; i < wantedBounds.length(); i += 2) {
      cut(wantedBounds.get(i), wantedBounds.get(i + 1), gaps, 0, parts);
    }
    return RegionList.of(region, parts.joinedBounds());
  }

  /**
   * Adds to {@code parts} the pieces of [{@code from}, {@code to}) that lie inside some ranges (if
   * {@code parity} is 1) or outside them (if it is 0). {@code bounds} lists the start and end of
   * each range, in order.
   */
  private static void cut(long from, long to, Positions bounds, int parity, Spans.Builder parts) {
    int next = bounds.rank(from, bounds.length());
    for (long at = from; at < to; next++) {
      long end = next < bounds.length() ? Math.min(to, bounds.get(next)) : to;
      if (next % 2 == parity) {
        parts.add(at, end);
      }
      at = end;
    }
  }

  private static Stream<Region> list(Map<String, Positions> ranges) {
    return RegionList.of(ranges).stream();
  }

  /** Returns, for each record, the bounds of the union of its {@code regions}. */
  static Map<String, Positions> unite(Stream<Region> regions) {
    Map<String, Spans.Builder> records = new LinkedHashMap<>();
    // An empty region stays, so that its record's name is still checked.
    regions.forEachOrdered(
        region ->
            records
                .computeIfAbsent(region.recordName(), name -> new Spans.Builder())
                .addEvenIfEmpty(region.start(), region.end()));
    Map<String, Positions> united = new LinkedHashMap<>();
    // Each builder is dropped as soon as it is copied, so that the ranges are never held twice.
    for (var each = records.entrySet().iterator(); each.hasNext(); each.remove()) {
      Map.Entry<String, Spans.Builder> record = each.next();
      united.put(record.getKey(), record.getValue().joinedBounds());
    }
    return united;
  }
}
