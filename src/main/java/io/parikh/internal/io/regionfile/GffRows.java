package io.parikh.internal.io.regionfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Handles what is special to one GFF or GTF file: it filters rows by feature type, finds names
 * among their attributes, and remembers which records are circular.
 */
final class GffRows {
  private static final int TYPE = 2;
  private static final int STRAND = 6;
  private static final int PHASE = 7;
  private static final int ATTRIBUTES = 8;
  private static final String CIRCULAR = "Is_circular=true";

  /**
   * The patterns of the GFF and GTF attributes that may name a row, the preferred one first. Group
   * 1 is the value.
   */
  private static final List<Pattern> NAMES =
      Stream.of("Name", "ID", "gene_name", "gene_id")
          .map(key -> Pattern.compile("(?:^|; *)" + key + "(?:=| +\"?)([^;\"]+)"))
          .toList();

  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2}){1,1000}");

  private final Catalog catalog;
  private final RegionRules rules;
  private final Set<String> circular = new HashSet<>();
  private final Findings otherTypes = new Findings();
  private final Findings wholeRecords = new Findings();
  private boolean anyWanted;

  GffRows(Catalog catalog, RegionRules rules) {
    this.catalog = catalog;
    this.rules = rules;
  }

  /** Returns whether {@code cells} have GFF's positions, strand and phase in their columns. */
  static boolean hasShape(List<String> cells) {
    return cells.size() > PHASE
        && RegionLayout.GFF.fits(cells)
        && cells.get(STRAND).matches("[-+.?]")
        && cells.get(PHASE).matches("[012.]");
  }

  /**
   * Returns whether {@code row} has a feature type that the user chose. It is also true if the user
   * chose none, or if the row is malformed and so needs its error. If the row marks its record as
   * circular, that is remembered.
   */
  boolean isWanted(Line row) {
    if (rules.features().isEmpty() && !row.text().contains(CIRCULAR)) {
      return true;
    }
    List<String> cells = RegionLayout.GFF.cells(row.text());
    if (Cells.at(cells, ATTRIBUTES).contains(CIRCULAR)) {
      circular.add(recordNamed(cells.get(0), catalog));
    }
    if (rules.features().isEmpty() || !RegionLayout.GFF.fits(cells)) {
      return true;
    }
    boolean wanted = rules.features().contains(cells.get(TYPE));
    anyWanted |= wanted;
    if (!anyWanted) {
      otherTypes.add(cells.get(TYPE));
    }
    return wanted;
  }

  /**
   * Returns whether a row so far marked {@code record} as circular, or its name is that of a
   * mitochondrion or a plastid.
   */
  boolean isCircular(String record) {
    return circular.contains(record) || record.matches("(?i)(chr)?(M|MT|Mito|Pt|Pltd)|chrC");
  }

  /**
   * Takes a {@code row} that covers a whole record. If the file lists regions to exclude and the
   * user chose no feature type, the row is counted for a warning, since that is seldom meant.
   */
  void coversARecord(RegionLine row) {
    if (rules.exclusions() && rules.features().isEmpty()) {
      wholeRecords.add("line " + row.line());
    }
  }

  /**
   * Adds a warning to {@code notice} if no row had a feature type that the user chose, or if the
   * user chose none and a row excludes a whole record.
   */
  void report(Notice notice) {
    if (wholeRecords.count() > 0) {
      notice.add(
          "excludes all of a record by ",
          wholeRecords.summary("row", "rows"),
          Message.advice("; choose types with ", Setting.FEATURE));
    }
    if (!anyWanted && otherTypes.count() > 0) {
      notice.add(
          "has no row of the types of ",
          Setting.FEATURE,
          ", but ",
          otherTypes.summary("other", "others"));
    }
  }

  /**
   * Returns the index's name for the record that the first {@code cell} of a GFF row names. If no
   * record goes by that cell as it is written, its %HH escapes are decoded.
   */
  static String recordNamed(String cell, Catalog catalog) {
    String name = catalog.resolve(cell);
    return catalog.has(name) ? name : catalog.resolve(decoded(cell));
  }

  /** Returns the name among a row's {@code attributes}, or null if they have none. */
  static @Nullable String nameIn(String attributes) {
    for (Pattern key : NAMES) {
      Matcher found = key.matcher(attributes);
      if (found.find()) {
        return decoded(found.group(1));
      }
    }
    return null;
  }

  /** Replaces GFF3's escapes, which are bytes of UTF-8 written as %HH, by their characters. */
  private static String decoded(String text) {
    return ESCAPES
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    new String(HexFormat.of().parseHex(found.group().replace("%", "")), UTF_8)));
  }
}
