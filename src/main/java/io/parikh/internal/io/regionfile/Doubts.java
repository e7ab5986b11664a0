package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks at the first rows of a file of regions for signs that the guessed layout misreads them, as
 * when 1-based positions are taken for 0-based. It also runs for plain BED, so it uses no regex,
 * stream or lambda, which would slow the program's start.
 */
final class Doubts {
  private final Guess guess;
  private final Catalog catalog;
  private final RegionRules rules;

  /** The cells of the first rows. Empty unless the layout has a start and an end. */
  private final List<List<String>> rows = new ArrayList<>();

  /** The start of each of the file's first rows as it is written, or -1 if it is no number. */
  private final long[] starts = new long[Head.ROWS];

  /**
   * For each of the first rows of the file, the number in its column of end positions, not yet
   * converted to count from 0, or -1 if that cell is no number.
   */
  private final long[] ends = new long[Head.ROWS];

  /**
   * Splits the first rows of a file by the layout in {@code guess}, ready to be checked. {@code
   * head} must start at the first region, below any header.
   */
  Doubts(Guess guess, Head head, Catalog catalog, RegionRules rules) {
    this.guess = guess;
    this.catalog = catalog;
    this.rules = rules;
    RegionLayout layout = guess.layout();
    for (Line line : head.rows()) {
      if (layout.end() >= 0 && !Separator.isEmptyRow(line.text())) {
        List<String> cells = layout.cells(line.text());
        starts[rows.size()] = CellText.positionOrNone(Cells.at(cells, layout.start()));
        ends[rows.size()] = CellText.positionOrNone(Cells.at(cells, layout.end()));
        rows.add(cells);
      }
    }
  }

  /**
   * Returns whether this is a titled table in which each row's start equals its end, and so is one
   * position counted from 1. It is not if the titles themselves say that they count from 0.
   */
  boolean isTableOfPositions() {
    Header header = guess.header();
    return header != null
        && guess.layout().first() == 0
        && areAllEmpty()
        && !KnownLayout.promisesZeroBased(header, guess.layout());
  }

  /**
   * Adds a warning to {@code notice} if the first rows suggest that {@code layout} misreads them,
   * as when 1-based positions are read as 0-based.
   */
  void report(RegionLayout layout, Notice notice) {
    if (rules.first() < 0 && layout.first() == 0) {
      reportPositions(notice);
    }
    if (hasStrandsZeroAndOne(layout.extras())) {
      notice.add(
          "the strands 0 and 1 are both read as +, though 1 may mean -; write them as + and -");
    }
  }

  private void reportPositions(Notice notice) {
    if (areAllEmpty()) {
      notice.add(
          "the first rows start where they end, so they are empty regions",
          advice("; if they are 1-based positions, use ", Setting.ONE_BASED));
    } else if (areOneBasedBins() || areOneBasedAlleles()) {
      notice.add(
          "the rows look 1-based, so each may lose its first letter",
          advice("; if they are, use ", Setting.ONE_BASED));
    } else if (guess.header() == null && rules.columns().isEmpty() && areDepths()) {
      notice.add(
          "read as BED, but the rows look like positions with a value, as 'samtools depth' writes",
          advice("; if they are, give record=1,position=2 to ", Setting.REGION_COLUMNS));
    }
  }

  /**
   * Returns {@code words} followed by the name of the option {@code setting}. For a list of regions
   * to exclude it returns an empty message, since the options for columns and positions do not
   * apply there.
   */
  private Message advice(String words, Setting setting) {
    return rules.exclusions() ? Message.of() : Message.advice(words, setting);
  }

  /** Returns whether every row's start equals its end, and none is 0. */
  private boolean areAllEmpty() {
    for (int i = 0; i < rows.size(); i++) {
      if (starts[i] <= 0 || starts[i] != ends[i]) {
        return false;
      }
    }
    return !rows.isEmpty();
  }

  /** Returns whether the rows tile a record from 1, as 1-100, 101-200 and 201-300 do. */
  private boolean areOneBasedBins() {
    int bins = 0;
    for (int i = 0; i < rows.size(); i++) {
      bins += starts[i] == 1 || (i > 0 && starts[i] == ends[i - 1] + 1) ? 1 : 0;
    }
    // A file without a header is very likely 0-based BED, so calling it 1-based takes more rows,
    // all of which must fit.
    boolean enough =
        guess.header() != null
            ? rows.size() > 1 && bins >= rows.size() - 1
            : rows.size() > 2 && bins == rows.size();
    return enough && !showsZeroBased();
  }

  /**
   * Returns whether the rows look like variants counted from 1: each has alleles in its fourth and
   * fifth cells, and the first allele has end - start + 1 letters.
   */
  private boolean areOneBasedAlleles() {
    for (int i = 0; i < rows.size(); i++) {
      String reference = Cells.at(rows.get(i), 3);
      if (ends[i] + 1 - starts[i] != reference.length()
          || !isAllele(reference)
          || !isAllele(Cells.at(rows.get(i), 4))) {
        return false;
      }
    }
    return !rows.isEmpty() && !showsZeroBased();
  }

  private static boolean isAllele(String cell) {
    return !cell.isEmpty() && CellText.consistsOf(cell, "ACGT-");
  }

  /**
   * Returns whether the first rows show that the file counts from 0: one starts at 0, or just where
   * the row before it ends.
   */
  private boolean showsZeroBased() {
    for (int i = 0; i < rows.size(); i++) {
      if (starts[i] == 0 || (i > 0 && starts[i] == ends[i - 1])) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether rows that were read as BED look like a name, a position and a depth, as
   * "samtools depth" writes: most starts rise by one, and the "ends" do not rise with them. Real
   * BED whose starts rise by one is not mistaken for that: single bases and bedGraph end where the
   * next row starts, and sliding windows keep their width until they meet the record's end.
   */
  private boolean areDepths() {
    int steps = 0;
    int irregular = 0;
    for (int i = 1; i < rows.size(); i++) {
      if (starts[i] == starts[i - 1] + 1 && starts[i - 1] > 0 && ends[i - 1] != starts[i]) {
        steps++;
        boolean slides =
            ends[i] == ends[i - 1] + 1 || ends[i] == catalog.lengthOrNone(rows.get(i).get(0));
        irregular += slides ? 0 : 1;
      }
    }
    return steps > 1 && 2 * steps >= rows.size() && 2 * irregular >= steps;
  }

  /**
   * Returns whether the strand column holds both 0 and 1 and nothing else, in a table that is not
   * known to write the reverse strand as 1.
   */
  private boolean hasStrandsZeroAndOne(RegionLayout.Extras extras) {
    Header header = guess.header();
    if (extras.reverse().equals("1")
        || (rules.columns().isEmpty()
            && (header == null || !header.keyOf(extras.strand()).startsWith("strand")))) {
      return false;
    }
    int zeros = 0;
    int ones = 0;
    for (List<String> row : rows) {
      zeros += Cells.at(row, extras.strand()).equals("0") ? 1 : 0;
      ones += Cells.at(row, extras.strand()).equals("1") ? 1 : 0;
    }
    return zeros > 0 && ones > 0 && zeros + ones == rows.size();
  }
}
