package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import java.util.List;

/**
 * Says which column of a file of regions holds what. Columns count from 0, and -1 means none.
 *
 * @param title what a warning calls the layout, such as "BED"
 * @param record the column of the record's name
 * @param end -1 if a row is a single position, which is then in the column {@code start}
 * @param first the position that the file gives a record's first letter: 0, or 1 with inclusive
 *     ends
 * @param extras the columns that a region need not have
 */
record RegionLayout(
    Format format, String title, int record, int start, int end, int first, Extras extras) {
  /** The kinds of region file whose rows need different parsing. */
  enum Format {
    /** Columns in the order of BED, of which later ones may be those of narrowPeak or BED12. */
    BED,
    /** A table whose record, start and end may stand in any columns. */
    TABLE,
    GFF,
    VCF,
    /** An interval list of Picard or GATK. */
    PICARD,
    /** The first cell is NAME[:START-END], and NAME:NUMBER reaches to the record's end. */
    TYPED,
    /** The first cell is NAME[:START-END], and NAME:NUMBER is one position. */
    POINTS,
    /** A record's name and its length, which stand for the whole record. */
    SIZES
  }

  /**
   * The optional columns of a file of regions. Each counts from 0, and -1 means none.
   *
   * @param name the column of the region's name
   * @param reverse a value of the {@code strand} column that means the reverse strand in this file,
   *     besides "-" and "-1", which always do
   * @param summits the column of a peak's summit
   * @param blocks the columns that list a region's parts, such as exons
   */
  record Extras(int name, int strand, String reverse, Summits summits, Blocks blocks) {
    /** Returns columns for a name and a strand, with no summit and no blocks. */
    static Extras of(int name, int strand) {
      return new Extras(name, strand, "-", Summits.NONE, Blocks.NONE);
    }
  }

  static final RegionLayout BED =
      new RegionLayout(
          Format.BED, "BED", 0, 1, 2, 0, new Extras(3, 5, "-", Summits.NONE, Blocks.BED12));
  static final RegionLayout GFF = new RegionLayout(Format.GFF, "GFF", 0, 3, 4, 1, Extras.of(8, 6));
  static final RegionLayout VCF =
      new RegionLayout(Format.VCF, "VCF", 0, 1, -1, 1, Extras.of(2, -1));
  static final RegionLayout PICARD =
      new RegionLayout(Format.PICARD, "an interval list", 0, 1, 2, 1, Extras.of(4, 3));

  /**
   * Returns the layout of a table with only the columns {@code record}, {@code start} and {@code
   * end}, in which a record's first letter has the number {@code first}, 0 or 1.
   */
  static RegionLayout table(String title, int record, int start, int end, int first) {
    return new RegionLayout(Format.TABLE, title, record, start, end, first, Extras.of(-1, -1));
  }

  /**
   * Returns the layout of a file whose columns are fixed by its {@code format}: NAME[:START-END]
   * for TYPED and POINTS, or a name and a length for SIZES. A warning calls it {@code title}.
   */
  static RegionLayout listed(Format format, String title) {
    return new RegionLayout(
        format, title, 0, format == Format.SIZES ? 1 : -1, -1, 1, Extras.of(-1, -1));
  }

  /** Returns whether {@code line} starts with a name and two numbers, as a row of BED does. */
  static boolean isBed(String line) {
    return BED.fits(BED.cells(line));
  }

  RegionLayout with(Format otherFormat, Extras otherExtras) {
    return new RegionLayout(otherFormat, title, record, start, end, first, otherExtras);
  }

  /**
   * Returns a copy of this layout in which a record's first letter has the number {@code position},
   * which is 0 or 1.
   */
  RegionLayout countingFrom(int position) {
    return new RegionLayout(format, title, record, start, end, position, extras);
  }

  /** Returns whether rows are read just as under {@link #BED}, so that {@link PlainBed} applies. */
  boolean isPlainBed() {
    return format == Format.BED && extras.name == 3 && extras.strand == 5 && first == 0;
  }

  /** Returns whether the first cell of a row is NAME[:START-END]. */
  boolean isTyped() {
    return format == Format.TYPED || format == Format.POINTS;
  }

  /**
   * Returns whether the {@code cells} of a row have some text in this layout's column of records,
   * and numbers in its columns of the start and the end.
   */
  boolean fits(List<String> cells) {
    return cells.size() > Math.max(record, Math.max(start, end))
        && !cells.get(record).isEmpty()
        && startsWithNumber(cells.get(start))
        && (end < 0 || startsWithNumber(cells.get(end)));
  }

  /**
   * Returns whether {@code cell} is a number. In the format TABLE it may also be a list with
   * semicolons that starts with one, as featureCounts writes.
   */
  private boolean startsWithNumber(String cell) {
    int list = format == Format.TABLE ? cell.indexOf(';') : -1;
    return CellText.isNumber(list < 0 ? cell : cell.substring(0, list));
  }

  /**
   * Returns the first separator that splits {@code line} into cells that {@link #fits fit} this
   * layout, or else the first that gives it enough cells, or else spaces.
   */
  Separator separatorOf(String line) {
    Separator best = null;
    for (Separator separator : Separator.values()) {
      if (separator.occursIn(line)) {
        List<String> cells = separator.split(line);
        if (fits(cells)) {
          return separator;
        }
        best = best == null && cells.size() > Math.max(start, end) ? separator : best;
      }
    }
    return best == null ? Separator.SPACES : best;
  }

  /** Returns the cells of {@code line} under {@link #separatorOf its separator}. */
  List<String> cells(String line) {
    return separatorOf(line).split(line);
  }

  /**
   * Adds to {@code notice} which columns are taken and what positions count from. The column of
   * names, strands or summits is mentioned only if the file's column {@code titles} reach that far.
   */
  void describe(List<String> titles, Notice notice) {
    if (format == Format.SIZES) {
      notice.add("read as ", title);
      return;
    }
    if (isTyped()) {
      notice.add("read as ", title, ", in column 1");
    } else {
      notice.readAs(
          title,
          List.of("record", end < 0 ? "position" : "start", "end", "name", "strand", "summit"),
          List.of(
              record,
              start,
              end,
              extras.name < titles.size() ? extras.name : -1,
              extras.strand < titles.size() ? extras.strand : -1,
              extras.summits.column() < titles.size() ? extras.summits.column() : -1),
          titles);
    }
    notice.add("positions count from ", first);
  }
}
