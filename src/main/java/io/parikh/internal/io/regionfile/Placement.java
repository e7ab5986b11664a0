package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.TableFile;
import io.parikh.internal.message.Message;
import io.parikh.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Checks the parsed rows of one file against the names and lengths of an index's records. A region
 * must lie within a record. In a list of regions to exclude, a row is instead clipped at the
 * record's end, or dropped if the record is unknown.
 */
final class Placement {
  private final Catalog catalog;
  private final boolean exclusions;
  private final @Nullable GffRows gff;
  private final Findings unknown = new Findings();
  private final Findings clipped = new Findings();

  // The record of the previous row: its name in the file, its name in the index, and its length,
  // which is -1 if the index lacks it.
  private String writtenName = "";
  private String recordName = "";
  private long recordLength = -1;

  /**
   * The first row that was dropped for an unknown record name which adding or removing "chr" would
   * mend, or null.
   */
  private @Nullable RegionLine misspelled;

  private boolean anyRow;
  private boolean anyLetters;

  /**
   * Prepares to check the rows of one file against the records in {@code catalog}.
   *
   * @param exclusions whether the file lists regions to leave out, which are clipped or dropped
   *     instead of refused
   * @param gff tells which records of a GFF file are circular; null for any other format
   */
  Placement(Catalog catalog, boolean exclusions, @Nullable GffRows gff) {
    this.catalog = catalog;
    this.exclusions = exclusions;
    this.gff = gff;
  }

  /**
   * Checks the row {@code parsed} against its record, and returns it with the index's name for that
   * record. A region to exclude may come back clipped, or as null if its record is unknown.
   *
   * @throws IllegalArgumentException if any other region does not lie within a record
   */
  @Nullable RegionLine place(RegionLine parsed) {
    if (!parsed.recordName().equals(writtenName)) {
      lookUp(parsed.recordName());
    }
    RegionLine row = recordName.equals(writtenName) ? parsed : parsed.on(recordName);
    if (row.layout().format() == RegionLayout.Format.SIZES) {
      checkSize(row.end());
    }
    if (row.end() > recordLength) {
      row = pastTheEnd(row);
    } else if (gff != null && row.end() - row.start() == recordLength) {
      gff.coversARecord(row);
    }
    if (row != null) {
      anyRow = true;
      anyLetters |= row.end() > row.start();
    }
    return row;
  }

  private void lookUp(String written) {
    String known = catalog.has(written) ? written : catalog.resolve(written);
    recordLength = catalog.lengths().applyAsLong(known);
    recordName = known;
    writtenName = written;
  }

  private void checkSize(long size) {
    if (recordLength >= 0 && size != recordLength) {
      throw new IllegalArgumentException(
          "the rows above give the lengths of records, but '"
              + recordName
              + "' has "
              + recordLength
              + " letters, not "
              + size);
    }
  }

  /**
   * Handles a {@code row} that ends past its record or names an unknown one. A GFF row on a
   * circular record wraps around. Otherwise a region to exclude is clipped, or dropped by returning
   * null, and any other region is an error.
   */
  private @Nullable RegionLine pastTheEnd(RegionLine row) {
    if (gff != null
        && row.start() < recordLength
        && row.end() - row.start() <= recordLength
        && gff.isCircular(recordName)) {
      return row.wrappedAt(recordLength);
    }
    if (!exclusions) {
      catalog.check(recordName, row.end());
    }
    if (recordLength >= 0) {
      clipped.add("line " + row.line());
      return row.clippedTo(recordLength);
    }
    if (misspelled == null && !anyRow && catalog.respelled(recordName) != null) {
      misspelled = row;
    }
    unknown.add(recordName);
    return null;
  }

  /**
   * Adds to {@code notice} what was dropped or clipped, once all rows of {@code file} are placed.
   *
   * @throws InvalidInputException if every row was dropped for an unknown record, and adding or
   *     removing "chr" would make one known
   */
  void report(TableFile file, Notice notice) throws InvalidInputException {
    if (misspelled != null && !anyRow) {
      throw file.error(
          misspelled.source(),
          Message.of(
              "none of the list's names is known: ", catalog.unknown(misspelled.recordName())));
    }
    notice.count("ignored", unknown, "region with an unknown name", "regions with unknown names");
    notice.count(
        "clipped", clipped, "region at its record's end", "regions at their records' ends");
    if (exclusions ? !anyLetters : !anyRow) {
      notice.add(exclusions ? "the list leaves nothing out" : "the file holds no region");
    }
  }
}
