package io.parikh.internal.io.input;

import java.util.Locale;

/** Classifies the characters of a DNA or protein sequence. Each {@code c} is a code point. */
public final class Letters {
  private Letters() {}

  /**
   * Whether {@code c} takes a position in a sequence: a letter, a stop '*', or a gap '-' or '.'.
   */
  public static boolean isResidue(int c) {
    return isAsciiLetter(c)
        || c == '*'
        || c == '-'
        || c == '.'
        || (c > 127 && Character.isLetter(c));
  }

  /**
   * Whether {@code c} is '?' or '~', which alignments write at a position whose letter is unknown.
   */
  public static boolean isMissing(int c) {
    return c == '?' || c == '~';
  }

  /** Whether a sequence line skips {@code c}: white space, a digit, or DOS's end-of-file mark. */
  public static boolean isLayout(int c) {
    return (c >= '0' && c <= '9') || c == 0x1A || Characters.isSpace(c);
  }

  public static boolean isAsciiLetter(int c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  }

  /** Whether {@code c} is one of ACGTUN, in either case. Other ambiguity codes do not count. */
  public static boolean isNucleotide(int c) {
    return "ACGTUNacgtun".indexOf(c) >= 0;
  }

  /**
   * Returns {@code c} for a message: quoted unless it is a control, and as U+XXXX unless it is
   * printable ASCII.
   */
  public static String describe(int c) {
    String code = String.format(Locale.ROOT, "U+%04X", c);
    if (Character.isISOControl(c)) {
      return code;
    }
    return "'" + Character.toString(c) + "'" + (c > 127 ? " (" + code + ")" : "");
  }

  /**
   * Tests the eight bytes packed in {@code eight} at once. Returns a long with 0x80 in each byte
   * that is no ASCII letter, and 0 in the others.
   */
  public static long nonLetters(long eight) {
    long lower = (eight | 0x2020202020202020L) & 0x7F7F7F7F7F7F7F7FL;
    // Adding 0x1F sets the sign bit of a byte from 'a' up, and adding 0x05 that of one above 'z'.
    return (eight | ~(lower + 0x1F1F1F1F1F1F1F1FL) | (lower + 0x0505050505050505L))
        & 0x8080808080808080L;
  }
}
