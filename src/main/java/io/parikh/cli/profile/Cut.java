package io.parikh.cli.profile;

import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * How {@code profile} turns a region into rows: as it is, as tiles, or as windows around its
 * middle.
 *
 * @param tile the letters in a tile, or 0 for no tiles
 * @param step the letters from the start of one tile to that of the next
 * @param around the widths of the windows around the middle, or none
 * @param middle whether a track shows each tile's value only on the {@code step} letters in its
 *     middle
 */
public record Cut(long tile, long step, List<Long> around, boolean middle) {
  static final Cut NONE = new Cut(0, 0, List.of(), false);

  /** Returns whether each region is one row as it is. */
  boolean isWhole() {
    return tile == 0 && around.isEmpty();
  }

  /**
   * Returns the tiles of {@code region}, or else the windows around its middle. {@code record} is
   * the record that holds it.
   */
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
   * Returns the positions on which a track shows the value of the tile {@code range}: all of it, or
   * with {@code --middle} its middle {@code step} letters. Those are clipped to a short last tile,
   * so the result may be empty.
   */
  Region shown(Region range) {
    if (!middle) {
      return range;
    }
    long start = Math.min(range.end(), range.start() + (tile - step) / 2);
    return new Region(range.recordName(), start, Math.min(range.end(), start + step), range.name());
  }
}
