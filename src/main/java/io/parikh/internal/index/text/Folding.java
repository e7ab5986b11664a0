package io.parikh.internal.index.text;

import io.parikh.model.Alphabet;
import java.util.Locale;

/** The rule by which an alphabet folds letters, before any groups that the user adds. */
public record Folding(Alphabet alphabet, boolean ignoreCase) {
  /** A letter that keeps its position but is never part of a match. */
  public static final int BARRIER = -2;

  /** A character that cannot occur under this alphabet. */
  public static final int FOREIGN = -3;

  /** The letter that stands for all that fold together, or BARRIER or FOREIGN. */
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

  /** Written out, as the generated equals takes tens of milliseconds to start. */
  boolean isSameAs(Folding other) {
    return alphabet == other.alphabet && ignoreCase == other.ignoreCase;
  }

  /** Why a letter with this negative canonical value cannot be counted, to follow its name. */
  public String objection(int canonical) {
    String name = alphabet.name().toLowerCase(Locale.ROOT);
    return canonical == BARRIER
        ? "is a barrier in a " + name + " index, and never part of a match"
        : "is not in the " + name + " alphabet";
  }
}
