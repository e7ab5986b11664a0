package io.parikh.cli.profile;

import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.Segment;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The range of one row.
 *
 * @param whole the region that it was cut from
 * @param row the row of the file that it is, unless it was cut or typed
 */
record Part(long record, Region range, Region whole, boolean reverse, @Nullable RegionRow row) {
  /** Whether it is the first tile of its region. */
  boolean opens() {
    return range.start() == whole.start();
  }

  boolean isOneRange() {
    return row == null || row.isOneRange();
  }

  /** The ranges that the row counts. */
  List<Region> blocks() {
    return row == null || row.isOneRange() ? List.of(range) : row.parts();
  }

  /** Returns what the row counts, for adding it to a sum. */
  Segment segment() {
    return new Segment(record, named(blocks()), reverse ? Strand.REVERSE : Strand.FORWARD);
  }

  /**
   * Returns {@code blocks} with the row's name on the first, which names a segment. The blocks of
   * an unnamed row are named by its place.
   */
  private List<Region> named(List<Region> blocks) {
    Region first = blocks.get(0);
    if (first.name().equals(range.name())) {
      return blocks;
    }
    List<Region> named = new ArrayList<>(blocks);
    named.set(0, new Region(first.recordName(), first.start(), first.end(), range.name()));
    return named;
  }
}
