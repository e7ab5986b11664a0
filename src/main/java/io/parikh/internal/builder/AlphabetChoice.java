package io.parikh.internal.builder;

import io.parikh.internal.input.Letters;
import io.parikh.internal.text.Folding;
import io.parikh.model.Alphabet;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;

/** Settles the alphabet from the letters of each input, and refuses inputs that disagree. */
final class AlphabetChoice {
  private final boolean open;
  private Alphabet alphabet;
  private String reason = "as requested";
  private String decidedBy = "";
  private Map<Integer, Long> before = Map.of();

  AlphabetChoice(Alphabet requested) {
    alphabet = requested;
    open = requested == Alphabet.AUTO;
  }

  Alphabet alphabet() {
    return alphabet;
  }

  String reason() {
    return reason;
  }

  /** Judges the input just read, given the counts of all letters so far. */
  void judge(String name, InputFormat format, Map<Integer, Long> census)
      throws InvalidInputException {
    Map<Integer, Long> own = new HashMap<>(census);
    before.forEach((letter, count) -> own.merge(letter, -count, Long::sum));
    before = census;
    Alphabet needed = open ? infer(name, format, own) : alphabet;
    Folding folding = new Folding(needed, false);
    if (count(own, letter -> folding.canonical(letter) >= 0) == 0) {
      throw new InvalidInputException(
          name
              + ": the input has no symbols at all"
              + (count(own, letter -> letter != '\n') > 0 ? ", only barriers" : ""));
    }
    if (alphabet != Alphabet.AUTO && needed != alphabet) {
      throw new InvalidInputException(
          name
              + " needs the "
              + title(needed)
              + " alphabet, but "
              + decidedBy
              + " needs "
              + title(alphabet)
              + "; build them apart, or choose one with --alphabet");
    }
    if (alphabet == Alphabet.AUTO) {
      alphabet = needed;
      decidedBy = name;
    }
  }

  private Alphabet infer(String name, InputFormat format, Map<Integer, Long> own) {
    long nucleotides = count(own, Letters::isNucleotide);
    boolean dna;
    String why;
    if (format == InputFormat.TEXT) {
      dna = nucleotides == count(own, letter -> letter != '\n');
      why =
          name
              + (dna
                  ? " has only the letters ACGTUN"
                  : " is not FASTA or FASTQ, and has more than the letters ACGTUN");
    } else {
      long letters = count(own, Letters::isAsciiLetter);
      dna = 5 * nucleotides >= 4 * letters;
      why =
          100 * nucleotides / Math.max(1, letters)
              + "% of the letters of "
              + name
              + " are ACGTUN"
              + (dna ? "" : ", under the 80% of DNA");
    }
    reason = alphabet == Alphabet.AUTO ? why : reason;
    return dna ? Alphabet.DNA : format == InputFormat.TEXT ? Alphabet.TEXT : Alphabet.PROTEIN;
  }

  private static long count(Map<Integer, Long> census, IntPredicate wanted) {
    return census.entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  private static String title(Alphabet alphabet) {
    return alphabet.name().toLowerCase(Locale.ROOT);
  }
}
