package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Header;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of table that its titles give away. Titles are compared as {@link Header#key} spells them,
 * and a list of them has spaces between. docs/inputs.md has the same table for users.
 *
 * @param first the position that it gives a record's first letter
 * @param marks titles of which the table has one, or nothing. One after "^" starts the first title.
 * @param end nothing if a row is one position
 */
record KnownLayout(String title, int first, String marks, String record, String start, String end) {
  static final String RECORD =
      "chrom chr chromosome seqnames seqname seqid contig scaffold record chromosomescaffoldname chromosomename chrname genoname sequence seq protein accession chrid hmchrom";
  private static final String START =
      "start chromstart begin from startposition startpos txstart genostart genestartbp";
  private static final String END =
      "end chromend stop to endposition endpos txend genoend geneendbp";
  private static final String POSITION =
      "pos position bp basepairlocation genpos ps chrpos hmpos location";

  /** The first row that fits wins. */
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
          new KnownLayout("HOMER", 1, "^peakid", RECORD, START, END),
          new KnownLayout("MACS", 1, "abssummit foldenrichment", "chr", "start", "end"),
          new KnownLayout("MAF", 1, "", "chromosome", "startposition", "endposition"),
          new KnownLayout("ANNOVAR", 1, "funcrefgene alt", "chr", "start", "end"),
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
              "UCSC",
              0,
              "",
              "chrom genoname tname",
              "chromstart txstart genostart tstart",
              "chromend txend genoend tend"),
          new KnownLayout("BEDPE", 0, "", "chrom1 chr1", "start1", "end1"),
          new KnownLayout("a table", 0, "", RECORD, START, END),
          new KnownLayout("a table", 1, "", RECORD, "pos", "end"),
          new KnownLayout("positions", 1, "", RECORD, POSITION, ""),
          // Without a title for the record, it is the column before the start.
          new KnownLayout("a table", 0, "", "", START, END));

  static @Nullable KnownLayout of(Header header) {
    for (KnownLayout known : ALL) {
      if (known.fits(header)) {
        return known;
      }
    }
    return null;
  }

  private boolean fits(Header header) {
    boolean marked =
        marks.isEmpty()
            || (marks.startsWith("^")
                ? Header.key(header.titles().get(0)).startsWith(marks.substring(1))
                : header.column(marks) >= 0);
    return marked
        && (record.isEmpty() || header.column(record) >= 0)
        && header.column(start) >= 0
        && (end.isEmpty() || header.column(end) >= 0);
  }

  RegionLayout in(Header header) {
    int from = header.column(start);
    return RegionLayout.table(
        title,
        record.isEmpty() ? Math.max(0, from - 1) : header.column(record),
        from,
        end.isEmpty() ? -1 : header.column(end),
        first);
  }
}
