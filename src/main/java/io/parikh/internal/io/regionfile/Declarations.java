package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Head;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.io.table.TableFile;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a file of regions says about itself, in its comments and in the lines above its rows. */
final class Declarations implements Consumer<Line> {
  private static final String VCF_TITLES = "#CHROM\tPOS\tID\tREF\tALT\tQUAL";

  private @Nullable RegionLayout format;

  /** The number of the first "##FASTA" line, or the greatest long if none has been met. */
  private long fastaLine = Long.MAX_VALUE;

  /**
   * Notes whether the {@code comment} line, which still has its {@code #}, declares the file to be
   * VCF or GFF, or starts GFF's FASTA section.
   */
  @Override
  public void accept(Line comment) {
    String text = comment.text();
    if (text.startsWith("##FASTA")) {
      fastaLine = Math.min(fastaLine, comment.number());
    } else if (format == null) {
      if (text.startsWith("##fileformat=VCF")
          || text.regionMatches(true, 0, VCF_TITLES, 0, VCF_TITLES.length())) {
        format = RegionLayout.VCF;
      } else if (text.startsWith("##gff-version") || text.startsWith("##gtf-version")) {
        format = RegionLayout.GFF;
      }
    }
  }

  /** Returns the layout of VCF, GFF or Picard if the file has claimed to be that, or else null. */
  @Nullable RegionLayout format() {
    return format;
  }

  /** Returns whether {@code row} lies in the FASTA section with which GFF3 may end. */
  boolean isInFasta(Line row) {
    return row.number() > fastaLine || row.text().startsWith(">");
  }

  /**
   * Consumes the SAM header, the "track" and "browser" lines and the empty rows at the top of
   * {@code file}, and returns the first rows after them, unconsumed.
   */
  Head skipPreamble(TableFile file) throws IOException {
    while (true) {
      Head head = file.head();
      int preamble = 0;
      while (preamble < head.rows().size() && takePreamble(head.rows().get(preamble).text())) {
        preamble++;
      }
      if (preamble == 0) {
        return head;
      }
      file.skip(preamble);
    }
  }

  /**
   * Returns whether {@code line} is a SAM header line, a "track" or "browser" line, or an empty
   * row. A SAM header line also marks the file as a Picard interval list.
   */
  private boolean takePreamble(String line) {
    boolean sam =
        line.startsWith("@")
            && List.of("@HD", "@SQ", "@RG", "@PG", "@CO")
                .contains(Separator.SPACES.split(line).get(0));
    if ((!sam && !isNoise(line)) || RegionLayout.isBed(line)) {
      return false;
    }
    format = sam ? RegionLayout.PICARD : format;
    return true;
  }

  /** Returns whether {@code line} is an empty row, or starts with "track" or "browser". */
  static boolean isNoise(String line) {
    String first =
        Separator.SPACES.verbatim(Cells.trim(line).replace('\t', ' ').replace("\"", "")).get(0);
    return first.equals("track") || first.equals("browser") || Separator.isEmptyRow(line);
  }
}
