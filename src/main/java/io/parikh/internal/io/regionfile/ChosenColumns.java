package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.regionfile.RegionLayout.Extras;
import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.io.table.TableFile;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.RegionColumn;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Makes the layout of a file of regions from the columns that the user chose. */
public final class ChosenColumns {
  private final Catalog catalog;
  private final RegionRules rules;

  ChosenColumns(Catalog catalog, RegionRules rules) {
    this.catalog = catalog;
    this.rules = rules;
  }

  /**
   * Returns a copy of the user's choice of {@code columns}.
   *
   * @throws IllegalArgumentException unless it has a record, and either a position or a start and
   *     an end, each with a title or a number from 1
   */
  public static Map<RegionColumn, String> checked(Map<RegionColumn, String> columns) {
    boolean position = columns.containsKey(RegionColumn.POSITION);
    if (!columns.containsKey(RegionColumn.RECORD)
        || columns.containsKey(RegionColumn.START) == position
        || columns.containsKey(RegionColumn.END) == position) {
      throw Message.of(
              Setting.REGION_COLUMNS,
              " needs a record, and either a position or a start and an end")
          .as(IllegalArgumentException::new);
    }
    if (columns.values().stream().anyMatch(column -> column.matches("0*"))) {
      throw Message.of(Setting.REGION_COLUMNS, " needs a title or a number from 1 for each column")
          .as(IllegalArgumentException::new);
    }
    return new EnumMap<>(columns);
  }

  /**
   * Returns the layout of {@code file} with the columns that the user chose, and where its data
   * starts. It consumes no row.
   *
   * @param first the number of a record's first position, 0 or 1, unless the titles imply another
   * @throws IllegalArgumentException if no header has the chosen titles
   */
  Guess find(TableFile file, int first) throws IOException {
    List<String> wanted = rules.columns().values().stream().filter(Header::isTitle).toList();
    return wanted.isEmpty()
        ? byNumbers(file.head(), first)
        : byTitles(file.longHead(), wanted, first);
  }

  /**
   * Returns the layout under the first header in {@code head} that has all the {@code wanted}
   * titles. Starts count from {@code first}, 0 or 1, unless the titles imply otherwise.
   */
  private Guess byTitles(Head head, List<String> wanted, int first) {
    TitledLayouts titled = new TitledLayouts(head, catalog);
    Header header =
        titled.find(
            head.rows().size(),
            each ->
                each.titles().size() > 1
                    && wanted.stream().allMatch(title -> each.chosen(title) >= 0));
    if (header == null) {
      String row = head.rows().get(0).text();
      String top =
          head.topComment().isEmpty() || !RegionLayout.isBed(row) ? row : head.topComment();
      throw new IllegalArgumentException(
          "no header has the titles "
              + String.join(", ", wanted)
              + "; the columns are "
              + Notice.numbered(Separator.splitByLikeliest(top)));
    }
    return under(header, titled, 0, first);
  }

  /**
   * Returns the layout for columns that the user chose by number. A recognised header in {@code
   * head} still decides whether starts count from 0 or 1; otherwise they count from {@code first}.
   */
  private Guess byNumbers(Head head, int first) {
    int above = 0;
    while (above < head.rows().size() - 1 && isAboveTheRows(head.rows().get(above).text())) {
      above++;
    }
    TitledLayouts titled = new TitledLayouts(head, catalog);
    Header header = titled.find(above, each -> KnownLayout.of(each) != null);
    if (header != null) {
      return under(header, titled, above, first);
    }
    Header none = Header.untitled(above, Separator.likeliest(head.rows().get(above).text()));
    RegionLayout layout = columnsIn(none, first);
    Extras extras =
        new Extras(
            column(RegionColumn.NAME, none),
            column(RegionColumn.STRAND, none),
            "R",
            Summits.in(column(RegionColumn.SUMMIT, none), 0, layout, none, head.cellsUnder(none)),
            layout.start() == 1 && layout.end() == 2 ? Blocks.BED12 : Blocks.NONE);
    return new Guess(
        layout.with(layout.format(), extras), above, null, rules.first() >= 0 && above == 0);
  }

  /**
   * Returns the layout of the chosen columns under the header {@code found}, for data that starts
   * at row {@code above} or later. Starts count from {@code first}, 0 or 1, unless the titles imply
   * otherwise.
   */
  private Guess under(Header found, TitledLayouts titled, int above, int first) {
    Header header = titled.aligned(found, each -> columnsIn(each, first));
    RegionLayout layout = columnsIn(header, first);
    KnownLayout known = KnownLayout.of(header);
    if (known != null && known.in(header).start() == layout.start() && layout.end() >= 0) {
      List<List<String>> rows = titled.head().cellsUnder(header);
      layout =
          layout.countingFrom(
              TitledLayouts.firstPosition(
                  layout.countingFrom(known.first()), header, rows, first == 1));
    }
    Extras extras =
        titled.extras(
            layout,
            header,
            column(RegionColumn.NAME, header),
            column(RegionColumn.STRAND, header),
            column(RegionColumn.SUMMIT, header));
    return new Guess(
        layout.with(layout.format(), extras),
        Math.max(above, header.firstRow()),
        header,
        rules.first() >= 0);
  }

  /**
   * Returns whether {@code line} is a caption or a header, and not a region: the chosen columns
   * hold neither coordinates nor a known record's name, or it is pandas' header 0, 1, 2...
   */
  private boolean isAboveTheRows(String line) {
    RegionLayout layout = columnsIn(Header.untitled(0, Separator.TAB), 0);
    List<String> cells = layout.cells(line);
    return UntitledLayouts.isColumnNumbers(line, catalog)
        || (!layout.fits(cells) && !catalog.names(Cells.at(cells, layout.record())));
  }

  /**
   * Returns a layout with only the chosen columns of the record and its coordinates, looked up in
   * {@code header}. A start column counts from {@code first}, 0 or 1, but a column of single
   * positions from 1.
   */
  private RegionLayout columnsIn(Header header, int first) {
    boolean position = rules.columns().containsKey(RegionColumn.POSITION);
    return RegionLayout.table(
        "chosen",
        column(RegionColumn.RECORD, header),
        column(position ? RegionColumn.POSITION : RegionColumn.START, header),
        column(RegionColumn.END, header),
        position ? 1 : first);
  }

  /** Returns the column of {@code header} that the user chose for {@code role}, or -1 for none. */
  private int column(RegionColumn role, Header header) {
    String choice = rules.columns().get(role);
    return choice == null ? -1 : header.chosen(choice);
  }
}
