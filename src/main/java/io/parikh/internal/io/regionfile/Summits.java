package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Separator;
import java.util.List;
import java.util.OptionalLong;

/**
 * The column that gives the summit of each peak, and how to read it.
 *
 * @param column from 0, or -1 if none is known. A row of BED that looks like narrowPeak then still
 *     has a summit.
 * @param absolute whether the value is a position in the record, and not an offset in the region
 * @param firstOffset the offset of the region's first letter: 0, or 1 in the tables of MACS 1.4
 */
record Summits(int column, boolean absolute, int firstOffset) {
  static final Summits NONE = new Summits(-1, false, 0);

  /** The column, from 0, in which narrowPeak has the peak's summit. */
  private static final int NARROW_PEAK_SUMMIT = 9;

  /**
   * Returns how to read the peak summits in {@code column} of a table. They are positions in the
   * record, instead of offsets in the region, if the title says so, or if in all {@code rows} they
   * lie between start and end and some exceed the region's length.
   *
   * @param firstOffset the offset that the table gives a region's first letter, 0 or 1
   */
  static Summits in(
      int column, int firstOffset, RegionLayout layout, Header header, List<List<String>> rows) {
    if (column < 0) {
      return NONE;
    }
    boolean inside = true;
    boolean offsets = true;
    for (List<String> row : rows) {
      long value = CellText.positionOrNone(Cells.at(row, column));
      long start = CellText.positionOrNone(Cells.at(row, layout.start()));
      long end = CellText.positionOrNone(Cells.at(row, layout.end()));
      inside &= value < 0 || (value >= start && value <= end);
      offsets &= value <= end - start + layout.first();
    }
    String key = header.keyOf(column);
    return new Summits(
        column, key.startsWith("abs") || key.contains("pos") || (inside && !offsets), firstOffset);
  }

  /**
   * Returns the 0-based position in the record of the peak summit of {@code row}, whose cells are
   * {@code cells}, or nothing if it has none.
   *
   * @throws IllegalArgumentException if the summit lies before the region's start, or is greater
   *     than its exclusive end
   */
  OptionalLong of(List<String> cells, RegionLine row) {
    boolean narrowPeak =
        column < 0
            && row.layout().format() == RegionLayout.Format.BED
            && isNarrowPeak(cells, row.start(), row.end());
    int taken = narrowPeak ? NARROW_PEAK_SUMMIT : column;
    long value = CellText.positionOrNone(Cells.at(cells, taken));
    if (value < 0) {
      return OptionalLong.empty();
    }
    long position =
        absolute ? value - row.layout().first() : row.start() + Math.max(0, value - firstOffset);
    if (position < row.start() || position > row.end()) {
      throw outside(taken, value, row.end() - row.start());
    }
    return OptionalLong.of(position);
  }

  private IllegalArgumentException outside(int taken, long value, long length) {
    return new IllegalArgumentException(
        "the summit in column "
            + (taken + 1)
            + ", "
            + value
            + ", lies outside the region"
            + (absolute
                ? ""
                : ", which has " + length + " letters; it counts from the region's start"));
  }

  /**
   * Returns whether a BED row over [{@code start}, {@code end}) is narrowPeak: its strand is
   * followed by three numbers and a summit. BED9, BED12 and the output of "bedtools intersect -wo"
   * may have numbers there too, and are ruled out.
   */
  private static boolean isNarrowPeak(List<String> cells, long start, long end) {
    if (cells.size() <= NARROW_PEAK_SUMMIT
        || !List.of("+", "-", ".", "*", "").contains(cells.get(5))
        || !cells.subList(6, NARROW_PEAK_SUMMIT).stream()
            .allMatch(
                cell -> cell.matches("(?i)-?(\\d+[.,]?\\d*(e[-+]?\\d+)?|\\.\\d*|inf|nan?)"))) {
      return false;
    }
    long[] numbers =
        cells.subList(6, NARROW_PEAK_SUMMIT + 1).stream().mapToLong(CellText::digits).toArray();
    // BED9 and beyond: thickStart, thickEnd and a colour.
    boolean thick =
        (numbers[0] == start && numbers[1] == end)
            || (cells.size() > NARROW_PEAK_SUMMIT + 1
                && start <= numbers[0]
                && numbers[0] <= numbers[1]
                && numbers[1] <= end
                && numbers[2] == 0);
    // bedtools intersect -wo, on records named by numbers: a second region and the overlap.
    boolean overlap =
        cells.get(6).equals(cells.get(0))
            && numbers[1] >= 0
            && numbers[1] < numbers[2]
            && (cells.size() > NARROW_PEAK_SUMMIT + 1
                || numbers[3] == Math.min(end, numbers[2]) - Math.max(start, numbers[1]));
    // BED12: the tenth cell counts the blocks.
    boolean blocks =
        cells.size() > 11
            && Separator.COMMA.split(cells.get(10)).size() == numbers[3]
            && Separator.COMMA.split(cells.get(11)).get(0).equals("0");
    return !thick && !overlap && !blocks;
  }
}
