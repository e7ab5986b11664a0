package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.regionfile.RegionLayout.Format;
import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.message.Message;
import io.parikh.model.Region;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses any row of one file of regions by the file's layout. {@link Placement} checks afterwards
 * that the region lies within a record of the index.
 */
final class RowParser {
  /** The regex of a number with spaces between its thousands, such as "1 000". */
  private static final String SPACED = "\\d{1,3}( \\d{3}){0,5}";

  private final String file;
  private final RegionLayout layout;
  private final Catalog catalog;
  private final RegionRules rules;
  private final @Nullable TypedCells typed;
  private final Findings doubtful = new Findings();
  private final Findings telomeres = new Findings();

  /**
   * Creates a parser for the rows of the file that messages call {@code file}.
   *
   * @param typed finds the region in a row if the file writes regions as NAME:START-END, and is
   *     null otherwise
   */
  RowParser(
      String file,
      RegionLayout layout,
      Catalog catalog,
      RegionRules rules,
      @Nullable TypedCells typed) {
    this.file = file;
    this.layout = layout;
    this.catalog = catalog;
    this.rules = rules;
    this.typed = typed;
  }

  /**
   * Returns the region of {@code row}, or null for a "track" or "browser" line, an empty row, or a
   * VCF variant at a telomere.
   *
   * @throws IllegalArgumentException if the row is malformed
   */
  @Nullable RegionLine parse(Line row) {
    if (layout.format() == Format.VCF && isTelomere(row)) {
      telomeres.add("line " + row.number());
      return null;
    }
    try {
      return typed == null ? parseCells(row) : parseTyped(row, typed.region(row.text()));
    } catch (IllegalArgumentException e) {
      if (Declarations.isNoise(row.text())
          && !catalog.has(Separator.TAB.split(row.text()).get(0))) {
        return null;
      }
      throw e;
    }
  }

  /**
   * Adds to {@code notice} the variants that were skipped at telomeres, and the ambiguous rows for
   * which one meaning was chosen.
   */
  void report(Notice notice) {
    notice.count("skipped", telomeres, "variant at a telomere", "variants at telomeres");
    notice.count("had to choose for", doubtful, "region", "regions");
  }

  /**
   * Returns whether the VCF {@code row} marks a telomere, by the position 0 or one past the
   * record's end.
   */
  private boolean isTelomere(Line row) {
    List<String> cells = layout.cells(row.text());
    long position = layout.fits(cells) ? CellText.positionOrNone(cells.get(1)) : -1;
    return layout.first() == 1
        && position >= 0
        && (position == 0 || position == catalog.lengthOrNone(cells.get(0)) + 1);
  }

  /**
   * Parses {@code text}, the NAME[:START-END] at the start of {@code row}. The result's {@link
   * RegionLine#cells} are the record, start and end as BED writes them, and not the cells of {@code
   * row}.
   */
  private RegionLine parseTyped(Line row, String text) {
    boolean points = layout.format() == Format.POINTS;
    Region region =
        RegionText.parse(text, catalog, doubtful::add, rules.exclusions(), points, layout.first());
    if (!points && RegionText.hasPoint(text) && !catalog.names(text)) {
      doubtful.add(
          "'"
              + text
              + "' is read as reaching to its record's end, and one position is "
              + text
              + "-"
              + (region.start() + 1));
    }
    return new RegionLine(
        file,
        new Line(row.number(), region.recordName() + "\t" + region.start() + "\t" + region.end()),
        Separator.TAB,
        layout,
        region.recordName(),
        region.start(),
        region.end(),
        null,
        Strand.FORWARD,
        null);
  }

  private RegionLine parseCells(Line row) {
    Separator separator = layout.separatorOf(row.text());
    List<String> cells = separator.split(row.text());
    checkWidth(cells);
    if (separator.leavesQuoteOpen(row.text())) {
      refuseSwallowedStrand(cells, separator);
    }
    if (separator == Separator.SPACES) {
      refuseSpacedThousands(Separator.TAB.split(row.text()));
    }
    boolean lists =
        layout.format() == Format.TABLE
            && layout.end() >= 0
            && cells.get(layout.start()).indexOf(';') > 0;
    long[] bounds = lists ? listedParts(row, cells) : range(cells);
    long from = bounds[0];
    long to = bounds[bounds.length - 1];
    String record = cells.get(layout.record());
    return new RegionLine(
        file,
        row,
        separator,
        layout,
        recordNamed(lists ? firstOf(record) : record),
        from,
        to,
        nameIn(Cells.at(cells, layout.extras().name())),
        strandIn(firstOf(Cells.at(cells, layout.extras().strand()))),
        !rules.split() ? null : lists ? bounds : blocks(cells, from, to));
  }

  /**
   * Throws if the last of a row's {@code cells}, which opens a quote and never closes it, has taken
   * in the strand's column. The region would otherwise be read as one on the forward strand.
   */
  private void refuseSwallowedStrand(List<String> cells, Separator separator) {
    int last = cells.size() - 1;
    int strand = layout.extras().strand();
    if (last < strand && strand < last + separator.verbatim(cells.get(last)).size()) {
      throw new IllegalArgumentException("a quote is never closed");
    }
  }

