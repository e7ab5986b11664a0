package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.io.table.TableFile;
import io.parikh.internal.message.Message;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides from the first rows of a file of regions which column holds what, and whether positions
 * count from 0 or 1. In order, it goes by the user's choice, the format that the file declares, its
 * column titles, and the shape of its rows. docs/inputs.md states the rules for users.
 *
 * @param name what messages call the file
 */
record LayoutGuess(
    String name, TableFile file, Declarations declared, Catalog catalog, RegionRules rules) {
  /**
   * The fewest cells in a row of SAM. That tells it from a Picard interval list, which has the same
   * header but five cells.
   */
  private static final int SAM_CELLS = 11;

  /**
   * Returns the layout, consumes the rows above the first region, and adds what was assumed to
   * {@code notice}.
   *
   * @param head the first rows of the file, below any SAM header and "track" or "browser" lines
   * @throws InvalidInputException if the layout is unclear
   */
  RegionLayout settle(Head head, Notice notice) throws IOException {
    if (head.rows().isEmpty()) {
      return RegionLayout.BED;
    }
    Guess guess = isBareBed(head) ? Guess.silent(RegionLayout.BED) : find(head);
    List<Line> skipped = file.skip(guess.firstRow());
    Doubts doubts = new Doubts(guess, skipped.isEmpty() ? head : file.head(), catalog, rules);
    boolean positions = rules.first() < 0 && doubts.isTableOfPositions();
    RegionLayout layout =
        rules.first() >= 0
            ? guess.layout().countingFrom(rules.first())
            : positions ? guess.layout().countingFrom(1) : guess.layout();
    if (!guess.evident() || positions) {
      notice.skipped(skipped, guess.header() == null ? "a title" : "a header");
      layout.describe(guess.titles(), notice);
    }
    doubts.report(layout, notice);
    refuseUnreadBlocks(guess.header(), layout);
    return layout;
  }

  /**
   * Returns whether the file is plainly BED: {@code head} has no comment, and its first row is
   * simple BED in a known record and fits no other format. {@link #find} would conclude the same,
   * but this spares the most common input the loading of its classes.
   */
  private boolean isBareBed(Head head) {
    Line top = head.rows().get(0);
    if (!head.comments().isEmpty() || declared.format() != null || !rules.columns().isEmpty()) {
      return false;
    }
    RegionLine row = new PlainBed(name, RegionLayout.BED).parse(top);
    // If the second cell equals the record's length, the file may be a .fai index and not BED.
    if (row == null || row.start() >= catalog.lengthOrNone(row.recordName())) {
      return false;
    }
    List<String> cells = Separator.TAB.split(top.text());
    return !row.recordName().equals("0")
        && (cells.size() < 6 || CellText.digits(cells.get(5)) < 0)
        && (cells.size() < 8 || !Variants.isVariant(cells));
  }

  /**
   * Returns the layout of a file with the first rows {@code head}, from the first source that gives
   * one: the user's choice, the declared format, the column titles, or the rows' shape.
   */
  private Guess find(Head head) throws IOException {
    Line top = head.rows().get(0);
    RegionLayout claim = credibleClaim(top);
    try {
      if (!rules.columns().isEmpty()) {
        return new ChosenColumns(catalog, rules).find(file, claim == null ? 0 : 1);
      }
      // GATK's tables have a SAM header too, and titles under it.
      boolean picard = claim != null && claim.format() == RegionLayout.Format.PICARD;
      if (claim != null && (!picard || claim.fits(claim.cells(top.text())))) {
        return Guess.silent(claim);
      }
      UntitledLayouts untitled = new UntitledLayouts(name, head, catalog);
      Guess titled = new TitledLayouts(head, catalog).known(untitled.firstRegion(), picard);
      if (titled == null && claim == null) {
        titled = underSettings(head);
      }
      return titled != null ? titled : claim != null ? Guess.silent(claim) : untitled.guess();
    } catch (IllegalArgumentException e) {
      throw file.error(top, Message.of(Message.from(e), "; ", rules.remedy()));
    }
  }

  /**
   * Returns the layout of VCF, GFF or Picard if the file's header declares one, or else null. A
   * claim of VCF or GFF is ignored if the first row, {@code top}, is BED, since a converter may
   * have kept the comments of its input.
   *
   * @throws InvalidInputException if the file is SAM
   */
  private @Nullable RegionLayout credibleClaim(Line top) throws InvalidInputException {
    RegionLayout claim = declared.format();
    List<String> cells = Separator.TAB.split(top.text());
    if (claim != null && claim.format() == RegionLayout.Format.PICARD) {
      if (cells.size() >= SAM_CELLS
          && CellText.isNumber(cells.get(1))
          && !List.of("+", "-").contains(cells.get(3))) {
        throw file.error(top, "this looks like a SAM file; convert it with 'bedtools bamtobed'");
      }
      return claim;
    }
    return claim == null
            || !RegionLayout.isBed(top.text())
            || (claim.format() == RegionLayout.Format.VCF && Variants.hasAlleles(cells))
        ? claim
        : null;
  }

  /**
   * Searches further down for a recognised header, which may stand under a long block of a tool's
   * settings. Returns null if there is none, or if a row of {@code head} already starts with a
   * record's name.
   */
  private @Nullable Guess underSettings(Head head) throws IOException {
    if (rowsAboveARecord(head) < head.rows().size()) {
      return null;
    }
    Head longer = file.longHead();
    return new TitledLayouts(longer, catalog).known(rowsAboveARecord(longer), false);
  }

  /**
   * Returns how many rows of {@code head} come before the first that starts with a record's name.
   */
  private int rowsAboveARecord(Head head) {
    int rows = 0;
    while (rows < head.rows().size()
        && !catalog.names(head.rows().get(rows).text().split("[\t ,;:]", 2)[0].replace("\"", ""))) {
      rows++;
    }
    return rows;
  }

  private void refuseUnreadBlocks(@Nullable Header header, RegionLayout layout)
      throws InvalidInputException {
    if (header != null && rules.split()) {
      try {
        Blocks.refuseUnread(header, layout);
      } catch (IllegalArgumentException e) {
        throw file.error(header.line(), Message.from(e));
      }
    }
  }
}
