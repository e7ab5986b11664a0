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
 */
public record Cut(long tile, long step, List<Long> around) {
  boolean isWhole() {
    return tile == 0 && around.isEmpty();
  }

  Iterator<Region> apply(Region region, RecordInfo record) {
    if (tile > 0) {
      return region.tiles(tile, step).iterator();
    }
    List<Region> windows = new ArrayList<>();
    for (long width : around) {
      windows.add(region.around(width, record.length()));
    }
    return windows.iterator();
  }
}
