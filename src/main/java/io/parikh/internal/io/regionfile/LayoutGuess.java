package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.LineFile;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Settles the layout of a file of regions from its first lines: as the user chose it, as the file
 * declares it, by its titles, or by the shape of its rows. Anything else is refused. docs/inputs.md
 * has the rules.
 */
final class LayoutGuess {
  /**
   * What was found.
   *
   * @param above the lines of the head above the first region
   * @param titles those of the columns, or none
   * @param evident whether the user need not be told
   */
  record Found(RegionLayout layout, int above, List<String> titles, boolean evident) {}

  /** The comments above the first row that may be a header. */
  private static final int COMMENTS = 3;

  private final String name;
  private final Catalog catalog;
  private final RegionRules rules;
  private final List<Line> comments = new ArrayList<>();
  private @Nullable RegionLayout declared;
  private long lastCommentLine;
  private boolean settled;
  private boolean commasSeparate;

  LayoutGuess(String name, Catalog catalog, RegionRules rules) {
    this.name = name;
    this.catalog = catalog;
    this.rules = rules;
  }

  /** Takes each comment line, as it is read. */
  void comment(Line line) {
    String text = line.text();
    if (settled) {
      return;
    }
    if (text.startsWith("##fileformat=VCF")
        || text.regionMatches(true, 0, "#CHROM\tPOS\tID\tREF\tALT\tQUAL", 0, 26)) {
      declared = declared == null ? RegionLayout.VCF : declared;
    } else if (text.startsWith("##gff-version") || text.startsWith("##gtf-version")) {
      declared = declared == null ? RegionLayout.GFF : declared;
    }
    // Of a run of comments, only the last few are kept.
    int size = comments.size();
    if (size >= COMMENTS
        && line.number() == lastCommentLine + 1
        && comments.get(size - COMMENTS).number() == line.number() - COMMENTS) {
      comments.remove(size - COMMENTS);
    }
    if (comments.size() < 100) {
      comments.add(new Line(line.number(), text.replaceFirst("^(\"?)#+ *", "$1")));
    }
    lastCommentLine = line.number();
  }

  /** Whether a line that is no region is a setting for a genome browser, or an empty row. */
  static boolean isNoise(String line) {
    String first =
        Separator.SPACES.verbatim(LineFile.trim(line).replace('\t', ' ').replace("\"", "")).get(0);
    return first.equals("track") || first.equals("browser") || Separator.isEmptyRow(line);
  }

  /**
   * Finds the layout, takes the lines above the first region, and tells the user what was assumed.
   */
  RegionLayout settle(LineFile file) throws IOException {
    List<Line> head = file.head();
    while (!head.isEmpty() && isPreamble(head.get(0).text())) {
      file.skip((int) head.stream().takeWhile(line -> isPreamble(line.text())).count());
      head = file.head();
    }
    settled = true;
    if (head.isEmpty()) {
      return RegionLayout.BED;
    }
    Found found = find(file, head);
    commasSeparate = found.layout().isTyped() && UntitledLayouts.commasSeparate(head);
    RegionLayout layout =
        rules.first() < 0 ? found.layout() : found.layout().countingFrom(rules.first());
    List<Object> said = new ArrayList<>();
    if (!found.evident()) {
      if (found.above() > 0) {
        said.add(skipped(head, found.above(), found.titles().isEmpty() ? "a title" : "a header"));
      }
      said.add(layout.describe(found.titles()));
    }
    if (rules.first() < 0
        && looksOneBased(
            layout, head.subList(found.above(), head.size()), !found.titles().isEmpty())) {
      said.add(
          Message.of(
              "the rows look 1-based, so each may lose its first letter",
              rules.exclusions() ? "" : Message.advice("; if they are, use ", Setting.ONE_BASED)));
    }
    if (!said.isEmpty()) {
      rules.warnings().warn(Message.of(name, ": ", Message.join("; ", said)));
    }
    file.skip(found.above());
    return layout;
  }

