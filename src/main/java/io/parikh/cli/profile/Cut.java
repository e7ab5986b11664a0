package io.parikh.cli.profile;

import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * How a region becomes rows: as it is, as tiles, or as windows around its middle.
 *
 * @param tile the width of a tile, or 0 for none
 * @param middle whether a track shows each tile on its middle step
 */
public record Cut(long tile, long step, List<Long> around, boolean middle) {
  static final Cut NONE = new Cut(0, 0, List.of(), false);

  boolean isWhole() {
    return tile == 0 && around.isEmpty();
  }

  Iterator<Region> apply(Region region, RecordInfo record) {
    if (tile > 0) {
      return region.tiles(tile, step).iterator();
    }
    // A region that wraps around a circular record may have its middle past the origin.
    long centre = region.start() + region.length() / 2;
    long place = region.end() > record.length() ? centre % record.length() : centre;
    Region point = new Region(region.recordName(), place, place, region.name());
    List<Region> windows = new ArrayList<>(around.size());
    for (long width : around) {
      windows.add(point.around(width, record.length()));
    }
    return windows.iterator();
  }

  /**
   * The letters that a track shows a part's value on. There are none if they would lie past its
   * end.
   */
  Region shown(Region range) {
    if (!middle) {
      return range;
    }
    long start = Math.min(range.end(), range.start() + (tile - step) / 2);
    return new Region(range.recordName(), start, Math.min(range.end(), start + step), range.name());
  }
}
