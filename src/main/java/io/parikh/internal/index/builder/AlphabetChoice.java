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

/** Settles the alphabet from the letters of each input, and refuses inputs that disagree. */
final class AlphabetChoice {
  /** Why the inputs cannot make one index, where no single input is at fault. */
  enum Outcome {
    /** The inputs so far can make one index, or one input has an error of its own. */
    NONE,
    /** An input needs another alphabet than those before it. */
    DISAGREEMENT,
    /** All inputs are empty. */
    NO_LETTERS,
    /** The inputs have only barriers, such as N, and no letter that can be counted. */
    ONLY_BARRIERS
  }

  /** Whether the user left the alphabet to be guessed from the inputs. */
  private final boolean open;

  private final boolean amongOthers;
  private final boolean separateFiles;
  private final Warnings warnings;
  private Alphabet alphabet;
  private String reason = "as requested";
  private String decidedBy = "";

  /** The count of each letter, by code point, in all inputs that were judged so far. */
  private Map<Integer, Long> before = Map.of();

  private int accepted;
  private boolean anySymbols;
  private Outcome outcome = Outcome.NONE;

  AlphabetChoice(BuildSettings settings, Warnings warnings) {
    this.warnings = warnings;
    alphabet = settings.alphabet;
    open = alphabet == Alphabet.AUTO;
    amongOthers = settings.amongOthers;
    separateFiles = settings.separateFiles;
  }

  /** Returns the error for several inputs of which none has a symbol. */
  static InvalidInputException noSymbols() {
    return new InvalidInputException("none of the inputs has any symbols");
  }

  Outcome outcome() {
    return outcome;
  }

  /** Returns how many inputs {@link #judge} has accepted. */
  int accepted() {
    return accepted;
  }

  Alphabet alphabet() {
    return alphabet;
  }

  String reason() {
    return reason;
  }

  /**
   * Chooses the alphabet from the input {@code source} that was just read, or checks it against the
   * one chosen before. {@code census} has the count of each letter in all inputs so far.
   */
  void judge(Source source, Reading reading, Map<Integer, Long> census)
      throws InvalidInputException {
    String name = source.name();
    Map<Integer, Long> own = sinceLastInput(census);
    AlphabetGuess guess =
        open
            ? AlphabetGuess.of(name, reading, own)
                .after(separateFiles ? Alphabet.AUTO : alphabet, name)
            : null;
    Alphabet needed = guess == null ? alphabet : guess.alphabet();
    Folding folding = new Folding(needed, false);
    if (AlphabetGuess.count(own, letter -> folding.canonical(letter) >= 0) == 0) {
      String fault =
          name
              + ": the input has no symbols at all"
              + (AlphabetGuess.count(own, letter -> letter != '\n') > 0 ? ", only barriers" : "");
      if (!amongOthers) {
        throw new InvalidInputException(fault);
      }
      warnings.accept(fault);
      accepted++;
      return;
    }
    if (guess != null && guess.warning() != null) {
      warnings.warn(guess.warning());
    }
    if (!open && !(source instanceof Source.OfRecords)) {
      doubt(name, own);
    }
    if (alphabet != Alphabet.AUTO && needed != alphabet) {
      outcome = Outcome.DISAGREEMENT;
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
    if (guess != null && alphabet == Alphabet.AUTO) {
      alphabet = needed;
      reason = guess.reason();
      decidedBy = name;
    }
    anySymbols = true;
    accepted++;
  }

  /** Throws if none of the inputs had any symbols. Call it after the last input. */
  void finish() throws InvalidInputException {
    if (accepted > 0 && !anySymbols) {
      outcome =
          AlphabetGuess.count(before, letter -> letter != '\n') > 0
              ? Outcome.ONLY_BARRIERS
              : Outcome.NO_LETTERS;
      throw noSymbols();
    }
  }

  /**
   * Returns the letter counts of the latest input alone: {@code census}, which counts all inputs so
   * far, less the census of the previous call.
   */
  private Map<Integer, Long> sinceLastInput(Map<Integer, Long> census) {
    Map<Integer, Long> own = new HashMap<>();
    for (Map.Entry<Integer, Long> entry : census.entrySet()) {
      long count = entry.getValue() - before.getOrDefault(entry.getKey(), 0L);
      if (count > 0) {
        own.put(entry.getKey(), count);
      }
    }
    before = census;
    return own;
  }

  /**
   * Warns if the input {@code name}, whose letter counts are {@code own}, is evidently not of the
   * alphabet that the user asked for, as a stray file among many may be.
   */
  private void doubt(String name, Map<Integer, Long> own) throws InvalidInputException {
    AlphabetGuess guess = AlphabetGuess.of(name, Reading.of(InputFormat.FASTA), own);
    long letters = AlphabetGuess.count(own, Letters::isAsciiLetter);
    if (alphabet == Alphabet.DNA && !guess.couldBeDna()) {
      warnings.accept(
          name
              + ": indexed as dna, as requested, but it does not look like DNA: "
              + guess.reason());
    } else if (alphabet == Alphabet.PROTEIN
        && letters >= 1000
        && AlphabetGuess.count(own, Letters::isNucleotide) == letters) {
      warnings.accept(
          name + ": indexed as protein, as requested, but it has only the letters ACGTUN");
    }
  }

  private static String title(Alphabet alphabet) {
    return alphabet.name().toLowerCase(Locale.ROOT);
  }
}