  /** The cell of a line that holds its region, once the layout is known to be a typed one. */
  String typedCell(String line) {
    return RegionText.withColon(UntitledLayouts.typedCell(line, catalog, commasSeparate), catalog);
  }

  private Found find(LineFile file, List<Line> head) throws InvalidInputException {
    Line top = head.get(0);
    List<String> cells = Separator.TAB.split(top.text());
    boolean picard = declared != null && declared.format() == RegionLayout.Format.PICARD;
    if (picard
        && cells.size() >= 11
        && CellText.isNumber(cells.get(1))
        && !List.of("+", "-").contains(cells.get(3))) {
      throw file.error(top, "this looks like a SAM file; convert it with 'bedtools bamtobed'");
    }
    TitledLayouts titled = new TitledLayouts(head, comments, catalog, rules);
    // A converter may keep the comments of its input, so the rows must bear the claim out.
    RegionLayout claim =
        declared != null
                && (picard
                    || !UntitledLayouts.isBed(top.text())
                    || (declared.format() == RegionLayout.Format.VCF && Variants.hasAlleles(cells)))
            ? declared
            : null;
    try {
      if (!rules.columns().isEmpty()) {
        return titled.chosen(claim == null ? 0 : 1);
      }
      if (claim != null && (!picard || claim.fits(claim.cells(top.text())))) {
        return new Found(claim, 0, List.of(), true);
      }
      UntitledLayouts untitled = new UntitledLayouts(name, head, catalog);
      Found found = titled.known(untitled.firstRegion(), picard);
      return found != null
          ? found
          : claim != null ? new Found(claim, 0, List.of(), true) : untitled.guess(titled);
    } catch (IllegalArgumentException e) {
      throw file.error(top, Message.of(Message.from(e), "; ", rules.remedy()));
    }
  }

  private boolean isPreamble(String line) {
    if (line.startsWith("@")
        && !UntitledLayouts.isBed(line)
        && List.of("@HD", "@SQ", "@RG", "@PG", "@CO")
            .contains(Separator.SPACES.split(line).get(0))) {
      declared = RegionLayout.PICARD;
      return true;
    }
    return isNoise(line) && !UntitledLayouts.isBed(line);
  }

  /**
   * Bins that each start one after the last one's end, or alleles that are one longer than their
   * rows.
   */
  private static boolean looksOneBased(RegionLayout layout, List<Line> rows, boolean titled) {
    if (layout.first() != 0 || layout.end() < 0) {
      return false;
    }
    long previous = 0;
    int bins = 0;
    int alleles = 0;
    for (Line row : rows) {
      List<String> cells = layout.cells(row.text());
      long start = CellText.positionOrNone(CellText.at(cells, layout.start()));
      long end = CellText.positionOrNone(CellText.at(cells, layout.end()));
      if (start == 0 || start == previous) {
        return false;
      }
      bins += start == previous + 1 || start == 1 ? 1 : 0;
      alleles +=
          cells.size() > 4
                  && end + 1 - start == cells.get(3).length()
                  && (cells.get(3) + " " + cells.get(4)).matches("[ACGT-]+ [ACGT-]+")
              ? 1
              : 0;
      previous = end;
    }
    return (titled
            ? bins >= Math.max(1, rows.size() - 1) && rows.size() > 1
            : bins == rows.size() && bins > 2)
        || (alleles > 0 && alleles == rows.size());
  }

  private static String skipped(List<Line> head, int lines, String what) {
    return (lines == 1
            ? "line " + head.get(0).number() + " is"
            : "lines " + head.get(0).number() + " to " + head.get(lines - 1).number() + " are")
        + " skipped as "
        + what;
  }

  /** The cells of a row with their numbers, for a message. */
  static String listed(List<String> cells) {
    StringJoiner text = new StringJoiner(", ", "", cells.size() > 30 ? ", ..." : "");
    for (int i = 0; i < Math.min(30, cells.size()); i++) {
      text.add((i + 1) + " '" + Findings.shortened(cells.get(i), 30) + "'");
    }
    return text.toString();
  }
}
