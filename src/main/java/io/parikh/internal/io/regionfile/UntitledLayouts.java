package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.regionfile.RegionLayout.Extras;
import io.parikh.internal.io.regionfile.RegionLayout.Format;
import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works out which column of a file of regions holds what when it has no recognised header, from the
 * cells of its first rows, {@code head}.
 *
 * @param name the file's name, whose suffix .list or .intervals marks a list of GATK
 */
record UntitledLayouts(String name, Head head, Catalog catalog) {
  private static final RegionLayout POSITIONS = RegionLayout.table("positions", 0, 1, -1, 1);
  private static final RegionLayout NUMBERED_BED =
      RegionLayout.table("BED after the rows' numbers", 1, 2, 3, 0)
          .with(Format.TABLE, Extras.of(4, 6));

  /**
   * Returns whether {@code line} is pandas' default header, 0, 1, 2..., and no record is named 0.
   */
  static boolean isColumnNumbers(String line, Catalog catalog) {
    List<String> cells = RegionLayout.BED.cells(line);
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).equals(Integer.toString(i))) {
        return false;
      }
    }
    return !catalog.has("0");
  }

  /** Returns the index of the first row that has the shape of a region, or the number of rows. */
  int firstRegion() {
    int row = 0;
    while (row < head.rows().size() && shapeOf(row(row)) == null) {
      row++;
    }
    return row;
  }

  private Line row(int index) {
    return head.rows().get(index);
  }

  /**
   * Returns the layout that the cells of {@code row} suggest, without regard to other rows, or null
   * if it does not look like a region.
   */
  private @Nullable RegionLayout shapeOf(Line row) {
    String line = row.text();
    List<String> cells = Separator.TAB.split(line);
    if (Variants.isVariant(cells)) {
      return RegionLayout.VCF;
    }
    if (isColumnNumbers(line, catalog)) {
      return null;
    }
    if (RegionLayout.isBed(line) && catalog.names(RegionLayout.BED.cells(line).get(0))) {
      return RegionLayout.BED;
    }
    String typed = TypedCells.of(List.of(row), catalog).firstCell(line);
    boolean region = RegionText.isRegion(typed, catalog);
    if (RegionLayout.isBed(line) && !region) {
      return RegionLayout.BED;
    }
    if (GffRows.hasShape(cells)) {
      return RegionLayout.GFF;
    }
    if (region && (cells.size() == 1 || !catalog.names(typed))) {
      return RegionLayout.listed(Format.TYPED, "NAME[:START-END]");
    }
    List<String> pair = POSITIONS.cells(line);
    return POSITIONS.fits(pair)
            && (pair.size() == 2
                || catalog.lengthOrNone(pair.get(0)) == CellText.positionOrNone(pair.get(1)))
        ? POSITIONS
        : null;
  }

  /**
   * Returns the layout that the first rows suggest, and how many rows stand above the first region.
   *
   * @throws IllegalArgumentException if the layout is unclear; the message lists the columns
   */
  Guess guess() {
    int first = firstRegion();
    int numbered = firstNumberedRow(first);
    if (numbered > 0) {
      return Guess.untitled(NUMBERED_BED, numbered);
    }
    if (first == head.rows().size()) {
      throw unclear(Separator.splitByLikeliest(row(0).text()));
    }
    RegionLayout layout = Objects.requireNonNull(shapeOf(row(first)));
    if ((layout.isTyped() || layout.format() == Format.TABLE)
        && head.rows().stream().anyMatch(this::hasShapeOfBed)) {
      // This is BED whose first rows are malformed. They get their errors when they are parsed.
      return Guess.silent(RegionLayout.BED);
    }
    return fromRow(first, layout);
  }

  private boolean hasShapeOfBed(Line row) {
    RegionLayout shape = shapeOf(row);
    return shape != null && shape.format() == Format.BED;
  }

  /**
   * Returns the layout of the whole file, given that row {@code first} is its first region and,
   * seen alone, has the layout {@code shape}.
   */
  private Guess fromRow(int first, RegionLayout shape) {
    boolean bed = shape.format() == Format.BED;
    boolean positions = shape.format() == Format.TABLE;
    // The rows above the first region are skipped as a caption, unless one of them may be a
    // malformed region.
    int above =
        head.rows().subList(0, first).stream()
                .allMatch(line -> isTitle(line) && (bed || !line.text().matches("\\S*\\d")))
            ? first
            : 0;
    List<Line> rows = head.rows().subList(first, head.rows().size());
    if (shape.isTyped() && areTypedPoints(rows)) {
      return Guess.untitled(
          RegionLayout.listed(Format.POINTS, "NAME:POSITION or NAME[:START-END]"), above);
    }
    if ((bed || positions) && areSizes(rows)) {
      return Guess.untitled(
          RegionLayout.listed(Format.SIZES, "the names and lengths of whole records"), above);
    }
    if (positions
        && first > 0
        && row(first - 1).text().matches("(?i).*(length|size|count|score).*")) {
      throw unclear(POSITIONS.cells(row(first - 1).text()));
    }
    return bed
        ? bed(above == first ? unknownTitles(first) : null, above, rows)
        : Guess.untitled(shape, above);
  }

  /**
   * Returns the line just above the first row of BED, which has the index {@code first}, if that
   * line looks like column titles for the row. Otherwise returns null. If {@code first} is 0, the
   * line is the last comment above it.
   */
  private @Nullable Header unknownTitles(int first) {
    String below = row(first).text();
    Separator separator = RegionLayout.BED.separatorOf(below);
    Line above = first > 0 ? row(first - 1) : new Line(1, head.topComment());
    Header header = new Header(above, first, first == 0, separator);
    boolean shaped =
        header.titles().size() >= 3
            && header.titles().size() == separator.split(below).size()
            && !CellText.isNumber(header.titles().get(1));
    return shaped && (separator != Separator.SPACES || titlesARecord(header)) ? header : null;
  }

  private static boolean titlesARecord(Header header) {
    return header.column(KnownLayout.RECORD) == 0;
  }

  /**
   * Returns the layout, BED or BEDPE, of {@code rows} that start with a name and two numbers and
   * have {@code above} rows over them. Throws if the unrecognised {@code header}, which may be
   * null, contradicts BED. A comment whose first title is not that of a record column only causes a
   * warning.
   */
  private Guess bed(@Nullable Header header, int above, List<Line> rows) {
    boolean numbering = header != null && KnownLayout.isNumbering(header);
    if (header != null
        && !numbering
        && (!header.isComment() || titlesARecord(header))
        && !(header.keyOf(1).matches(".*(start|begin|left).*|s")
            && header.keyOf(2).matches(".*(end|stop|right).*|e"))) {
      throw unclear(header.titles());
    }
    if (!rows.stream().allMatch(row -> hasSecondRegion(RegionLayout.BED.cells(row.text())))) {
      return new Guess(
          RegionLayout.BED, above, header, header == null ? above == 0 : numbering && above <= 1);
    }
    List<String> top = RegionLayout.BED.cells(rows.get(0).text());
    boolean stranded = top.size() >= 10 && (top.get(8) + top.get(9)).matches("[-+.]{2}");
    return Guess.untitled(
        RegionLayout.table("BEDPE, whose second ends are left out", 0, 1, 2, 0)
            .with(Format.TABLE, stranded ? Extras.of(6, 8) : Extras.of(3, -1)),
        above);
  }

  /**
   * Returns whether the fourth to sixth {@code cells} are a second region, as in BEDPE, or are ".
   * -1 -1", BEDPE's mark for an unknown one.
   */
  private boolean hasSecondRegion(List<String> cells) {
    if (cells.size() < 6) {
      return false;
    }
    long start = CellText.digits(cells.get(4));
    long end = CellText.digits(cells.get(5));
    return (start >= 0 && start < end && end <= catalog.lengthOrNone(cells.get(3)))
        || cells.subList(3, 6).equals(List.of(".", "-1", "-1"));
  }

  /**
   * Returns whether the {@code rows} give records and their lengths, as chrom.sizes and .fai do.
   */
  private boolean areSizes(List<Line> rows) {
    boolean any = false;
    for (Line row : rows) {
      List<String> cells = POSITIONS.cells(row.text());
      long length = catalog.lengthOrNone(cells.get(0));
      if (length >= 0
          && (length != CellText.positionOrNone(Cells.at(cells, 1))
              || (RegionLayout.isBed(row.text()) && !isFastaIndex(cells)))) {
        return false;
      }
      any |= length >= 0;
    }
    return any || rows.stream().allMatch(row -> isFastaIndex(POSITIONS.cells(row.text())));
  }

  /**
   * Returns whether {@code cells} look like a row of a .fai file, whose fifth cell, the bytes of a
   * line, exceeds the fourth, its letters, by 0 to 2.
   */
  private static boolean isFastaIndex(List<String> cells) {
    long ending =
        CellText.positionOrNone(Cells.at(cells, 4)) - CellText.positionOrNone(Cells.at(cells, 3));
    return (cells.size() == 5 || cells.size() == 6)
        && cells.stream().skip(1).allMatch(CellText::isNumber)
        && ending >= 0
        && ending <= 2;
  }

  /**
   * Returns whether NAME:NUMBER in {@code rows} means one position, instead of reaching to the
   * record's end. It does in GATK's .list and .intervals files, and if some rows have that form and
   * none has a range.
   */
  private boolean areTypedPoints(List<Line> rows) {
    TypedCells typed = TypedCells.of(head.rows(), catalog);
    List<String> cells = rows.stream().map(row -> typed.region(row.text())).toList();
    return name.matches("(?is).*\\.(list|intervals)(\\.\\w+)?")
        || (cells.stream().anyMatch(RegionText::hasPoint)
            && cells.stream().noneMatch(RegionText::hasRange));
  }

  private static IllegalArgumentException unclear(List<String> cells) {
    return new IllegalArgumentException(
        "the layout is unclear: expected a record name, a start and an end, or known titles, and the columns are "
            + Notice.numbered(cells));
  }

  /**
   * Returns the index of the first data row if the file is BED that R or pandas saved with row
   * numbers, or else -1. The header must stand above the row with the index {@code firstRegion},
   * and only captions may precede it.
   */
  private int firstNumberedRow(int firstRegion) {
    for (int i = 0; i < Math.min(firstRegion, head.rows().size() - 1); i++) {
      if (hasRowNumbers(row(i), row(i + 1))) {
        return i + 1;
      }
      if (!isTitle(row(i))) {
        break;
      }
    }
    return -1;
  }

  /**
   * Returns whether {@code row} is a row number followed by BED's cells, under {@code titles} that
   * are default ones such as V1, V2, V3 and leave the row numbers untitled.
   */
  private boolean hasRowNumbers(Line titles, Line row) {
    Separator separator = NUMBERED_BED.separatorOf(row.text());
    List<String> cells = separator.split(row.text());
    List<String> above = separator.split(titles.text());
    return NUMBERED_BED.fits(cells)
        && CellText.isNumber(cells.get(0))
        && catalog.names(cells.get(1))
        && above.size() >= 3
        && (above.get(0).isEmpty()
            ? above.size() >= cells.size()
            : above.size() + 1 == cells.size() && isTitle(titles))
        && above.stream().limit(3).allMatch(title -> Header.key(title).matches("[a-z]*\\d+|"));
  }

  /** Returns whether {@code line} is a caption or a header, and cannot be a malformed region. */
  private boolean isTitle(Line line) {
    Separator separator = RegionLayout.BED.separatorOf(line.text());
    List<String> cells = separator.split(line.text());
    long numbers = cells.stream().skip(1).limit(2).filter(CellText::isNumber).count();
    boolean sentence =
        separator == Separator.SPACES && line.text().indexOf('\t') < 0 && cells.size() > 3;
    return cells.get(0).isEmpty()
        || (!catalog.names(cells.get(0))
            && (numbers == 0 || sentence || isColumnNumbers(line.text(), catalog)));
  }
}
