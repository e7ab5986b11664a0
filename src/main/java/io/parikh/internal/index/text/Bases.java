package io.parikh.internal.index.text;

import io.parikh.model.Alphabet;

/**
 * Relates the symbols of an index to the four DNA bases, and says whether the text has lower case
 * or ambiguity codes. A base always has the same number, from 0 for A to 3 for T. Its symbol, the
 * number under which it is stored, depends on which letters the text has.
 */
public final class Bases {
  /**
   * The letter of each base, indexed by the base's number. The complement of base b is base 3 - b.
   */
  public static final String LETTERS = "ACGT";

  public static final int C = 1;
  public static final int G = 2;

  private final int[] symbols = new int[4];
  private final boolean folded;
  private final boolean masked;
  private final boolean ambiguous;

  public Bases(SymbolTable table) {
    boolean dna = table.folding().alphabet() == Alphabet.DNA;
    boolean shared = !table.isQuaternary();
    for (int base = 0; base < symbols.length; base++) {
      symbols[base] = table.symbolOf(LETTERS.charAt(base));
      for (int earlier = 0; earlier < base; earlier++) {
        shared |= symbols[base] >= 0 && symbols[base] == symbols[earlier];
      }
    }
    long lower = 0;
    for (char letter : "acgtu".toCharArray()) {
      lower += table.countOf(letter);
    }
    folded = dna && shared;
    masked = dna && lower > 0;
    ambiguous = dna && table.letters() - table.length() > table.countOf('N') + table.countOf('n');
  }

  /**
   * Returns 0, 1, 2 or 3 if the code point {@code letter} is A, C, G, or T or U, in either case,
   * and -1 for any other.
   */
  public static int of(int letter) {
    return switch (letter | 0x20) {
      case 'a' -> 0;
      case 'c' -> C;
      case 'g' -> G;
      case 't', 'u' -> 3;
      default -> -1;
    };
  }

  /**
   * Returns the reverse complement of {@code letters}, keeping their case and complementing IUPAC
   * ambiguity codes too. A becomes U instead of T if the text that {@code table} describes has U
   * and no T.
   */
  public static String reverseComplement(String letters, SymbolTable table) {
    boolean rna =
        table.countOf('T') + table.countOf('t') == 0 && table.countOf('U') + table.countOf('u') > 0;
    String complements = rna ? "UGCAAYRMKVBHDugcaayrmkvbhd" : "TGCAAYRMKVBHDtgcaayrmkvbhd";
    char[] other = new StringBuilder(letters).reverse().toString().toCharArray();
    for (int i = 0; i < other.length; i++) {
      int place = "ACGTURYKMBVDHacgturykmbvdh".indexOf(other[i]);
      other[i] = place < 0 ? other[i] : complements.charAt(place);
    }
    return new String(other);
  }

  /** Whether {@code letter} is a soft-masked base: a, c, g, t or u in lower case. */
  public static boolean isMasked(int letter) {
    return letter >= 'a' && of(letter) >= 0;
  }

  /**
   * Whether {@code letter} is neither a base nor N, in either case: an ambiguity code such as R, or
   * a gap such as '-'.
   */
  public static boolean isAmbiguous(int letter) {
    return of(letter) < 0 && (letter | 0x20) != 'n';
  }

  /**
   * Returns the symbol under which the index stores {@code base}, which is 0 to 3 for A, C, G and
   * T. It is negative if the text lacks that base.
   */
  public int symbol(int base) {
    return symbols[base];
  }

  /**
   * Whether the index is DNA in which the user had two bases stored as one symbol, so that one of
   * the two can be counted alone only by reading the original letters.
   */
  public boolean areFolded() {
    return folded;
  }

  /** Whether the text is DNA with at least one soft-masked (lower-case) base. */
  public boolean anyMasked() {
    return masked;
  }

  /**
   * Whether the text is DNA with at least one letter that is neither a base nor N, such as R or
   * '-'.
   */
  public boolean anyAmbiguous() {
    return ambiguous;
  }
}
