package io.parikh.internal.regionfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.table.Line;
import io.parikh.internal.table.Separator;
import io.parikh.model.Region;
import io.parikh.model.Strand;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which cells of a row hold what. A column that the file lacks is -1.
 *
 * @param first the position that the file gives a record's first letter, 0 or 1
 */
record RegionLayout(
    Format format, int record, int start, int end, int name, int strand, int first) {
  enum Format {
    BED,
    TABLE,
    GFF,
    VCF,
    PICARD,
    TYPED
  }

  static final RegionLayout BED = new RegionLayout(Format.BED, 0, 1, 2, 3, 5, 0);
  static final RegionLayout GFF = new RegionLayout(Format.GFF, 0, 3, 4, 8, 6, 1);
  static final RegionLayout VCF = new RegionLayout(Format.VCF, 0, 1, 1, 2, -1, 1);
  static final RegionLayout PICARD = new RegionLayout(Format.PICARD, 0, 1, 2, 4, 3, 1);
  static final RegionLayout TYPED = new RegionLayout(Format.TYPED, 0, -1, -1, -1, -1, 1);

  private static final int VCF_REF = 3;
  private static final int VCF_INFO = 7;

  /** Apart, so that a plain BED file does not pay for compiling them. */
  private static final class Attributes {
    static final Pattern VCF_END = Pattern.compile("(?:^|;)END=([^;]*)");
    static final List<Pattern> GFF_NAMES =
        Stream.of("Name", "ID", "gene_name", "gene_id")
            .map(key -> Pattern.compile("(?:^|; *)" + key + "(?:=| +\"?)([^;\"]+)"))
            .toList();
    static final Pattern PERCENT = Pattern.compile("(?:%\\p{XDigit}{2}){1,1000}");
    static final Pattern SPACED = Pattern.compile("\\d{1,3}( \\d{3}){0,5}");
  }

  /** Written out, as the generated form takes tens of milliseconds to start. */
  boolean isPlainBed() {
    return format == Format.BED && name == BED.name && strand == BED.strand;
  }

  /** Whether the cells have a record, and numbers where the positions belong. */
  boolean fits(List<String> cells) {
    return cells.size() > Math.max(record, Math.max(start, end))
        && !cells.get(record).isEmpty()
        && CellText.isNumber(cells.get(start))
        && CellText.isNumber(cells.get(end));
  }

  /** The separator under which a row fits, or else the first that gives it enough cells. */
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

  /**
   * Throws {@link IllegalArgumentException} with the cause if a row cannot be read.
   *
   * @param assembly whether the row may lie outside the records
   */
  RegionLine parse(
      String file, Line line, Catalog catalog, boolean assembly, Consumer<String> warnings) {
    if (format == Format.TYPED) {
      String text = Separator.TAB.split(line.text()).get(0);
      Region region = RegionText.parse(text, catalog, warnings, assembly);
      return new RegionLine(
          file,
          new Line(
              line.number(), region.recordName() + "\t" + region.start() + "\t" + region.end()),
          Separator.TAB,
          false,
          region.recordName(),
          region.start(),
          region.end(),
          null,
          Strand.FORWARD);
    }
    Separator separator = separatorOf(line.text());
    List<String> cells = separator.split(line.text());
    if (cells.size() <= Math.max(record, Math.max(start, format == Format.VCF ? VCF_REF : end))) {
      throw new IllegalArgumentException(
          format == Format.BED
              ? "expected a record name, a start and an end, separated by tabs, spaces, commas or semicolons"
              : "the row has too few cells, " + cells.size());
    }
    if (separator == Separator.SPACES) {
      refuseSpacedThousands(Separator.TAB.split(line.text()));
    }
    long from = CellText.position(cells.get(start), "start") - first;
    long to =
        format == Format.VCF ? variantEnd(cells, from) : CellText.position(cells.get(end), "end");
    if (from < 0) {
      throw new IllegalArgumentException("the start is 0, but this file counts from 1");
    }
    if (from > to) {
      throw new IllegalArgumentException(
          "the start, " + (from + first) + ", lies after the end, " + to);
    }
    String recordName = catalog.resolve(cells.get(record));
    return new RegionLine(
        file,
        line,
        separator,
        format == Format.BED,
        format == Format.GFF && !catalog.has(recordName) ? decoded(recordName) : recordName,
        from,
        to,
        nameIn(cell(cells, name)),
        List.of("-", "-1", "\u2212").contains(cell(cells, strand))
            ? Strand.REVERSE
            : Strand.FORWARD);
  }

  /** Read as separators, the spaces of "1 000" would silently give other positions. */
  private void refuseSpacedThousands(List<String> cells) {
    String from = cell(cells, start);
    String to = cell(cells, end);
    if ((from + to).contains(" ")
        && Attributes.SPACED.matcher(from).matches()
        && Attributes.SPACED.matcher(to).matches()
        && Long.parseLong(from.replace(" ", "")) <= Long.parseLong(to.replace(" ", ""))) {
      throw new IllegalArgumentException(
          "the spaces in '"
              + from
              + "' and '"
              + to
              + "' may mark thousands or separate cells; remove them or make them tabs");
    }
  }

  private static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** A variant covers its reference allele, unless it states its end. */
  private static long variantEnd(List<String> cells, long from) {
    Matcher stated = Attributes.VCF_END.matcher(cell(cells, VCF_INFO));
    return stated.find() && !stated.group(1).equals(".")
        ? CellText.position(stated.group(1), "END")
        : from + cells.get(VCF_REF).length();
  }

  private @Nullable String nameIn(String cell) {
    if (format != Format.GFF) {
      return cell.isEmpty() || cell.equals(".") ? null : CellText.unescape(cell);
    }
    return Attributes.GFF_NAMES.stream()
        .map(key -> key.matcher(cell))
        .filter(Matcher::find)
        .map(found -> decoded(found.group(1)))
        .findFirst()
        .orElse(null);
  }

  /** GFF3 writes special characters as %HH. */
  private static String decoded(String text) {
    return Attributes.PERCENT
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    new String(HexFormat.of().parseHex(found.group().replace("%", "")), UTF_8)));
  }
}
