package io.parikh.internal.regionfile;

import io.parikh.internal.table.Header;
import io.parikh.internal.table.Line;
import io.parikh.internal.table.LineFile;
import io.parikh.internal.table.Separator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All the guessing about a file of regions, from its first lines. docs/inputs.md has the rules. */
final class LayoutGuess {
  private static final String RECORD =
      "chrom chr chromosome seqnames seqname seqid contig scaffold record chromosomescaffoldname chromosomename chrname genoname sequence seq protein accession";
  private static final String START =
      "start chromstart begin from startposition startpos txstart genostart genestartbp";
  private static final String END =
      "end chromend stop to endposition endpos txend genoend geneendbp";
  private static final String NAME = "name id peakid peak geneid gene query genestableid";

  /** Titles of tools that count from 1: GRanges, BioMart, SAF, HOMER and this program's tables. */
  private static final String FROM_ONE = "seqnames genestartbp chromosomename record";

  private static final String FROM_ONE_IF_FIRST = "geneid peakid";

  private final LineFile file;
  private final Catalog catalog;
  private final Consumer<String> notices;
  private @Nullable RegionLayout declared;

  private LayoutGuess(
      LineFile file, Catalog catalog, @Nullable RegionLayout declared, Consumer<String> notices) {
    this.file = file;
    this.catalog = catalog;
    this.declared = declared;
    this.notices = notices;
  }

  /** The layout that a comment line declares, or null. */
  static @Nullable RegionLayout declaredBy(String comment) {
    if (comment.startsWith("##fileformat=VCF")
        || comment.regionMatches(true, 0, "#CHROM\tPOS\tID\tREF", 0, 17)) {
      return RegionLayout.VCF;
    }
    return comment.startsWith("##gff-version") || comment.startsWith("##gtf-version")
        ? RegionLayout.GFF
        : null;
  }

  /** Finds the layout, and takes the lines above the first region. */
  static RegionLayout of(
      LineFile file, Catalog catalog, @Nullable RegionLayout declared, Consumer<String> notices)
      throws IOException {
    return new LayoutGuess(file, catalog, declared, notices).guess();
  }

  /** Whether a line that is no region is a setting for a genome browser, or an empty row. */
  static boolean isNoise(String line) {
    String first =
        Separator.SPACES.verbatim(LineFile.trim(line).replace('\t', ' ').replace("\"", "")).get(0);
    return first.equals("track") || first.equals("browser") || Separator.isEmptyRow(line);
  }

  private RegionLayout guess() throws IOException {
    List<Line> head = file.head();
    while (!head.isEmpty() && isPreamble(head.get(0).text())) {
      file.skip((int) head.stream().takeWhile(line -> isPreamble(line.text())).count());
      head = file.head();
    }
    if (head.isEmpty()) {
      return RegionLayout.BED;
    }
    List<String> cells = Separator.TAB.split(head.get(0).text());
    if (is(declared, RegionLayout.Format.PICARD)
        && cells.size() >= 11
        && !cells.get(3).equals("+")
        && !cells.get(3).equals("-")) {
      throw file.error(
          head.get(0), "this looks like a SAM file; convert it with 'bedtools bamtobed'");
    }
    // A converter may keep the comments of its input, so the rows must bear the claim out.
    if (declared != null
        && (is(declared, RegionLayout.Format.PICARD)
            || !isBed(head.get(0).text())
            || (is(declared, RegionLayout.Format.VCF) && hasAlleles(cells)))) {
      return declared;
    }
    int firstRegion = 0;
    while (firstRegion < head.size() && layoutOf(head.get(firstRegion).text()) == null) {
      firstRegion++;
    }
    Header header =
        Header.find(
            head.subList(0, firstRegion),
            List.of(Separator.values()),
            found -> found.column(START) >= 0 && found.column(END) >= 0);
    return header == null ? untitled(head, firstRegion) : titled(header, head);
  }

