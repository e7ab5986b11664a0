package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Header;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of examining the start of a file of regions: which column holds what, and where the
 * data starts.
 *
 * @param firstRow the number of rows to skip before the first region, not counting comments
 * @param header the file's column titles, or null if it has none
 * @param evident whether the layout is so certain that the user need not be told
 */
record Guess(RegionLayout layout, int firstRow, @Nullable Header header, boolean evident) {
  /**
   * Returns a guess of {@code layout} that the user is not warned of, for a file with no header or
   * other rows to skip.
   */
  static Guess silent(RegionLayout layout) {
    return new Guess(layout, 0, null, true);
  }

  /**
   * Returns a guess of {@code layout} that is reported to the user, for a file without column
   * titles whose regions start after {@code firstRow} rows.
   */
  static Guess untitled(RegionLayout layout, int firstRow) {
    return new Guess(layout, firstRow, null, false);
  }

  /** Returns the file's column titles, or an empty list if it has no header. */
  List<String> titles() {
    return header == null ? List.of() : header.titles();
  }
}
