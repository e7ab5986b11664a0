package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The two columns that list the blocks of a row, such as its exons, with commas between the values.
 *
 * @param starts the column of the blocks' starts, or -1 if the file has none that can be read
 * @param absolute whether the starts are positions in the record, and not offsets in the region
 * @param extents the column of the blocks' sizes or ends
 * @param sizes whether {@code extents} holds sizes
 */
record Blocks(int starts, boolean absolute, int extents, boolean sizes) {
  static final Blocks NONE = new Blocks(-1, false, -1, false);
  static final Blocks BED12 = new Blocks(11, false, 10, true);

  /** Returns the columns that {@code header} titles as in BED12, genePred or PSL, or else NONE. */
  static Blocks titled(Header header) {
    int sizes = header.column("blocksizes");
    int offsets = header.column("blockstarts chromstarts");
    if (sizes >= 0 && offsets >= 0) {
      return new Blocks(offsets, false, sizes, true);
    }
    if (sizes >= 0 && header.column("tstarts") >= 0) {
      return new Blocks(header.column("tstarts"), true, sizes, true);
    }
    return header.column("exonstarts") >= 0 && header.column("exonends") >= 0
        ? new Blocks(header.column("exonstarts"), true, header.column("exonends"), false)
        : NONE;
  }

  /**
   * Throws {@link IllegalArgumentException} if a title of {@code header} speaks of blocks that
   * {@code layout} does not read, so that splitting its rows would silently leave them whole.
   */
  static void refuseUnread(Header header, RegionLayout layout) {
    int starts = layout.extras().blocks().starts;
    for (int i = 0;
        (starts < 0 || starts >= header.titles().size()) && i < header.titles().size();
        i++) {
      if (i != layout.start()
          && header.keyOf(i).matches(".*(starts|sizes)|(block|exon)count|cigar")) {
        throw unread(i, header.titles().get(i));
      }
    }
  }

  private static IllegalArgumentException unread(int column, String cell) {
    return new IllegalArgumentException(
        "column "
            + (column + 1)
            + ", '"
            + Findings.shortened(cell, 40)
            + "', tells of blocks in a form that cannot be split; convert the file to BED12");
  }

  /**
   * Returns the blocks, such as exons, that the {@code cells} of a row list for its region [{@code
   * start}, {@code end}), as 0-based start, end, start, end... Returns null if they list none.
   *
   * @param first the number that the file gives a record's first letter, 0 or 1
   * @throws IllegalArgumentException if the blocks are malformed, or {@code cells} seem to list
   *     blocks in columns that are not read
   */
  long @Nullable [] of(List<String> cells, long start, long end, int first) {
    if (starts < 0 || cells.size() <= Math.max(starts, extents)) {
      refuseLists(cells);
      return null;
    }
    List<String> froms = Separator.COMMA.split(cells.get(starts));
    List<String> others = Separator.COMMA.split(cells.get(extents));
    if (froms.size() != others.size()) {
      throw new IllegalArgumentException("the lists of the blocks differ in length");
    }
    List<long[]> parts = new ArrayList<>();
    for (int i = 0; i < froms.size(); i++) {
      long from = CellText.position(froms.get(i), "start of a block") + (absolute ? -first : start);
      long to = CellText.position(others.get(i), "size or end of a block") + (sizes ? from : 0);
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
   * Throws if two neighbouring {@code cells} look like the lists of sizes and starts of blocks,
   * such as exons. Both must list equally many whole numbers, and the first must end in a comma or
   * follow a cell with that count. That rules out an RGB colour and a decimal comma.
   */
  private static void refuseLists(List<String> cells) {
    for (int i = 1; i + 1 < cells.size(); i++) {
      int count = listedNumbers(cells.get(i));
      if (count > 1
          && count == listedNumbers(cells.get(i + 1))
          && (cells.get(i).endsWith(",") || CellText.digits(cells.get(i - 1)) == count)) {
        throw unread(i, cells.get(i));
      }
    }
  }

  /** Returns how many whole numbers {@code cell} lists with commas, or 0 if it is no such list. */
  private static int listedNumbers(String cell) {
    List<String> values = cell.indexOf(',') < 0 ? List.of() : Separator.COMMA.verbatim(cell);
    for (String value : values) {
      if (CellText.digits(value) < 0) {
        return 0;
      }
    }
    return values.size();
  }

  /**
   * Sorts {@code parts}, each a start and an end, and returns them as start, end, start, end...
   * Parts that overlap are joined, but those that only touch stay apart.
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
