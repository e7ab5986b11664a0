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
 * A row that has been read.
 *
 * @param given its name, or null
 * @param blocks its parts as start, end, start, end..., or null if it is one range
 */
record RegionLine(
    String file,
    Line source,
    Separator separator,
    RegionLayout layout,
    String recordName,
    long start,
    long end,
    @Nullable String given,
    Strand strand,
    long @Nullable [] blocks)
    implements RegionRow {

  RegionLine on(String otherName) {
    return new RegionLine(
        file, source, separator, layout, otherName, start, end, given, strand, blocks);
  }

  RegionLine clippedTo(long length) {
    return new RegionLine(
        file,
        source,
        separator,
        layout,
        recordName,
        Math.min(start, length),
        Math.min(end, length),
        given,
        strand,
        blocks == null
            ? null
            : Arrays.stream(blocks).map(bound -> Math.min(bound, length)).toArray());
  }

  /** The row that goes on from the end of a circular record at its start. */
  RegionLine wrappedAt(long length) {
    return new RegionLine(
        file,
        source,
        separator,
        layout,
        recordName,
        start,
        end,
        given,
        strand,
        new long[] {start, length, 0, end - length});
  }

  @Override
  public Optional<String> name() {
    return Optional.ofNullable(given);
  }

  @Override
  public Region region() {
    return given == null
        ? Region.of(recordName, start, end)
        : new Region(recordName, start, end, given);
  }

  @Override
  public List<Region> parts() {
    String name = given != null ? given : region().name();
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
      return layout.extras().summitOf(separator.split(source.text()), this);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": line " + line() + ": " + e.getMessage(), e);
    }
  }
}
