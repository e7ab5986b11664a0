package io.parikh.internal.index.builder;

import io.parikh.internal.index.text.Folding;
import io.parikh.internal.io.input.Letters;
import io.parikh.internal.io.sequence.AlphabetGuess;
import io.parikh.internal.io.sequence.Reading;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.message.Warnings;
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
  private final Warnings warnings;
  private Alphabet alphabet;
  private String reason = "as requested";
  private String decidedBy = "";
  private Map<Integer, Long> before = Map.of();

  AlphabetChoice(Alphabet requested, Warnings warnings) {
    this.warnings = warnings;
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
  void judge(Source source, Reading reading, Map<Integer, Long> census)
      throws InvalidInputException {
    String name = source.name();
    Map<Integer, Long> own = new HashMap<>(census);
    before.forEach((letter, count) -> own.merge(letter, -count, Long::sum));
    before = census;
    Alphabet needed = open ? infer(name, reading, own) : alphabet;
    Folding folding = new Folding(needed, false);
    if (count(own, letter -> folding.canonical(letter) >= 0) == 0) {
      throw new InvalidInputException(
          name
              + ": the input has no symbols at all"
              + (count(own, letter -> letter != '\n') > 0 ? ", only barriers" : ""));
    }
    if (!open && !(source instanceof Source.OfRecords)) {
      doubt(name, own);
    }
    if (alphabet != Alphabet.AUTO && needed != alphabet) {
      throw Message.of(
              name
                  + " needs the "
                  + title(needed)
                  + " alphabet, but "
                  + decidedBy
                  + " needs "
                  + title(alphabet)
                  + "; build them apart",
              Message.advice(", or choose one with ", Setting.ALPHABET))
          .as(InvalidInputException::new);
    }
    if (alphabet == Alphabet.AUTO) {
      alphabet = needed;
      decidedBy = name;
    }
  }

  /**
   * Warns of an input that is evidently not of the alphabet that was asked for, as a stray file
   * among many may be.
   */
  private void doubt(String name, Map<Integer, Long> own) throws InvalidInputException {
    AlphabetGuess guess = AlphabetGuess.of(name, Reading.of(InputFormat.FASTA), own);
    long letters = count(own, Letters::isAsciiLetter);
    if (alphabet == Alphabet.DNA && !guess.couldBeDna()) {
      warnings.accept(
          name
              + ": indexed as dna, as requested, but it does not look like DNA: "
              + guess.reason());
    } else if (alphabet == Alphabet.PROTEIN
        && letters >= 1000
        && count(own, Letters::isNucleotide) == letters) {
      warnings.accept(
          name + ": indexed as protein, as requested, but it has only the letters ACGTUN");
    }
  }

  private Alphabet infer(String name, Reading reading, Map<Integer, Long> own)
      throws InvalidInputException {
    AlphabetGuess guess = AlphabetGuess.of(name, reading, own).after(alphabet, name);
    if (guess.warning() != null) {
      warnings.warn(guess.warning());
    }
    reason = alphabet == Alphabet.AUTO ? guess.reason() : reason;
    return guess.alphabet();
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
