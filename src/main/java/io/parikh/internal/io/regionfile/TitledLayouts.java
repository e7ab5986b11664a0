package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Separator;
import io.parikh.model.RegionColumn;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the layout of a file from its header, which may stand behind a "#", or from the columns
 * that the user chose.
 *
 * @param comments those above and among the lines of the head, without their signs
 */
record TitledLayouts(List<Line> head, List<Line> comments, Catalog catalog, RegionRules rules) {
  private static final String NAME =
      "name id peakid peak geneid gene query genestableid rsid snp snpid markername variantid rs repname qname hugosymbol";

  /**
   * The first header that passes a test. If it is a comment, its row is that of the line before it,
   * or -1.
   *
   * @param lines how many lines of the head may be one
   */
  private @Nullable Header find(int lines, Predicate<Header> test) {
    Header header = Header.find(head.subList(0, lines), List.of(Separator.values()), test);
    for (int i = comments.size() - 1; header == null && i >= 0; i--) {
      long number = comments.get(i).number();
      int below = (int) head.stream().filter(line -> line.number() < number).count();
      Header found =
          below > lines || below == head.size()
              ? null
              : Header.find(
                  comments.subList(i, i + 1),
                  List.of(Separator.values()),
                  each -> test.test(each) && heads(each, head.get(below).text()));
      header = found == null ? null : new Header(below - 1, found.separator(), found.titles());
    }
    return header;
  }

  /**
   * A comment in prose is no header: it has other separators than the rows, or another number of
   * words.
   */
  private static boolean heads(Header comment, String row) {
    if (comment.separator() == Separator.TAB) {
      return true;
    }
    KnownLayout known = KnownLayout.of(comment);
    Separator own = Separator.likeliest(row);
    return comment.titles().size() == own.split(row).size()
        && (known == null
            || ((own == comment.separator() || !known.end().isEmpty())
                && known.in(comment).fits(own.split(row))));
  }

  private List<List<String>> rowsUnder(Header header) {
    return head.subList(header.row() + 1, head.size()).stream()
        .map(Line::text)
        .filter(line -> !Separator.isEmptyRow(line))
        .map(
            line -> (header.row() < 0 ? Separator.likeliest(line) : header.separator()).split(line))
        .toList();
  }

  /** R gives the column of the rows' names no title, so that the others stand one too far left. */
  private Header aligned(Header header, Function<Header, RegionLayout> columns) {
    List<String> row = rowsUnder(header).stream().findFirst().orElse(List.of());
    RegionLayout shifted = columns.apply(header.withRowNames());
    return row.size() == header.titles().size() + 1
            && shifted.fits(row)
            && catalog.names(row.get(shifted.record()))
        ? header.withRowNames()
        : header;
  }

  /**
   * The layout of a header that {@link KnownLayout} has, or null.
   *
   * @param firstRegion the first line of the head that is a region by its own shape
   * @param fromOne whether the file has said that it counts from 1
   */
  LayoutGuess.@Nullable Found known(int firstRegion, boolean fromOne) {
    Header found = find(firstRegion, each -> KnownLayout.of(each) != null);
    KnownLayout known = found == null ? null : KnownLayout.of(found);
    if (found == null || known == null) {
      return null;
    }
    Header header = aligned(found, known::in);
    List<List<String>> rows = rowsUnder(header);
    RegionLayout columns = known.in(header);
    if (header.row() < 0 && !columns.fits(rows.get(0)) && firstRegion == 0) {
      // The rows were cut from a table, and its header stayed.
      return null;
    }
    RegionLayout layout =
        completed(
            columns.countingFrom(firstPosition(columns, header, rows, fromOne)), header, rows);
    return new LayoutGuess.Found(
        layout,
        header.row() + 1,
        header.titles(),
        header.row() < 0 && layout.isPlainBed() && !known.title().equals("BEDPE"));
  }

