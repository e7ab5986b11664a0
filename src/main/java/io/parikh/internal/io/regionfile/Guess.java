package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Header;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A layout that was found for a file.
 *
 * @param firstRow how many rows of the head stand above the first region
 * @param header the file's titles, or null if it has none
 * @param evident whether the layout is so certain that the user need not be told
 */
record Guess(RegionLayout layout, int firstRow, @Nullable Header header, boolean evident) {
  /** Returns the guess for a file that has only regions, and whose layout needs no notice. */
  static Guess silent(RegionLayout layout) {
    return new Guess(layout, 0, null, true);
  }

  /** Returns a guess that gets a notice, for a file without titles. */
  static Guess untitled(RegionLayout layout, int firstRow) {
    return new Guess(layout, firstRow, null, false);
  }

  /** Returns the titles, or an empty list. */
  List<String> titles() {
    return header == null ? List.of() : header.titles();
  }
}
