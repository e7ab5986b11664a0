package io.parikh.internal.io.regionfile;

import java.util.Arrays;
import java.util.List;

/** Recognises the rows of VCF, and gives what each covers by the VCF 4.4 specification. */
final class Variants {
  static final int REF = 3;
  private static final int ALT = 4;
  private static final int INFO = 7;

  private Variants() {}

  static boolean hasAlleles(List<String> cells) {
    return cells.size() > ALT
        && CellText.isNumber(cells.get(1))
        && cells.get(REF).matches("(?i)[ACGTN]++")
        && cells.get(ALT).matches("(?i)[ACGTN*.,]++|.*[<\\[\\]].*");
  }

  /**
   * BED that was made from variants has alleles too, but its end lies one allele after its start.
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
   * The end of a variant. An insertion, a translocation and a breakend cover their reference
   * allele. Any other reaches to its END, or else a symbolic allele reaches SVLEN bases past its
   * position.
   */
  static long end(List<String> cells, long from, boolean referenceOnly) {
    long reference = from + cells.get(REF).length();
    String info = CellText.at(cells, INFO);
    String alt = CellText.at(cells, ALT);
    if (referenceOnly || (!info.contains("END=") && !info.contains("SVLEN="))) {
      return reference;
    }
    String[] alleles = alt.split(",", -1);
    String other = field(info, "CHR2");
    if (Arrays.stream(alleles)
            .allMatch(
                allele -> allele.matches("<(INS|TRA|BND|CTX)\\b.*|.*[\\[\\]].*|\\.\\w+|\\w+\\."))
        || List.of("INS", "TRA", "BND", "CTX").contains(field(info, "SVTYPE"))
        || (!other.equals(".") && !other.equals(cells.get(0)))) {
      return reference;
    }
    if (!field(info, "END").equals(".")) {
      return CellText.position(field(info, "END"), "END");
    }
    String[] lengths = field(info, "SVLEN").split(",", -1);
    long end = reference;
    for (int i = 0; i < alleles.length; i++) {
      String length = lengths[Math.min(i, lengths.length - 1)];
      if (alleles[i].matches("<(DEL|DUP|INV|CN).*") && !length.equals(".")) {
        end = Math.max(end, from + 1 + CellText.position(length.replaceFirst("^-", ""), "SVLEN"));
      }
    }
    return end;
  }

  /** The value of a key of INFO, or "." as for a missing one. */
  private static String field(String info, String key) {
    int at = (";" + info).indexOf(";" + key + "=");
    int end = info.indexOf(';', Math.max(0, at));
    return at < 0 ? "." : info.substring(at + key.length() + 1, end < 0 ? info.length() : end);
  }
}