  private boolean isPreamble(String line) {
    if (line.startsWith("@")
        && !isBed(line)
        && List.of("@HD", "@SQ", "@RG", "@PG", "@CO")
            .contains(Separator.SPACES.split(line).get(0))) {
      declared = RegionLayout.PICARD;
      return true;
    }
    return isNoise(line) && !isBed(line);
  }

  private static boolean isBed(String line) {
    return RegionLayout.BED.fits(RegionLayout.BED.separatorOf(line).split(line));
  }

  /** The layout that a row shows by itself, or null. */
  private @Nullable RegionLayout layoutOf(String line) {
    List<String> cells = Separator.TAB.split(line);
    if (cells.size() >= 8 && isVariant(cells)) {
      return RegionLayout.VCF;
    }
    if (isBed(line)) {
      return isColumnNumbers(line) ? null : RegionLayout.BED;
    }
    if (cells.size() >= 8
        && RegionLayout.GFF.fits(cells)
        && cells.get(6).matches("[-+.?]")
        && cells.get(7).matches("[012.]")) {
      return RegionLayout.GFF;
    }
    return cells.size() == 1 && RegionText.hasRange(cells.get(0)) ? RegionLayout.TYPED : null;
  }

  /** pandas titles columns 0, 1, 2... unless it is told otherwise. */
  private boolean isColumnNumbers(String line) {
    List<String> cells = RegionLayout.BED.separatorOf(line).split(line);
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).equals(Integer.toString(i))) {
        return false;
      }
    }
    return !catalog.has("0");
  }

  private static boolean hasAlleles(List<String> cells) {
    return cells.size() >= 5
        && CellText.isNumber(cells.get(1))
        && cells.get(3).matches("(?i)[ACGTN]++")
        && cells.get(4).matches("(?i)[ACGTN*.,]++|.*[<\\[\\]].*");
  }

  /**
   * BED that was made from variants has alleles too, but its end lies one allele after its start.
   */
  private static boolean isVariant(List<String> cells) {
    return hasAlleles(cells)
        && (cells.get(5).equals(".") || CellText.isNumber(cells.get(5)))
        && !CellText.isNumber(cells.get(6))
        && !CellText.isNumber(cells.get(7))
        && CellText.positionOrNone(cells.get(2)) - CellText.positionOrNone(cells.get(1))
            != cells.get(3).length()
        && !(CellText.isNumber(cells.get(2))
            && (cells.get(3) + cells.get(4) + cells.get(6)).matches("\\w\\.\\."));
  }

  /** Lines above the first region are a title, unless one may be a region gone wrong. */
  private RegionLayout untitled(List<Line> head, int firstRegion) throws IOException {
    for (int row = 0;
        row < Math.min(firstRegion, head.size() - 1) && (row == 0 || isTitle(head.get(row - 1)));
        row++) {
      if (hasRowNames(head.get(row), head.get(row + 1))) {
        notices.accept(
            skipped(head, row + 1, "a header") + ", and the first column as the rows' numbers");
        file.skip(row + 1);
        return new RegionLayout(RegionLayout.Format.TABLE, 1, 2, 3, 4, 6, 0);
      }
    }
    if (firstRegion == head.size()
        || !head.subList(0, firstRegion).stream().allMatch(this::isTitle)) {
      return RegionLayout.BED;
    }
    RegionLayout layout = Objects.requireNonNull(layoutOf(head.get(firstRegion).text()));

    List<String> assumed = new ArrayList<>();
    if (firstRegion > 0) {
      assumed.add(skipped(head, firstRegion, "a title"));
    }
    if (is(layout, RegionLayout.Format.VCF) || is(layout, RegionLayout.Format.GFF)) {
      assumed.add(
          "read as "
              + layout.format()
              + ", which counts from 1; to read it as BED, keep its first three columns");
    }
    if (!assumed.isEmpty()) {
      notices.accept(String.join("; ", assumed));
    }
    file.skip(firstRegion);
    return layout;
  }

  /** R and pandas number the rows, and give that column an empty title or none. */
  private boolean hasRowNames(Line titles, Line row) {
    RegionLayout shifted = new RegionLayout(RegionLayout.Format.TABLE, 1, 2, 3, -1, -1, 0);
    Separator separator = shifted.separatorOf(row.text());
    List<String> cells = separator.split(row.text());
    List<String> above = separator.split(titles.text());
    return shifted.fits(cells)
        && CellText.isNumber(cells.get(0))
        && catalog.has(cells.get(1))
        && above.size() >= 3
        && (above.get(0).isEmpty()
            ? above.size() >= cells.size()
            : above.size() + 1 == cells.size() && isTitle(titles));
  }

  private boolean isTitle(Line line) {
    Separator separator = RegionLayout.BED.separatorOf(line.text());
    List<String> cells = separator.split(line.text());
    long numbers = cells.stream().skip(1).limit(2).filter(CellText::isNumber).count();
    return cells.isEmpty()
        || cells.get(0).isEmpty()
        || (!catalog.has(cells.get(0))
            && (numbers == 0
                || isColumnNumbers(line.text())
                || (separator == Separator.SPACES
                    && line.text().indexOf('\t') < 0
                    && cells.size() > 3)));
  }

  private static String skipped(List<Line> head, int lines, String what) {
    return (lines == 1
            ? "line " + head.get(0).number() + " is"
            : "lines " + head.get(0).number() + " to " + head.get(lines - 1).number() + " are")
        + " skipped as "
        + what;
  }

  private RegionLayout titled(Header found, List<Line> head) throws IOException {
    Header header = found;
    List<String> row =
        head.subList(found.row() + 1, head.size()).stream()
            .map(Line::text)
            .filter(line -> !Separator.isEmptyRow(line))
            .findFirst()
            .map(found.separator()::split)
            .orElse(List.of());
    if (row.size() == found.titles().size() + 1
        && columnsOf(found.withRowNames(), 0).fits(row)
        && catalog.has(row.get(columnsOf(found.withRowNames(), 0).record()))) {
      header = found.withRowNames();
    }
    int first = firstPosition(header, row);
    notices.accept(
        skipped(head, header.row() + 1, "a header")
            + ", and positions count from "
            + (first == 0
                ? "0, as in BED"
                : "1, as its columns show; without the header they count from 0"));
    file.skip(header.row() + 1);
    return columnsOf(header, first);
  }

  private static RegionLayout columnsOf(Header header, int first) {
    int start = header.column(START);
    int record = header.column(RECORD) < 0 ? Math.max(0, start - 1) : header.column(RECORD);
    boolean bed = record == 0 && start == 1 && header.column(END) == 2 && first == 0;
    int name = header.column(NAME);
    int strand = header.column("strand");
    boolean fourthIsName =
        name < 0 && bed && strand != 3 && header.column("width length score") != 3;
    return new RegionLayout(
        bed ? RegionLayout.Format.BED : RegionLayout.Format.TABLE,
        record,
        start,
        header.column(END),
        fourthIsName ? 3 : name,
        strand < 0 && bed ? 5 : strand,
        first);
  }

  /** A column of widths settles it, and else the titles may. */
  private static int firstPosition(Header header, List<String> row) {
    int width = header.column("width length");
    RegionLayout columns = columnsOf(header, 0);
    if (width >= 0 && width < row.size() && columns.fits(row)) {
      long excess =
          CellText.positionOrNone(row.get(width))
              - CellText.positionOrNone(row.get(columns.end()))
              + CellText.positionOrNone(row.get(columns.start()));
      if (excess == 0 || excess == 1) {
        return (int) excess;
      }
    }
    boolean homer = Header.key(header.titles().get(0)).startsWith("peakid");
    return (header.column(FROM_ONE) >= 0 && header.column("record") != 0)
            || header.column(FROM_ONE_IF_FIRST) == 0
            || homer
        ? 1
        : 0;
  }

  private static boolean is(@Nullable RegionLayout layout, RegionLayout.Format format) {
    return layout != null && layout.format() == format;
  }
}
