package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.regionfile.RegionLayout.Extras;
import io.parikh.internal.io.regionfile.RegionLayout.Format;
import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Separator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Works out which column of a file of regions holds what, from the column titles among its first
 * rows, {@code head}.
 */
record TitledLayouts(Head head, Catalog catalog) {
  private static final String VARIANT_NAMES = "rsid snp snpid markername variantid rs";
  private static final String NAMES =
      "name id peakid peak geneid gene query genestableid "
          + VARIANT_NAMES
          + " repname qname hugosymbol";

  /**
   * A table with this many titles or more is not assumed to be BED12 or narrowPeak without further
   * evidence.
   */
  private static final int WIDE = 10;

  /**
   * Returns the first line that passes {@code test} as a header, among the first {@code most} rows
   * or else the comments, or null. A comment in prose is never taken.
   */
  @Nullable Header find(int most, Predicate<Header> test) {
    return head.findHeader(
        most, List.of(Separator.values()), each -> test.test(each) && !isProse(each));
  }

  /**
   * Returns whether {@code header} is a comment in prose that merely has words such as "start" and
   * "end". It is taken for real titles if it has tabs, or if the row under it has numbers in the
   * columns of those words.
   */
  private boolean isProse(Header header) {
    KnownLayout known = header.isComment() ? KnownLayout.of(header) : null;
    if (known == null || header.separator() == Separator.TAB) {
      return false;
    }
    String row = head.rows().get(header.firstRow()).text();
    Separator own = Separator.likeliest(row);
    return (own != header.separator() && known.end().isEmpty())
        || !known.in(header).fits(own.split(row));
  }

  /**
   * Returns {@code header} with its titles moved one column to the right if the rows under it start
   * with R's row names, which have no title. Otherwise returns it unchanged.
   *
   * @param columns gives the layout that the table would have under a given header
   */
  Header aligned(Header header, Function<Header, RegionLayout> columns) {
    List<List<String>> rows = head.cellsUnder(header);
    List<String> row = rows.isEmpty() ? List.of() : rows.get(0);
    RegionLayout shifted = columns.apply(header.withRowNames());
    return row.size() == header.titles().size() + 1
            && shifted.fits(row)
            && catalog.names(row.get(shifted.record()))
        ? header.withRowNames()
        : header;
  }

  /**
   * Returns the layout and the first data row of a table whose header matches a {@link
   * KnownLayout}, or null if no header does.
   *
   * @param firstRegion the index of the first row that looks like a region; the header must stand
   *     above it
   * @param fromOne whether the file has declared that it counts from 1
   */
  @Nullable Guess known(int firstRegion, boolean fromOne) {
    Header found = find(firstRegion, each -> KnownLayout.of(each) != null);
    KnownLayout known = found == null ? null : KnownLayout.of(found);
    if (found == null || known == null) {
      return null;
    }
    Header header = aligned(found, known::in);
    List<List<String>> rows = head.cellsUnder(header);
    RegionLayout columns = known.in(header);
    if (firstRegion == 0 && (rows.isEmpty() || !columns.fits(rows.get(0)))) {
      // The header is a comment that does not fit the rows, as when columns were cut out of a table
      // and its comments were kept.
      return null;
    }
    RegionLayout layout =
        completed(
            columns.countingFrom(firstPosition(columns, header, rows, fromOne)), known, header);
    boolean evident =
        header.firstRow() == 0 && layout.isPlainBed() && KnownLayout.isBedsOwn(header);
    return new Guess(layout, header.firstRow(), header, evident);
  }

  /**
   * Returns 0 or 1, the number that a table gives a record's first letter. If it has a column of
   * widths, comparing that with end - start in the first of the {@code rows} shows it. Otherwise it
   * is 1 if {@code fromOne}, or else what {@code layout} says.
   */
  static int firstPosition(
      RegionLayout layout, Header header, List<List<String>> rows, boolean fromOne) {
    int width = header.column("width length");
    List<String> row = rows.isEmpty() ? List.of() : rows.get(0);
    if (width >= 0 && width < row.size() && layout.end() >= 0 && layout.fits(row)) {
      long start = CellText.positionOrNone(row.get(layout.start()));
      long end = CellText.positionOrNone(row.get(layout.end()));
      long excess = CellText.positionOrNone(row.get(width)) - (end - start);
      // featureCounts' length is that of the exons, which may equal end - start by chance.
      if (start >= 0 && (excess == 1 || (excess == 0 && header.column("geneid") != 0))) {
        return (int) excess;
      }
    }
    return fromOne ? 1 : layout.first();
  }

