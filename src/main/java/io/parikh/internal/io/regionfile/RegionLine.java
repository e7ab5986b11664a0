package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Separator;
import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A parsed row of a file of regions, over the 0-based range [{@code start}, {@code end}).
 *
 * @param file what messages call the file
 * @param source the row as it is written, which {@code separator} cuts into cells
 * @param givenName the name that the file gives the region, or null
 * @param blocks its parts, such as exons, as start, end, start, end..., or null if it is one range
 */
record RegionLine(
    String file,
    Line source,
    Separator separator,
    RegionLayout layout,
    String recordName,
    long start,
    long end,
    @Nullable String givenName,
    Strand strand,
    long @Nullable [] blocks)
    implements RegionRow {

  /** Returns this row with {@code otherName} as the name of its record. */
  RegionLine on(String otherName) {
    return new RegionLine(
        file, source, separator, layout, otherName, start, end, givenName, strand, blocks);
  }

  /** Returns the part of this row that lies within a record of {@code length} letters. */
  RegionLine clippedTo(long length) {
    return new RegionLine(
        file,
        source,
        separator,
        layout,
        recordName,
        Math.min(start, length),
        Math.min(end, length),
        givenName,
        strand,
        blocks == null
            ? null
            : Arrays.stream(blocks).map(bound -> Math.min(bound, length)).toArray());
  }

  /**
   * Returns this row, which ends past a circular record of {@code length} letters, as two parts:
   * one up to the record's end, and the rest from the record's start.
   */
  RegionLine wrappedAt(long length) {
    return new RegionLine(
        file,
        source,
        separator,
        layout,
        recordName,
        start,
        end,
        givenName,
        strand,
        new long[] {start, length, 0, end - length});
  }

  @Override
  public Optional<String> name() {
    return Optional.ofNullable(givenName);
  }

  @Override
  public Region region() {
    return givenName == null
        ? Region.of(recordName, start, end)
        : new Region(recordName, start, end, givenName);
  }

  @Override
  public List<Region> parts() {
    String name = givenName != null ? givenName : region().name();
    List<Region> parts = new ArrayList<>();
    for (int i = 0; blocks != null && i < blocks.length; i += 2) {
      parts.add(new Region(recordName, blocks[i], blocks[i + 1], name));
    }
    return blocks == null
        ? List.of(new Region(recordName, start, end, name))
        : Collections.unmodifiableList(parts);
  }

  @Override
  public boolean isOneRange() {
    return blocks == null || blocks.length == 2;
  }

  @Override
  public List<String> cells() {
    return separator == Separator.TAB
        ? separator.verbatim(source.text())
        : separator.split(source.text());
  }

  @Override
  public long line() {
    return source.number();
  }

  @Override
  public OptionalLong summit() {
    try {
      return layout.extras().summits().of(separator.split(source.text()), this);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": line " + line() + ": " + e.getMessage(), e);
    }
  }
}