  private void checkWidth(List<String> cells) {
    int last = layout.format() == Format.VCF ? Variants.REF : layout.end();
    if (cells.size() <= Math.max(layout.record(), Math.max(layout.start(), last))) {
      throw new IllegalArgumentException(
          layout.format() == Format.BED
              ? "expected a record name, a start and an end, separated by tabs, spaces, commas or semicolons"
              : "the row has too few cells, " + cells.size());
    }
  }

  /** Returns the first value of a {@code list} with semicolons, or the whole if it has none. */
  private static String firstOf(String list) {
    return list.indexOf(';') < 0 ? list : list.substring(0, list.indexOf(';'));
  }

  private String recordNamed(String cell) {
    return layout.format() == Format.GFF
        ? GffRows.recordNamed(cell, catalog)
        : catalog.resolve(cell);
  }

  private @Nullable String nameIn(String cell) {
    if (layout.format() == Format.GFF) {
      return GffRows.nameIn(cell);
    }
    return cell.isEmpty() || cell.equals(".") ? null : CellText.unescape(cell);
  }

  private Strand strandIn(String cell) {
    return cell.equals(layout.extras().reverse()) || List.of("-", "-1", "\u2212").contains(cell)
        ? Strand.REVERSE
        : Strand.FORWARD;
  }

  /**
   * Returns the parts, such as exons, that {@code cells} list for the region [{@code from}, {@code
   * to}), as start, end, start, end... Returns null if they list none.
   */
  private long @Nullable [] blocks(List<String> cells, long from, long to) {
    String strand = Cells.at(cells, layout.extras().strand());
    if (layout.extras().blocks().absolute() && (strand.equals("+-") || strand.equals("--"))) {
      throw new IllegalArgumentException(
          "the blocks of a translated alignment count from the record's end; convert the file with 'pslToBed'");
    }
    return layout.format() == Format.BED || layout.format() == Format.TABLE
        ? layout.extras().blocks().of(cells, from, to, layout.first())
        : null;
  }

  /** Returns the 0-based start and the exclusive end of a row that has one range. */
  private long[] range(List<String> cells) {
    boolean vcf = layout.format() == Format.VCF;
    long given =
        CellText.position(
            cells.get(layout.start()), layout.end() < 0 && !vcf ? "position" : "start");
    if (layout.format() == Format.SIZES) {
      return new long[] {0, given};
    }
    long from = given - layout.first();
    return checked(
        from,
        vcf
            ? Variants.end(cells, from, rules.referenceAlleles())
            : layout.end() < 0 ? from + 1 : CellText.position(cells.get(layout.end()), "end"));
  }

  /**
   * Returns the 0-based start {@code from} and the exclusive end {@code to} as an array, or throws
   * if the start is negative or lies after the end.
   */
  private long[] checked(long from, long to) {
    if (from < 0) {
      throw new IllegalArgumentException("the start is 0, but this file counts from 1");
    }
    if (from > to) {
      throw Message.of(
              "the start, " + (from + layout.first()) + ", lies after the end, " + to,
              layout.format() == Format.BED
                  ? Message.of("; if the file is not BED, ", rules.remedy())
                  : "")
          .as(IllegalArgumentException::new);
    }
    return new long[] {from, to};
  }

  /**
   * Returns the parts of a row whose cells list them with semicolons, as featureCounts' do, as
   * start, end, start, end... Only the parts on the first listed record are taken.
   */
  private long[] listedParts(Line row, List<String> cells) {
    List<String> records = Separator.SEMICOLON.split(cells.get(layout.record()));
    List<String> starts = Separator.SEMICOLON.split(cells.get(layout.start()));
    List<String> ends = Separator.SEMICOLON.split(cells.get(layout.end()));
    if (starts.size() != ends.size() || (records.size() != 1 && records.size() != starts.size())) {
      throw new IllegalArgumentException("the lists of records, starts and ends differ in length");
    }
    List<long[]> parts = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      if (records.size() == 1 || records.get(i).equals(records.get(0))) {
        parts.add(
            checked(
                CellText.position(starts.get(i), "start") - layout.first(),
                CellText.position(ends.get(i), "end")));
      }
    }
    if (parts.size() < starts.size()) {
      doubtful.add("line " + row.number() + ": only the parts on " + records.get(0) + " are taken");
    }
    return Blocks.united(parts);
  }

  /**
   * Throws if the tab-separated {@code cells} have positions such as "1 000". With spaces taken as
   * separators, those would silently give another region.
   */
  private void refuseSpacedThousands(List<String> cells) {
    String from = Cells.at(cells, layout.start());
    String to = layout.end() < 0 ? from : Cells.at(cells, layout.end());
    if ((from + to).contains(" ")
        && from.matches(SPACED)
        && to.matches(SPACED)
        && Long.parseLong(from.replace(" ", "")) <= Long.parseLong(to.replace(" ", ""))) {
      throw new IllegalArgumentException(
          "the spaces in '"
              + from
              + "' and '"
              + to
              + "' may mark thousands or separate cells; remove them or make them tabs");
    }
  }
}