  /** A column of widths settles it, and else the titles do. */
  private static int firstPosition(
      RegionLayout layout, Header header, List<List<String>> rows, boolean fromOne) {
    int width = header.column("width length");
    if (width >= 0
        && layout.end() >= 0
        && !rows.isEmpty()
        && width < rows.get(0).size()
        && layout.fits(rows.get(0))) {
      List<String> row = rows.get(0);
      long start = CellText.positionOrNone(row.get(layout.start()));
      long excess =
          CellText.positionOrNone(row.get(width))
              - CellText.positionOrNone(row.get(layout.end()))
              + start;
      if (start >= 0 && (excess == 1 || (excess == 0 && header.column("geneid") != 0))) {
        return (int) excess;
      }
    }
    return fromOne ? 1 : layout.first();
  }

  /** Adds the columns of the name, the strand, the summit and the blocks. */
  private static RegionLayout completed(
      RegionLayout layout, Header header, List<List<String>> rows) {
    boolean bed =
        layout.record() == 0
            && layout.start() == 1
            && layout.end() == 2
            && layout.first() == 0
            && !layout.title().equals("BEDPE");
    int name =
        Header.key(header.titles().get(0)).startsWith("peakid") && header.column("name") < 0
            ? 0
            : header.column(NAME);
    int strand = header.column("strand strand1");
    int summit =
        header.column(
            "abssummit summit summitpos summitposition"
                + (header.column("signalvalue") >= 0 ? " peak" : ""));
    if (name < 0 && bed && strand != 3 && summit != 3 && header.column("width length score") != 3) {
      name = 3;
    } else if (name < 0
        && layout.end() < 0
        && layout.record() > 0
        && header.titles().get(0).isEmpty()
        && !rows.stream().allMatch(row -> CellText.isNumber(row.get(0)))) {
      name = 0;
    }
    int sizes = header.column("blocksizes");
    boolean byPlace = bed && header.titles().size() < 10;
    PeakColumns extras =
        new PeakColumns(
            summit,
            isAbsolute(layout, summit, header.titles(), rows),
            byPlace ? PeakColumns.BY_PLACE.sizes() : sizes,
            byPlace
                ? PeakColumns.BY_PLACE.starts()
                : header.column(
                    sizes >= 0
                        ? "blockstarts chromstarts"
                        : header.column("exonends") >= 0 ? "exonstarts" : "?"),
            sizes >= 0 || byPlace ? -1 : header.column("exonends"));
    boolean plain =
        bed
            && (byPlace
                || summit >= 0
                || (name == 3 && strand == 5 && header.column("pvalue qvalue") >= 0));
    return layout.with(
        plain || (bed && header.row() < 0 && header.titles().size() >= 10 && name == 3)
            ? RegionLayout.Format.BED
            : RegionLayout.Format.TABLE,
        name,
        strand < 0 && bed ? 5 : strand,
        extras);
  }

  /**
   * Whether summits are positions: the title says so, or not all could be distances from the start.
   */
  private static boolean isAbsolute(
      RegionLayout layout, int summit, List<String> titles, List<List<String>> rows) {
    boolean inside = true;
    boolean distances = true;
    for (List<String> row : rows) {
      long value = CellText.positionOrNone(CellText.at(row, summit));
      long start = CellText.positionOrNone(CellText.at(row, layout.start()));
      long end = CellText.positionOrNone(CellText.at(row, layout.end()));
      inside &= value < 0 || (value >= start && value <= end);
      distances &= value <= end - start + layout.first();
    }
    return Header.key(CellText.at(titles, summit)).matches("abs.*|.*pos.*")
        || (inside && !distances);
  }

  /** The last comment above the first line, or nothing. */
  private String topComment() {
    return comments.stream()
        .filter(line -> line.number() < head.get(0).number())
        .map(Line::text)
        .reduce("", (earlier, later) -> later);
  }

  /**
   * A header without known titles, right above a row and with a title for each of its cells; or
   * null.
   */
  @Nullable List<String> strangeTitles(int row) {
    String below = head.get(row).text();
    Separator separator = RegionLayout.BED.separatorOf(below);
    String above = row > 0 ? head.get(row - 1).text() : topComment();
    List<String> titles = separator.split(above);
    boolean named = new Header(0, separator, titles).column(KnownLayout.RECORD) == 0;
    boolean shaped =
        titles.size() >= 3
            && titles.size() == separator.split(below).size()
            && !CellText.isNumber(titles.get(1));
    return shaped && (named || (row > 0 && separator != Separator.SPACES)) ? titles : null;
  }

