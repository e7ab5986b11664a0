package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Cells;
import java.util.Arrays;
import java.util.List;

/** Recognises the rows of VCF, and tells which bases each covers under VCF 4.5. */
final class Variants {
  static final int REF = 3;
  private static final int ALT = 4;
  private static final int INFO = 7;
  private static final int FORMAT = 8;

  private Variants() {}

  /**
   * Returns whether {@code cells} have a position and the alleles REF and ALT where VCF has them.
   */
  static boolean hasAlleles(List<String> cells) {
    return cells.size() > ALT
        && CellText.isNumber(cells.get(1))
        && !cells.get(REF).isEmpty()
        && CellText.consistsOf(cells.get(REF), "ACGTNacgtn")
        && cells.get(ALT).matches("(?i)[ACGTN*.,]++|.*[<\\[\\]].*");
  }

  /**
   * Returns whether {@code cells} are a row of VCF, judged without the file's header. BED that was
   * made from variants has alleles too, but its third cell is the start plus the length of the
   * first allele.
   */
  static boolean isVariant(List<String> cells) {
    return cells.size() > INFO
        && hasAlleles(cells)
        && (cells.get(5).equals(".") || CellText.isNumber(cells.get(5)))
        && !CellText.isNumber(cells.get(6))
        && !CellText.isNumber(cells.get(7))
        && CellText.positionOrNone(cells.get(2)) - CellText.positionOrNone(cells.get(1))
            != cells.get(REF).length()
        && !(CellText.isNumber(cells.get(2))
            && (cells.get(REF) + cells.get(ALT) + cells.get(6)).matches("\\w\\.\\."));
  }

  /**
   * Returns the exclusive end of the variant in the VCF row {@code cells}, which starts at the
   * 0-based position {@code from}. An insertion, a translocation or a breakend covers only its
   * reference allele. Any other variant reaches to its END if it has one, or else as far as its
   * SVLEN or its samples' LEN say.
   *
   * @param referenceOnly whether every variant covers only its reference allele
   */
  static long end(List<String> cells, long from, boolean referenceOnly) {
    long reference = from + cells.get(REF).length();
    String info = Cells.at(cells, INFO);
    if (referenceOnly) {
      return reference;
    }
    long end = Math.max(reference, from + blockLength(cells));
    if (!info.contains("END=") && !info.contains("SVLEN=")) {
      return end;
    }
    String[] alleles = Cells.at(cells, ALT).split(",", -1);
    if (endsElsewhere(cells.get(0), alleles, info)) {
      return reference;
    }
    if (!field(info, "END").equals(".")) {
      return CellText.position(field(info, "END"), "END");
    }
    String[] lengths = field(info, "SVLEN").split(",", -1);
    for (int i = 0; i < alleles.length; i++) {
      String length = lengths[Math.min(i, lengths.length - 1)];
      if (alleles[i].matches("<(DEL|DUP|INV|CN).*") && !length.equals(".")) {
        end = Math.max(end, from + 1 + CellText.position(length.replaceFirst("^-", ""), "SVLEN"));
      }
    }
    return end;
  }

  /**
   * Returns whether the END and SVLEN in a variant's {@code info} cell say nothing of how far it
   * reaches in its own {@code record}. That is so for an insertion, a translocation or a breakend,
   * as the ALT {@code alleles} or SVTYPE show, and if CHR2 names another record.
   */
  private static boolean endsElsewhere(String record, String[] alleles, String info) {
    String other = field(info, "CHR2");
    return Arrays.stream(alleles)
            .allMatch(
                allele -> allele.matches("<(INS|TRA|BND|CTX)\\b.*|.*[\\[\\]].*|\\.\\w+|\\w+\\."))
        || List.of("INS", "TRA", "BND", "CTX").contains(field(info, "SVTYPE"))
        || (!other.equals(".") && !other.equals(record));
  }

  /**
   * Returns the greatest LEN among the samples of a gVCF reference block, or 0 for any other row.
   */
  private static long blockLength(List<String> cells) {
    String alt = Cells.at(cells, ALT);
    int key =
        alt.contains("<*>") || alt.contains("<NON_REF>")
            ? List.of(Cells.at(cells, FORMAT).split(":", -1)).indexOf("LEN")
            : -1;
    long longest = 0;
    for (int sample = FORMAT + 1; key >= 0 && sample < cells.size(); sample++) {
      String length = Cells.at(List.of(cells.get(sample).split(":", -1)), key);
      if (!Cells.isMissing(length)) {
        longest = Math.max(longest, CellText.position(length, "LEN"));
      }
    }
    return longest;
  }

  /** Returns the value of {@code key} in the cell {@code info}, or "." if it lacks the key. */
  private static String field(String info, String key) {
    int at = (";" + info).indexOf(";" + key + "=");
    int end = info.indexOf(';', Math.max(0, at));
    return at < 0 ? "." : info.substring(at + key.length() + 1, end < 0 ? info.length() : end);
  }
}
