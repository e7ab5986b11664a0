package io.parikh.internal.index.text;

import io.parikh.model.Alphabet;
import java.util.Locale;

/**
 * Decides which letters of an alphabet count as the same, such as t, T, u and U in DNA. Groups that
 * the user asks to fold together are applied afterwards, by {@link SymbolTable#of}.
 *
 * @param ignoreCase whether upper and lower case count as the same in text or bytes; in DNA and
 *     protein they always do
 */
public record Folding(Alphabet alphabet, boolean ignoreCase) {
  /**
   * The result of {@link #canonical} for a barrier: a letter, such as N in DNA, that has a position
   * in its record but is never part of a match.
   */
  public static final int BARRIER = -2;

  /**
   * The result of {@link #canonical} for a character that the alphabet does not allow, such as a
   * digit in DNA.
   */
  public static final int FOREIGN = -3;

  /**
   * Returns the one code point that represents {@code letter} and all letters that count as the
   * same, such as T for u in DNA. Returns {@link #BARRIER} or {@link #FOREIGN} for a letter that
   * cannot be matched.
   */
  public int canonical(int letter) {
    boolean ascii = (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z';
    boolean gap = letter == '*' || letter == '-' || letter == '.' || letter == '?' || letter == '~';
    int upper = letter & ~0x20;
    return switch (alphabet) {
      case DNA -> {
        if (ascii && "ACGTU".indexOf(upper) >= 0) {
          yield upper == 'U' ? 'T' : upper;
        }
        yield gap || Character.isLetter(letter) ? BARRIER : FOREIGN;
      }
      case PROTEIN -> ascii ? upper : gap ? BARRIER : FOREIGN;
      case BYTES -> letter > 0xFF ? FOREIGN : ignoreCase && ascii ? letter | 0x20 : letter;
      default -> ignoreCase ? Character.toLowerCase(Character.toUpperCase(letter)) : letter;
    };
  }

  /**
   * Whether {@code other} has the same alphabet and case rule. Use this instead of {@code equals},
   * whose first call on a record costs tens of milliseconds.
   */
  boolean isSameAs(Folding other) {
    return alphabet == other.alphabet && ignoreCase == other.ignoreCase;
  }

  /**
   * Returns the end of an error message that starts with a letter, such as "is not in the dna
   * alphabet".
   *
   * @param canonical what {@link #canonical} gave for the letter: {@link #BARRIER} or {@link
   *     #FOREIGN}
   */
  public String objection(int canonical) {
    String name = alphabet.name().toLowerCase(Locale.ROOT);
    return canonical == BARRIER
        ? "is a barrier in a " + name + " index, and never part of a match"
        : "is not in the " + name + " alphabet";
  }
}
