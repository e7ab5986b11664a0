package io.parikh.internal.io.regionfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.message.Message;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which cells of a row hold what. A column that the file lacks is -1.
 *
 * @param title what a notice calls it
 * @param end -1 if a row is one position
 * @param first the position that the file gives a record's first letter, 0 or 1
 */
record RegionLayout(
    Format format,
    String title,
    int record,
    int start,
    int end,
    int name,
    int strand,
    int first,
    PeakColumns extras) {
  enum Format {
    /** Columns in the order of BED, of which later ones may be those of narrowPeak or BED12. */
    BED,
    TABLE,
    GFF,
    VCF,
    PICARD,
    /** The first cell is NAME[:START-END], in which a lone number is a start. */
    TYPED,
    /** The same, with a lone number as a position. */
    POINTS,
    /** A name and its record's length. */
    SIZES
  }

  static final RegionLayout BED =
      new RegionLayout(Format.BED, "BED", 0, 1, 2, 3, 5, 0, PeakColumns.BY_PLACE);
  static final RegionLayout GFF =
      new RegionLayout(Format.GFF, "GFF", 0, 3, 4, 8, 6, 1, PeakColumns.NONE);
  static final RegionLayout VCF =
      new RegionLayout(Format.VCF, "VCF", 0, 1, -1, 2, -1, 1, PeakColumns.NONE);
  static final RegionLayout PICARD =
      new RegionLayout(Format.PICARD, "an interval list", 0, 1, 2, 4, 3, 1, PeakColumns.NONE);

  /** Apart, so that a plain BED file does not pay for compiling them. */
  private static final class Attributes {
    static final List<Pattern> GFF_NAMES =
        Stream.of("Name", "ID", "gene_name", "gene_id")
            .map(key -> Pattern.compile("(?:^|; *)" + key + "(?:=| +\"?)([^;\"]+)"))
            .toList();
    static final Pattern PERCENT = Pattern.compile("(?:%\\p{XDigit}{2}){1,1000}");
    static final Pattern SPACED = Pattern.compile("\\d{1,3}( \\d{3}){0,5}");
  }

  static RegionLayout table(String title, int record, int start, int end, int first) {
    return new RegionLayout(
        Format.TABLE, title, record, start, end, -1, -1, first, PeakColumns.NONE);
  }

  /** A layout whose first cell, or first two cells, say all. */
  static RegionLayout listed(Format format, String title) {
    return new RegionLayout(
        format, title, 0, format == Format.SIZES ? 1 : -1, -1, -1, -1, 1, PeakColumns.NONE);
  }

  RegionLayout with(Format other, int nameColumn, int strandColumn, PeakColumns more) {
    return new RegionLayout(
        other, title, record, start, end, nameColumn, strandColumn, first, more);
  }

  RegionLayout countingFrom(int position) {
    return new RegionLayout(format, title, record, start, end, name, strand, position, extras);
  }

  /** Written out, as the generated form takes tens of milliseconds to start. */
  boolean isPlainBed() {
    return format == Format.BED && name == BED.name && strand == BED.strand && first == 0;
  }

  boolean isTyped() {
    return format == Format.TYPED || format == Format.POINTS;
  }

  /** Whether the cells have a record, and numbers where the positions belong. */
  boolean fits(List<String> cells) {
    return cells.size() > Math.max(record, Math.max(start, end))
        && !cells.get(record).isEmpty()
        && isNumber(cells.get(start))
        && (end < 0 || isNumber(cells.get(end)));
  }

  /** featureCounts lists the parts of a gene in each cell. */
  private boolean isNumber(String cell) {
    int list = format == Format.TABLE ? cell.indexOf(';') : -1;
    return CellText.isNumber(list < 0 ? cell : cell.substring(0, list));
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

  List<String> cells(String line) {
    return separatorOf(line).split(line);
  }

  /** Which columns are taken and what positions count from, for a notice. */
  String describe(List<String> titles) {
    if (isTyped() || format == Format.SIZES) {
      return "read as "
          + title
          + (format == Format.SIZES ? "" : ", in column 1; positions count from " + first);
    }
    StringJoiner text = new StringJoiner(", ", "read as " + title + ", with the columns ", "");
    List<Integer> columns = List.of(record, start, end, name, strand, extras.summit());
    List<String> roles =
        List.of("record", end < 0 ? "position" : "start", "end", "name", "strand", "summit");
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.get(i);
      if (column >= 0 && (i < 3 || column < titles.size())) {
        text.add(
            roles.get(i)
                + "="
                + (column + 1)
                + (CellText.at(titles, column).isEmpty()
                    ? ""
                    : " ('" + Findings.shortened(titles.get(column), 40) + "')"));
      }
    }
    return text + "; positions count from " + first;
  }

  /**
   * Reads a row of columns, whose record need not exist. Throws {@link IllegalArgumentException}
   * with the cause if it cannot.
   *
   * @param remarks hears of each choice that had to be made
   */
  RegionLine parse(
      String file, Line line, Catalog catalog, RegionRules rules, Consumer<String> remarks) {
    Separator separator = separatorOf(line.text());
    List<String> cells = separator.split(line.text());
    if (cells.size()
        <= Math.max(record, Math.max(start, format == Format.VCF ? Variants.REF : end))) {
      throw new IllegalArgumentException(
          format == Format.BED
              ? "expected a record name, a start and an end, separated by tabs, spaces, commas or semicolons"
              : "the row has too few cells, " + cells.size());
    }
    if (separator == Separator.SPACES) {
      refuseSpacedThousands(Separator.TAB.split(line.text()));
    }
    boolean lists = format == Format.TABLE && end >= 0 && cells.get(start).indexOf(';') > 0;
    long[] bounds = lists ? listedParts(cells, remarks) : range(cells, rules);
    long from = bounds[0];
    long to = bounds[bounds.length - 1];
    String written = lists ? firstOf(cells.get(record)) : cells.get(record);
    String recordName = catalog.resolve(written);
    String sign = firstOf(CellText.at(cells, strand));
    return new RegionLine(
        file,
        line,
        separator,
        this,
        format == Format.GFF && !catalog.has(recordName)
            ? catalog.resolve(decoded(written))
            : recordName,
        from,
        to,
        nameIn(CellText.at(cells, name)),
        List.of("-", "-1", "\u2212").contains(sign) ? Strand.REVERSE : Strand.FORWARD,
        !rules.split() ? null : lists ? bounds : extras.blocks(cells, from, to, first));
  }

  private static String firstOf(String list) {
    return list.indexOf(';') < 0 ? list : list.substring(0, list.indexOf(';'));
  }

  private long[] range(List<String> cells, RegionRules rules) {
    long given =
        CellText.position(cells.get(start), end < 0 && format != Format.VCF ? "position" : "start");
    if (format == Format.SIZES) {
      return new long[] {0, given};
    }
    long from = given - first;
    long to =
        format == Format.VCF
            ? Variants.end(cells, from, rules.referenceAlleles())
            : end < 0 ? from + 1 : CellText.position(cells.get(end), "end");
    check(
        from,
        to,
        from > to && format == Format.BED
            ? Message.of("; if the file is not BED, ", rules.remedy())
            : "");
    return new long[] {from, to};
  }

  private void check(long from, long to, Object advice) {
    if (from < 0) {
      throw new IllegalArgumentException("the start is 0, but this file counts from 1");
    }
    if (from > to) {
      throw Message.of("the start, " + (from + first) + ", lies after the end, " + to, advice)
          .as(IllegalArgumentException::new);
    }
  }

  /** The union of the parts that a row lists on its first record, as start, end, start, end... */
  private long[] listedParts(List<String> cells, Consumer<String> remarks) {
    List<String> records = Separator.SEMICOLON.split(cells.get(record));
    List<String> starts = Separator.SEMICOLON.split(cells.get(start));
    List<String> ends = Separator.SEMICOLON.split(cells.get(end));
    if (starts.size() != ends.size() || (records.size() != 1 && records.size() != starts.size())) {
      throw new IllegalArgumentException("the lists of records, starts and ends differ in length");
    }
    List<long[]> parts = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      if (records.size() == 1 || records.get(i).equals(records.get(0))) {
        long[] part = {
          CellText.position(starts.get(i), "start") - first, CellText.position(ends.get(i), "end")
        };
        check(part[0], part[1], "");
        parts.add(part);
      }
    }
    if (parts.size() < starts.size()) {
      remarks.accept("only the parts on " + records.get(0) + " are taken");
    }
    return PeakColumns.united(parts);
  }

  /** Read as separators, the spaces of "1 000" would silently give other positions. */
  private void refuseSpacedThousands(List<String> cells) {
    String from = CellText.at(cells, start);
    String to = end < 0 ? from : CellText.at(cells, end);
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
