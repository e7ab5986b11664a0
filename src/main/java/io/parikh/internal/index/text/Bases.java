package io.parikh.internal.index.text;

import io.parikh.model.Alphabet;

/** What the letters of a DNA index are, beyond their symbols. */
public final class Bases {
  /** The bases by number. The complement of base b is 3 - b. */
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

  /** The number of a letter's base, or -1 for a barrier. */
  public static int of(int letter) {
    return switch (letter | 0x20) {
      case 'a' -> 0;
      case 'c' -> C;
      case 'g' -> G;
      case 't', 'u' -> 3;
      default -> -1;
    };
  }

  /** The other strand of some letters. A becomes U in a text that has U and no T. */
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

  public static boolean isMasked(int letter) {
    return letter >= 'a' && of(letter) >= 0;
  }

  /** Whether a letter is a barrier other than N. */
  public static boolean isAmbiguous(int letter) {
    return of(letter) < 0 && (letter | 0x20) != 'n';
  }

  /** The symbol of a base, or a negative number if the text lacks it. */
  public int symbol(int base) {
    return symbols[base];
  }

  /** Whether two bases share a symbol, so that only the text tells them apart. */
  public boolean areFolded() {
    return folded;
  }

  /** Whether the text is DNA with a symbol in lower case. */
  public boolean anyMasked() {
    return masked;
  }

  /** Whether the text is DNA with a barrier other than N. */
  public boolean anyAmbiguous() {
    return ambiguous;
  }
}
