package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Separator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the cell NAME[:START-END] at the start of a row. The difficulty is the comma: in {@code
 * chr1:11-20,350} it may mark thousands or start a second cell.
 *
 * @param commasSeparate whether commas separate cells in this file
 */
record TypedCells(Catalog catalog, boolean commasSeparate) {
  /**
   * Decides from a file's first {@code rows} whether commas separate the file's cells. They do if
   * no START of a range holds a comma, and some row has a comma that cannot mark thousands.
   */
  static TypedCells of(List<Line> rows, Catalog catalog) {
    List<String> firsts = rows.stream().map(row -> Separator.TAB.split(row.text()).get(0)).toList();
    return new TypedCells(
        catalog,
        firsts.stream().noneMatch(first -> first.matches("[^,]*:\\d+(,\\d+)+ ?(-|\\.\\.).*"))
            && firsts.stream()
                .anyMatch(
                    first ->
                        first.indexOf(',') >= 0 && !first.matches("[^,]*[-:.]\\d{1,3}(,\\d{3})+")));
  }

  /**
   * Returns the text of the region that {@code line} starts with. A form such as chr1_11_20 is
   * rewritten as chr1:11-20.
   */
  String region(String line) {
    return RegionText.withColon(firstCell(line), catalog);
  }

  /**
   * Returns the first cell of {@code line}. If the text up to the first tab is not a region such as
   * chr1:11-20, but that up to the first semicolon, comma or space is, it returns that shorter
   * text.
   */
  String firstCell(String line) {
    String first = Separator.TAB.split(line).get(0);
    if (catalog.names(first) || (!first.startsWith("\"") && isWholeRegion(first))) {
      return first;
    }
    return Stream.of(Separator.SEMICOLON, Separator.COMMA, Separator.SPACES)
        .map(separator -> separator.split(line).get(0))
        .filter(cell -> !cell.equals(first) && isWholeRegion(cell) && !catalog.names(cell))
        .findFirst()
        .orElse(first);
  }

  private boolean isWholeRegion(String cell) {
    return !(commasSeparate && cell.indexOf(',') >= 0) && RegionText.isRegion(cell, catalog);
  }
}
