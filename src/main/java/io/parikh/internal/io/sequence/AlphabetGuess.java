package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Letters;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.Alphabet;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The alphabet that one input needs, from the counts of its letters. docs/inputs.md has the rules.
 *
 * @param reason why, worded for people
 * @param warning what to tell the user if the input is ambiguous, or null
 * @param couldBeDna whether it has no letter against that, so that DNA beside it settles the doubt
 */
public record AlphabetGuess(
    Alphabet alphabet, String reason, @Nullable Message warning, boolean couldBeDna) {
  /** The letters that no nucleotide code uses. */
  private static final String AMINO_ONLY = "EFIJLOPQZ";

  // The fewest letters that show DNA: if nearly all are bases, and if many are ambiguity codes.
  private static final int FEWEST_BASES = 8;
  private static final int FEWEST_CODES = 12;

  /** In text without a header, words that are this long on average are blocks of a sequence. */
  private static final int BLOCK = 6;

  /** So many bases and nothing else are no prose, even in codons. */
  private static final int MANY_BASES = 60;

  private record Census(Map<Integer, Long> counts) {
    long of(IntPredicate wanted) {
      return counts.entrySet().stream()
          .filter(entry -> wanted.test(entry.getKey()))
          .mapToLong(Map.Entry::getValue)
          .sum();
    }

    long of(String capitals) {
      return of(letter -> Letters.isAsciiLetter(letter) && capitals.indexOf(letter & ~0x20) >= 0);
    }

    long letters() {
      return of(Letters::isAsciiLetter);
    }

    long bases() {
      return of(Letters::isNucleotide);
    }

    /** The letters that are not masked with x. */
    long unmasked() {
      return letters() - of("X");
    }

    /** Proteins of few amino acids, such as silk, lack some of the four. */
    boolean hasEveryBase() {
      return Stream.of("A", "C", "G", "TU")
          .allMatch(base -> 25 * of(base) >= unmasked() - of("N") && of(base) > 0);
    }
  }

  /** Throws if the input is named like a sequence file, and is evidently something else. */
  public static AlphabetGuess of(String name, Reading reading, Map<Integer, Long> counts)
      throws InvalidInputException {
    return reading.format() == InputFormat.TEXT
        ? ofText(name, reading, new Census(counts))
        : ofRecords(name, new Census(counts));
  }

  private static AlphabetGuess ofRecords(String name, Census census) {
    long letters = census.letters();
    long bases = census.bases();
    long unmasked = census.unmasked();
    long amino = census.of(AMINO_ONLY);
    String share =
        100 * bases / Math.max(1, letters) + "% of the letters of " + name + " are ACGTUN";
    if (5 * bases >= 4 * letters) {
      return new AlphabetGuess(
          Alphabet.DNA,
          share,
          amino > 1 && 50 * amino >= letters
              ? Message.of(
                  name
                      + ": read as dna, as "
                      + share
                      + ", but it has letters such as E, F, I, L, P or Q",
                  Message.advice("; if it is protein, use ", Setting.ALPHABET_PROTEIN))
              : null,
          true);
    }
    // A stray letter in a long consensus does not make it protein.
    boolean codes = 2000 * amino <= unmasked;
    if (codes
        && ((unmasked >= FEWEST_BASES && 10 * bases >= 9 * unmasked)
            || (unmasked >= FEWEST_CODES && 3 * bases >= unmasked && census.hasEveryBase()))) {
      return new AlphabetGuess(
          Alphabet.DNA, share + ", and the rest are ambiguity codes or X", null, true);
    }
    return new AlphabetGuess(
        Alphabet.PROTEIN,
        share + ", under the 80% of DNA",
        codes && 3 * bases >= unmasked && bases > 0
            ? Message.of(
                name
                    + ": read as protein, but all its letters are nucleotide codes too, and it is too short or too plain to tell",
                Message.advice(
                    "; choose with ", Setting.ALPHABET_DNA, " or ", Setting.ALPHABET_PROTEIN))
            : null,
        codes);
  }

  private static AlphabetGuess ofText(String name, Reading reading, Census census)
      throws InvalidInputException {
    long bases = census.bases();
    if (bases == census.of(letter -> letter != '\n')) {
      return new AlphabetGuess(Alphabet.DNA, name + " has only the letters ACGTUN", null, true);
    }
    long unmasked = census.unmasked();
    boolean laidOut =
        reading.words() > 0
            && census.of(AMINO_ONLY) == 0
            && census.of(
                    letter ->
                        !Letters.isAsciiLetter(letter)
                            && !Letters.isLayout(letter)
                            && letter != '-'
                            && letter != '/')
                == 0
            && census.of(Character::isDigit) <= unmasked;
    boolean blocks =
        census.letters() >= BLOCK * reading.words()
            && (bases == unmasked
                ? bases >= FEWEST_BASES
                : unmasked >= FEWEST_CODES && 2 * bases >= unmasked && census.hasEveryBase());
    if (laidOut
        && (blocks
            || (bases == unmasked
                && bases >= MANY_BASES
                && census.hasEveryBase()
                && census.letters() >= 2.95 * reading.words()
                && census.of(Character::isLowerCase) % bases == 0))) {
      return new AlphabetGuess(
          Alphabet.DNA, name + " has only nucleotide codes, spaces and numbers", null, true);
    }
    if (reading.doubt() != null && reading.namedLikeSequences()) {
      throw Message.of(name, ": ", Lookalikes.refusal(reading.doubt()))
          .as(InvalidInputException::new);
    }
    return new AlphabetGuess(
        Alphabet.TEXT,
        name + " is not FASTA or FASTQ, and has more than the letters ACGTUN",
        reading.doubt() == null
            ? null
            : Message.of(
                name,
                ": indexed as text, but it looks like ",
                reading.doubt(),
                Message.advice(" (", Setting.FORMAT_TEXT, " says that text is meant)")),
        false);
  }
}
