package io.parikh.internal.io.input;

import java.util.Locale;

/** What a character means in a DNA or protein sequence, and how messages show one. */
public final class Letters {
  private Letters() {}

  /** A letter or a gap sign: what takes a position in a sequence. */
  public static boolean isResidue(int c) {
    return isAsciiLetter(c)
        || c == '*'
        || c == '-'
        || c == '.'
        || (c > 127 && Character.isLetter(c));
  }

  /** What alignments write for missing data, which takes a position too. */
  public static boolean isMissing(int c) {
    return c == '?' || c == '~';
  }

  /** White space, position numbers, and the end-of-file mark of DOS. */
  public static boolean isLayout(int c) {
    return (c >= '0' && c <= '9') || c == 0x1A || Characters.isSpace(c);
  }

  public static boolean isAsciiLetter(int c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  }

  public static boolean isNucleotide(int c) {
    return "ACGTUNacgtun".indexOf(c) >= 0;
  }

  public static String describe(int c) {
    String code = String.format(Locale.ROOT, "U+%04X", c);
    if (Character.isISOControl(c)) {
      return code;
    }
    return "'" + Character.toString(c) + "'" + (c > 127 ? " (" + code + ")" : "");
  }

  /** The sign bit of each of eight bytes that is not an ASCII letter. */
  public static long nonLetters(long eight) {
    long lower = (eight | 0x2020202020202020L) & 0x7F7F7F7F7F7F7F7FL;
    // The first sum reaches the sign bit from 'a' on, and the second after 'z'.
    return (eight | ~(lower + 0x1F1F1F1F1F1F1F1FL) | (lower + 0x0505050505050505L))
        & 0x8080808080808080L;
  }
}
