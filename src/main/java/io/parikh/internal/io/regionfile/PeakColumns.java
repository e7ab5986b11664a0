package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The columns that tell of the inside of a region: its summit and its blocks. One that the file
 * lacks is -1.
 *
 * @param absolute whether the summit is a position, and not a distance from the start
 * @param sizes the column of the blocks' sizes, or -1 if the starts are positions and go with ends
 */
record PeakColumns(int summit, boolean absolute, int sizes, int starts, int ends) {
  static final PeakColumns NONE = new PeakColumns(-1, false, -1, -1, -1);

  /** BED without titles, in which a row's shape must show whether it is narrowPeak. */
  static final PeakColumns BY_PLACE = new PeakColumns(-1, false, 10, 11, -1);

  private static final int TENTH = 9;

  /** Throws {@link IllegalArgumentException} if the summit lies outside the region. */
  OptionalLong summitOf(List<String> cells, RegionLine row) {
    boolean byPlace =
        row.layout().format() == RegionLayout.Format.BED
            && isNarrowPeak(cells, row.start(), row.end());
    int column = summit < 0 && byPlace ? TENTH : summit;
    long value = CellText.positionOrNone(CellText.at(cells, column));
    if (value < 0) {
      return OptionalLong.empty();
    }
    long position = absolute ? value - row.layout().first() : row.start() + value;
    if (position < row.start() || position > row.end()) {
      throw new IllegalArgumentException(
          "the summit in column "
              + (column + 1)
              + ", "
              + value
              + ", lies outside the region"
              + (absolute
                  ? ""
                  : ", which has "
                      + (row.end() - row.start())
                      + " letters; it counts from the region's start"));
    }
    return OptionalLong.of(position);
  }

  /**
   * Its strand is followed by three numbers that are neither BED's thick part nor another region.
   */
  private static boolean isNarrowPeak(List<String> cells, long start, long end) {
    if (cells.size() <= TENTH
        || !List.of("+", "-", ".", "*", "").contains(cells.get(5))
        || !cells.subList(6, TENTH).stream()
            .allMatch(
                cell -> cell.matches("(?i)-?(\\d+[.,]?\\d*(e[-+]?\\d+)?|\\.\\d*|inf|nan?)"))) {
      return false;
    }
    long[] numbers =
        cells.subList(6, TENTH + 1).stream()
            .mapToLong(cell -> CellText.digits(cell, 0, cell.length()))
            .toArray();
    boolean thick =
        (numbers[0] == start && numbers[1] == end)
            || (cells.size() > TENTH + 1
                && start <= numbers[0]
                && numbers[0] <= numbers[1]
                && numbers[1] <= end
                && numbers[2] == 0);
    boolean overlap =
        cells.get(6).equals(cells.get(0))
            && numbers[1] >= 0
            && numbers[1] < numbers[2]
            && (cells.size() > TENTH + 1
                || numbers[3] == Math.min(end, numbers[2]) - Math.max(start, numbers[1]));
    boolean blocks =
        cells.size() > 11
            && Separator.COMMA.split(cells.get(10)).size() == numbers[3]
            && Separator.COMMA.split(cells.get(11)).get(0).equals("0");
    return !thick && !overlap && !blocks;
  }

  /** The blocks of a row as start, end, start, end..., or null if it lists none. */
  long @Nullable [] blocks(List<String> cells, long start, long end, int first) {
    if (starts < 0 || cells.size() <= Math.max(starts, Math.max(sizes, ends))) {
      return null;
    }
    List<String> froms = Separator.COMMA.split(cells.get(starts));
    List<String> others = Separator.COMMA.split(cells.get(Math.max(sizes, ends)));
    if (froms.size() != others.size()) {
      throw new IllegalArgumentException("the lists of the blocks differ in length");
    }
    List<long[]> parts = new ArrayList<>();
    for (int i = 0; i < froms.size(); i++) {
      long from =
          CellText.position(froms.get(i), "start of a block") + (sizes < 0 ? -first : start);
      long to = CellText.position(others.get(i), "size or end of a block") + (sizes < 0 ? 0 : from);
      if (from < start || from > to || to > end) {
        throw new IllegalArgumentException("block " + (i + 1) + " does not lie within the region");
      }
      parts.add(new long[] {from, to});
    }
    long[] united = united(parts);
    if (united[0] != start || united[united.length - 1] != end) {
      throw new IllegalArgumentException(
          "the blocks do not reach both ends of the region, so this is not BED12");
    }
    return united;
  }

  /**
   * Sorts ranges and joins those that overlap. Those that only touch stay apart, as the file has
   * them.
   */
  static long[] united(List<long[]> parts) {
    parts.sort(Comparator.comparingLong(part -> part[0]));
    long[] bounds = new long[2 * parts.size()];
    int size = 0;
    for (long[] part : parts) {
      if (size == 0 || part[0] >= bounds[size - 1]) {
        bounds[size] = part[0];
        size += 2;
      }
      bounds[size - 1] = Math.max(bounds[size - 1], part[1]);
    }
    return Arrays.copyOf(bounds, size);
  }
}
