package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Separator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the layout of a file without known titles from the shape of its first rows. */
record UntitledLayouts(String name, List<Line> head, Catalog catalog) {
  private static final RegionLayout POSITIONS = RegionLayout.table("positions", 0, 1, -1, 1);

  static boolean isBed(String line) {
    return RegionLayout.BED.fits(RegionLayout.BED.cells(line));
  }

  /** pandas titles columns 0, 1, 2... unless it is told otherwise. */
  static boolean isColumnNumbers(String line, Catalog catalog) {
    List<String> cells = RegionLayout.BED.cells(line);
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).equals(Integer.toString(i))) {
        return false;
      }
    }
    return !catalog.has("0");
  }

  /**
   * Whether the commas of some lines of typed regions separate cells, and do not mark thousands: no
   * start has one, and some line has one that cannot, as a header does.
   */
  static boolean commasSeparate(List<Line> lines) {
    List<String> firsts =
        lines.stream().map(line -> Separator.TAB.split(line.text()).get(0)).toList();
    return firsts.stream().noneMatch(first -> first.matches("[^,]*:\\d+(,\\d+)+ ?(-|\\.\\.).*"))
        && firsts.stream()
            .anyMatch(
                first -> first.indexOf(',') >= 0 && !first.matches("[^,]*[-:.]\\d{1,3}(,\\d{3})+"));
  }

  /** The first cell of a line that may be a typed region. */
  static String typedCell(String line, Catalog catalog, boolean commasSeparate) {
    String first = Separator.TAB.split(line).get(0);
    if (catalog.names(first)
        || (!first.startsWith("\"")
            && !(commasSeparate && first.indexOf(',') >= 0)
            && RegionText.isRegion(first, catalog))) {
      return first;
    }
    return Stream.of(Separator.SEMICOLON, Separator.COMMA, Separator.SPACES)
        .map(separator -> separator.split(line).get(0))
        .filter(
            cell ->
                !cell.equals(first)
                    && !(commasSeparate && cell.indexOf(',') >= 0)
                    && RegionText.isRegion(cell, catalog)
                    && !catalog.names(cell))
        .findFirst()
        .orElse(first);
  }

  /** The first line that is a region by its own shape, or else the number of lines. */
  int firstRegion() {
    int row = 0;
    while (row < head.size() && shapeOf(head.get(row).text()) == null) {
      row++;
    }
    return row;
  }

  private @Nullable RegionLayout shapeOf(String line) {
    List<String> cells = Separator.TAB.split(line);
    if (Variants.isVariant(cells)) {
      return RegionLayout.VCF;
    }
    if (isColumnNumbers(line, catalog)) {
      return null;
    }
    String typed = typedCell(line, catalog, commasSeparate(List.of(new Line(0, line))));
    if (isBed(line)
        && (catalog.names(RegionLayout.BED.cells(line).get(0))
            || !RegionText.isRegion(typed, catalog))) {
      return RegionLayout.BED;
    }
    if (cells.size() >= 8
        && RegionLayout.GFF.fits(cells)
        && cells.get(6).matches("[-+.?]")
        && cells.get(7).matches("[012.]")) {
      return RegionLayout.GFF;
    }
    if (RegionText.isRegion(typed, catalog) && (cells.size() == 1 || !catalog.names(typed))) {
      return RegionLayout.listed(RegionLayout.Format.TYPED, "NAME[:START-END]");
    }
    List<String> pair = POSITIONS.cells(line);
    return POSITIONS.fits(pair)
            && (pair.size() == 2
                || catalog.lengthOrNone(pair.get(0)) == CellText.positionOrNone(pair.get(1)))
        ? POSITIONS
        : null;
  }

  /** Throws {@link IllegalArgumentException} with the columns if the layout is unclear. */
  LayoutGuess.Found guess(TitledLayouts titled) {
    int first = firstRegion();
    for (int row = 0;
        row < Math.min(first, head.size() - 1) && (row == 0 || isTitle(head.get(row - 1)));
        row++) {
      if (hasRowNames(head.get(row), head.get(row + 1))) {
        return new LayoutGuess.Found(
            RegionLayout.table("BED after the rows' numbers", 1, 2, 3, 0)
                .with(RegionLayout.Format.TABLE, 4, 6, PeakColumns.NONE),
            row + 1,
            List.of(),
            false);
      }
    }
    if (first == head.size()) {
      throw unclear(Separator.likeliest(head.get(0).text()).split(head.get(0).text()));
    }
    RegionLayout layout = Objects.requireNonNull(shapeOf(head.get(first).text()));
    boolean bed = layout.format() == RegionLayout.Format.BED;
    if (!bed
        && layout.format() != RegionLayout.Format.VCF
        && layout.format() != RegionLayout.Format.GFF
        && head.stream().anyMatch(line -> RegionLayout.BED.equals(shapeOf(line.text())))) {
      // BED whose first rows went wrong. They get their errors as they are read.
      return new LayoutGuess.Found(RegionLayout.BED, 0, List.of(), true);
    }
    // Lines above the first region are a title, unless one may be a region gone wrong.
    int above =
        head.subList(0, first).stream()
                .allMatch(line -> isTitle(line) && (bed || !line.text().matches("\\S*\\d")))
            ? first
            : 0;
    List<Line> rows = head.subList(first, head.size());
    if (layout.isTyped()) {
      return new LayoutGuess.Found(
          areTypedPoints(rows)
              ? RegionLayout.listed(RegionLayout.Format.POINTS, "NAME:POSITION or NAME[:START-END]")
              : layout,
          above,
          List.of(),
          false);
    }
    if ((bed || layout.format() == RegionLayout.Format.TABLE) && areSizes(rows)) {
      return new LayoutGuess.Found(
          RegionLayout.listed(RegionLayout.Format.SIZES, "the names and lengths of whole records"),
          above,
          List.of(),
          false);
    }
    if (!bed) {
      if (layout.format() == RegionLayout.Format.TABLE
          && first > 0
          && head.get(first - 1).text().matches("(?i).*(length|size|count|score).*")) {
        throw unclear(POSITIONS.cells(head.get(first - 1).text()));
      }
      return new LayoutGuess.Found(layout, above, List.of(), false);
    }
    return bed(above == first ? titled.strangeTitles(first) : null, above, rows);
  }

  private LayoutGuess.Found bed(@Nullable List<String> titles, int above, List<Line> rows) {
    boolean numbered =
        titles != null
            && titles.stream()
                .limit(3)
                .allMatch(
                    title -> Header.key(title).matches("(v|x|c|col|column|field|f|unnamed)\\d+"));
    if (titles != null
        && !numbered
        && !(Header.key(titles.get(1)).matches(".*(start|begin|left).*|s")
            && Header.key(titles.get(2)).matches(".*(end|stop|right).*|e"))) {
      throw unclear(titles);
    }
    List<List<String>> cells = new ArrayList<>();
    for (Line row : rows) {
      cells.add(RegionLayout.BED.cells(row.text()));
      if (!hasSecondEnd(cells.get(cells.size() - 1))) {
        return new LayoutGuess.Found(
            RegionLayout.BED,
            above,
            titles == null ? List.of() : titles,
            above == 0 || (numbered && above == 1));
      }
    }
    RegionLayout pairs = RegionLayout.table("BEDPE, whose second ends are left out", 0, 1, 2, 0);
    boolean stranded =
        cells.get(0).size() >= 10
            && (cells.get(0).get(8) + cells.get(0).get(9)).matches("[-+.]{2}");
    return new LayoutGuess.Found(
        pairs.with(
            RegionLayout.Format.TABLE, stranded ? 6 : 3, stranded ? 8 : -1, PeakColumns.NONE),
        above,
        List.of(),
        false);
  }

  private boolean hasSecondEnd(List<String> cells) {
    if (cells.size() < 6) {
      return false;
    }
    long start = CellText.digits(cells.get(4), 0, cells.get(4).length());
    long end = CellText.digits(cells.get(5), 0, cells.get(5).length());
    return (start >= 0 && start < end && end <= catalog.lengthOrNone(cells.get(3)))
        || cells.subList(3, 6).equals(List.of(".", "-1", "-1"));
  }

  /**
   * As in chrom.sizes and in the index of a FASTA file, each known name is followed by its record's
   * length.
   */
  private boolean areSizes(List<Line> rows) {
    boolean any = false;
    for (Line row : rows) {
      List<String> cells = POSITIONS.cells(row.text());
      long length = catalog.lengthOrNone(cells.get(0));
      if (length >= 0
          && (length != CellText.positionOrNone(CellText.at(cells, 1))
              || (isBed(row.text()) && !isFastaIndex(cells)))) {
        return false;
      }
      any |= length >= 0;
    }
    return any || rows.stream().allMatch(row -> isFastaIndex(POSITIONS.cells(row.text())));
  }

  /** Its last two cells are the letters and the bytes of a line. */
  private static boolean isFastaIndex(List<String> cells) {
    long ending =
        CellText.positionOrNone(CellText.at(cells, 4))
            - CellText.positionOrNone(CellText.at(cells, 3));
    return (cells.size() == 5 || cells.size() == 6)
        && cells.stream().skip(1).allMatch(CellText::isNumber)
        && ending >= 0
        && ending <= 2;
  }

  /** A lone number is a position in GATK's lists, and in a file that has no range. */
  private boolean areTypedPoints(List<Line> rows) {
    List<String> cells =
        rows.stream()
            .map(
                row ->
                    RegionText.withColon(
                        typedCell(row.text(), catalog, commasSeparate(head)), catalog))
            .toList();
    return name.matches("(?is).*\\.(list|intervals)(\\.\\w+)?")
        || (cells.stream().anyMatch(RegionText::hasPoint)
            && cells.stream().noneMatch(RegionText::hasRange));
  }

  private static IllegalArgumentException unclear(List<String> cells) {
    return new IllegalArgumentException(
        "the layout is unclear: expected a record name, a start and an end, or known titles, and the columns are "
            + LayoutGuess.listed(cells));
  }

  /** R and pandas number the rows, and give that column an empty title or none. */
  private boolean hasRowNames(Line titles, Line row) {
    RegionLayout shifted = RegionLayout.table("", 1, 2, 3, 0);
    Separator separator = shifted.separatorOf(row.text());
    List<String> cells = separator.split(row.text());
    List<String> above = separator.split(titles.text());
    return shifted.fits(cells)
        && CellText.isNumber(cells.get(0))
        && catalog.names(cells.get(1))
        && above.size() >= 3
        && (above.get(0).isEmpty()
            ? above.size() >= cells.size()
            : above.size() + 1 == cells.size() && isTitle(titles))
        && above.stream().limit(3).allMatch(title -> Header.key(title).matches("[a-z]*\\d+|"));
  }

  private boolean isTitle(Line line) {
    Separator separator = RegionLayout.BED.separatorOf(line.text());
    List<String> cells = separator.split(line.text());
    long numbers = cells.stream().skip(1).limit(2).filter(CellText::isNumber).count();
    return cells.get(0).isEmpty()
        || (!catalog.names(cells.get(0))
            && (numbers == 0
                || isColumnNumbers(line.text(), catalog)
                || (separator == Separator.SPACES
                    && line.text().indexOf('\t') < 0
                    && cells.size() > 3)));
  }
}
