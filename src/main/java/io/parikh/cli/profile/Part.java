package io.parikh.cli.profile;

import io.parikh.model.Region;
import io.parikh.model.RegionRow;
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
}
