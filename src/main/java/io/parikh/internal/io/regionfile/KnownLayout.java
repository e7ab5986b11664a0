package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Header;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of table of regions that is recognised by its column titles. Each list of titles is a
 * string of {@link Header#key}s with spaces between them, the preferred one first. docs/inputs.md
 * lists the same kinds for users.
 *
 * @param title what a warning calls the table
 * @param first the number that the table gives a record's first letter, 0 or 1
 * @param marks further titles of which the header must have one, or "" for no such demand. "^x"
 *     instead asks for a first title that starts with x, and "*x" for a first title that contains x
 *     as it is written.
 * @param record the titles of the record's column, or "" for the column before the start
 * @param start the titles of the start's column
 * @param end the titles of the end's column, or "" if a row is one position
 */
record KnownLayout(String title, int first, String marks, String record, String start, String end) {
  /** The usual titles of the column of record names, the preferred one first. */
  static final String RECORD =
      "chrom chr chromosome seqnames seqname seqid contig scaffold record chromosomescaffoldname chromosomename chrname genoname sequence seq protein accession chrid hmchrom";

  private static final String START =
      "start chromstart begin from startposition startpos txstart genostart genestartbp";
  private static final String END =
      "end chromend stop to endposition endpos txend genoend geneendbp";
  private static final String POSITION =
      "pos position bp basepairlocation genpos ps chrpos hmpos location";
  private static final String UCSC_START = "chromstart txstart genostart tstart";

  private static final String HOMER = "HOMER";
  private static final String MACS = "MACS";
  private static final String BEDPE = "BEDPE";

  /**
   * All kinds of table that are recognised by their column titles. The first that fits a header is
   * taken.
   */
  private static final List<KnownLayout> ALL =
      List.of(
          new KnownLayout("GRanges", 1, "", "seqnames", START, END),
          new KnownLayout(
              "BioMart",
              1,
              "",
              "chromosomescaffoldname chromosomename " + RECORD,
              "genestartbp transcriptstartbp exonregionstartbp",
              "geneendbp transcriptendbp exonregionendbp"),
          new KnownLayout("BioMart", 1, "", "chromosomename", START, END),
          new KnownLayout("SAF or featureCounts", 1, "^geneid", RECORD, START, END),
          new KnownLayout(HOMER, 1, "^peakid", RECORD, START, END),
          new KnownLayout(HOMER, 1, "*(cmd", RECORD, START, END),
          new KnownLayout(MACS, 1, "abssummit foldenrichment", "chr", "start", "end"),
          new KnownLayout("MAF", 1, "", "chromosome", "startposition", "endposition"),
          new KnownLayout("ANNOVAR", 1, "funcrefgene alt", "chr", "start", "end"),
          new KnownLayout("samtools coverage", 1, "", "rname", "startpos", "endpos"),
          new KnownLayout("segments", 1, "", RECORD, "locstart", "locend"),
          new KnownLayout(
              "segments", 1, "segmentmean segmean numprobes nummark", RECORD, START, END),
          new KnownLayout(
              "GATK",
              1,
              "log2copyratio meanlog2copyratio numpointscopyratio",
              "contig",
              "start",
              "end"),
          new KnownLayout("BED", 0, "^record", "record", "start", "end"),
          new KnownLayout("a table of this program", 1, "", "record", START, END),
          new KnownLayout(
              "UCSC", 0, "", "chrom genoname tname", UCSC_START, "chromend txend genoend tend"),
          new KnownLayout(BEDPE, 0, "", "chrom1 chr1", "start1", "end1"),
          new KnownLayout("a table", 0, "", RECORD, START, END),
          new KnownLayout("a table", 1, "", RECORD, "pos", "end"),
          new KnownLayout("positions", 1, "", RECORD, POSITION, ""),
          new KnownLayout("methylKit", 1, "^chrbase", "chr", "base", ""),
          new KnownLayout("a table", 0, "", "", START, END));

  /** Returns the first layout whose titles {@code header} has, or null. */
  static @Nullable KnownLayout of(Header header) {
    for (int i = 0; header.titles().size() > 1 && i < ALL.size(); i++) {
      if (ALL.get(i).fits(header)) {
        return ALL.get(i);
      }
    }
    return null;
  }

  private boolean fits(Header header) {
    return header.column(start) >= 0
        && (end.isEmpty() || header.column(end) >= 0)
        && (record.isEmpty() || header.column(record) >= 0)
        && (marks.isEmpty() || isMarked(header));
  }

  private boolean isMarked(Header header) {
    return switch (marks.charAt(0)) {
      case '^' -> header.keyOf(0).startsWith(marks.substring(1));
      case '*' -> header.titles().get(0).contains(marks.substring(1));
      default -> header.column(marks) >= 0;
    };
  }

  /**
   * Returns the layout of a table of this kind, with the columns of the record, the start and the
   * end looked up in {@code header}.
   */
  RegionLayout in(Header header) {
    int from = header.column(start);
    return RegionLayout.table(
        title,
        record.isEmpty() ? Math.max(0, from - 1) : header.column(record),
        from,
        end.isEmpty() ? -1 : header.column(end),
        first);
  }

  boolean isHomer() {
    return title.equals(HOMER);
  }

  boolean isMacs() {
    return title.equals(MACS);
  }

  boolean isBedpe() {
    return title.equals(BEDPE);
  }

  /** Returns whether {@code header} starts with BED's own titles, such as "chrom start end". */
  static boolean isBedsOwn(Header header) {
    return header.column("chrom chr record") == 0
        && header.column("start chromstart") == 1
        && header.column("end chromend") == 2;
  }

  /** Returns whether {@code header} only numbers its first three columns, as R's V1, V2, V3 do. */
  static boolean isNumbering(Header header) {
    for (int column = 0; column < 3; column++) {
      if (!header.keyOf(column).matches("(v|x|c|col|column|field|f|unnamed)\\d+")) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether the titles in {@code header} show that {@code layout} counts from 0, as UCSC's
   * "chromStart" does. A column of widths counts as such a sign, since it was already used to
   * choose between 0 and 1.
   */
  static boolean promisesZeroBased(Header header, RegionLayout layout) {
    return header.column(UCSC_START + " start1") == layout.start()
        || header.keyOf(0).equals("record")
        || header.column("width length") >= 0
        || isNumbering(header);
  }
}