  /**
   * Returns {@code layout} with its optional columns added: name, strand, peak summit and blocks
   * such as exons. Each is found by its title in {@code header}, or else by its place in BED.
   */
  private RegionLayout completed(RegionLayout layout, KnownLayout known, Header header) {
    boolean bed = startsAsBed(layout) && !known.isBedpe();
    int strand = header.column("strand strand1");
    int summit =
        header.column(
            "abssummit summit summitpos summitposition"
                + (header.column("signalvalue") >= 0 ? " peak" : ""));
    int name = titledName(layout, known, header);
    if (name < 0 && bed && strand != 3 && summit != 3 && header.column("width length score") != 3) {
      name = 3;
    }
    // The format BED, unlike TABLE, lets a row that looks like narrowPeak have a summit even if no
    // title names one.
    boolean asBed =
        bed
            && (header.titles().size() < WIDE
                || summit >= 0
                || (name == 3 && header.firstRow() == 0)
                || (name == 3 && strand == 5 && header.column("pvalue qvalue") >= 0));
    return layout.with(
        asBed ? Format.BED : Format.TABLE,
        extras(layout, header, name, strand < 0 && bed ? 5 : strand, summit));
  }

  private static boolean startsAsBed(RegionLayout layout) {
    return layout.record() == 0 && layout.start() == 1 && layout.end() == 2 && layout.first() == 0;
  }

  /** Returns the column whose title, or lack of one, marks it as the regions' names, or -1. */
  private int titledName(RegionLayout layout, KnownLayout known, Header header) {
    if (known.isHomer() && header.column("name") < 0) {
      return 0;
    }
    List<List<String>> rows = head.cellsUnder(header);
    // Rows of one base are variants, so a variant's id is preferred to its gene as the name.
    int name = header.column(areSingleBases(layout, rows) ? "name id " + VARIANT_NAMES : "name");
    name = name < 0 ? header.column(NAMES) : name;
    boolean rowNames =
        layout.end() < 0
            && layout.record() > 0
            && header.titles().get(0).isEmpty()
            && !rows.stream().allMatch(row -> CellText.isNumber(row.get(0)));
    return name < 0 && rowNames ? 0 : name;
  }

  private static boolean areSingleBases(RegionLayout layout, List<List<String>> rows) {
    return layout.end() < 0
        || rows.stream()
            .allMatch(
                row ->
                    CellText.positionOrNone(Cells.at(row, layout.end()))
                        <= CellText.positionOrNone(Cells.at(row, layout.start())) + 1);
  }

  /**
   * Returns the optional columns of {@code layout}, given the columns {@code name}, {@code strand}
   * and {@code summit}, each from 0 or -1 for none. From {@code header} it finds the columns of
   * blocks, such as exons, and how the file's tool writes strands and summits.
   */
  Extras extras(RegionLayout layout, Header header, int name, int strand, int summit) {
    KnownLayout known = KnownLayout.of(header);
    boolean homer = known != null && known.isHomer();
    int firstOffset = known != null && known.isMacs() ? 1 : 0;
    Blocks blocks = Blocks.titled(header);
    boolean bed12 =
        blocks.starts() < 0
            && startsAsBed(layout)
            && header.titles().size() < WIDE
            && (known == null || !known.isBedpe());
    return new Extras(
        name,
        strand,
        // The cell for the reverse strand: HOMER writes 1, and methylKit R. In BED's own strand
        // column R does not count, so that the result matches PlainBed's.
        homer ? "1" : strand == 5 && startsAsBed(layout) ? "-" : "R",
        Summits.in(summit, firstOffset, layout, header, head.cellsUnder(header)),
        bed12 ? Blocks.BED12 : blocks);
  }
}