  /**
   * The layout of the columns that the user chose.
   *
   * @param first what positions count from, unless they are single or the titles tell
   */
  LayoutGuess.Found chosen(int first) {
    List<String> wanted =
        rules.columns().values().stream()
            .filter(column -> CellText.digits(column, 0, column.length()) < 0)
            .toList();
    int above = 0;
    while (wanted.isEmpty() && above < head.size() - 1 && isAboveTheRows(head.get(above).text())) {
      above++;
    }
    Header found =
        wanted.isEmpty()
            ? find(above, each -> KnownLayout.of(each) != null)
            : find(
                head.size(),
                each ->
                    each.titles().size() > 1
                        && wanted.stream().allMatch(title -> place(title, each) >= 0));
    if (found == null && !wanted.isEmpty()) {
      String top =
          topComment().isEmpty() || !UntitledLayouts.isBed(head.get(0).text())
              ? head.get(0).text()
              : topComment();
      throw new IllegalArgumentException(
          "no header has the titles "
              + String.join(", ", wanted)
              + "; the columns are "
              + LayoutGuess.listed(Separator.likeliest(top).split(top)));
    }
    Header header =
        found == null
            ? new Header(above - 1, Separator.likeliest(head.get(above).text()), List.of(""))
            : aligned(found, each -> columnsIn(each, first));
    RegionLayout layout = columnsIn(header, first);
    KnownLayout known = KnownLayout.of(header);
    if (known != null && known.in(header).start() == layout.start() && layout.end() >= 0) {
      layout =
          layout.countingFrom(
              firstPosition(
                  layout.countingFrom(known.first()), header, rowsUnder(header), first == 1));
    }
    int summit = place(rules.columns().get(RegionColumn.SUMMIT), header);
    PeakColumns blocks =
        found == null
            ? (layout.start() == 1 && layout.end() == 2 ? PeakColumns.BY_PLACE : PeakColumns.NONE)
            : completed(layout, header, rowsUnder(header)).extras();
    layout =
        layout.with(
            RegionLayout.Format.TABLE,
            place(rules.columns().get(RegionColumn.NAME), header),
            place(rules.columns().get(RegionColumn.STRAND), header),
            new PeakColumns(
                summit,
                isAbsolute(layout, summit, header.titles(), rowsUnder(header)),
                blocks.sizes(),
                blocks.starts(),
                blocks.ends()));
    above = Math.max(above, header.row() + 1);
    return new LayoutGuess.Found(
        layout,
        above,
        found == null ? List.of() : header.titles(),
        rules.first() >= 0 && (found != null || above == 0));
  }

  /** A line that has no numbers in the chosen columns, and names no record there. */
  private boolean isAboveTheRows(String line) {
    RegionLayout layout = columnsIn(new Header(0, Separator.TAB, List.of()), 0);
    List<String> cells = layout.cells(line);
    return UntitledLayouts.isColumnNumbers(line, catalog)
        || (!layout.fits(cells) && !catalog.names(CellText.at(cells, layout.record())));
  }

  private RegionLayout columnsIn(Header header, int first) {
    String position = rules.columns().get(RegionColumn.POSITION);
    return RegionLayout.table(
        "chosen",
        place(rules.columns().get(RegionColumn.RECORD), header),
        place(position != null ? position : rules.columns().get(RegionColumn.START), header),
        place(rules.columns().get(RegionColumn.END), header),
        position != null ? 1 : first);
  }

  /**
   * The column with a number from 1 or a title, which is compared loosely if none has it exactly.
   */
  private static int place(@Nullable String column, Header header) {
    if (column == null) {
      return -1;
    }
    long number = CellText.digits(column, 0, column.length());
    int exact = header.titles().indexOf(column);
    return number >= 0
        ? (int) Math.min(Integer.MAX_VALUE, number - 1)
        : exact >= 0 || Header.key(column).isEmpty() ? exact : header.column(Header.key(column));
  }
}
