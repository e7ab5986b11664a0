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
 * The alphabet that one input seems to need, judged by how often each letter occurs in it. The
 * table "Alphabets" in docs/inputs.md states the rules.
 *
 * @param reason why this alphabet was chosen, worded for the user
 * @param warning what to tell the user if the input is ambiguous, or null
 * @param couldBeDna whether the letters would also do for DNA, so that the input is read as DNA if
 *     an earlier input was
 */
public record AlphabetGuess(
    Alphabet alphabet, String reason, @Nullable Message warning, boolean couldBeDna) {
  /** The letters that stand for an amino acid but for no base or IUPAC ambiguity code. */
  private static final String AMINO_ONLY = "EFIJLOPQZ";

  /** An input of nearly all bases and a few ambiguity codes needs this many letters to be DNA. */
  private static final int FEWEST_BASES = 8;

  /** An input with many ambiguity codes needs this many letters to be DNA. */
  private static final int FEWEST_CODES = 12;

  /**
   * A text without FASTA headers may be a sequence written in spaced groups, as in GenBank, if its
   * words average at least this many letters.
   */
  private static final int BLOCK = 6;

  /**
   * A text of at least this many bases and no other letter may be DNA even if it is written in
   * words of three (codons).
   */
  private static final int MANY_BASES = 60;

  /** How often each character occurs in the input, by its code point. */
  private record Census(Map<Integer, Long> counts) {
    long of(IntPredicate wanted) {
      return count(counts, wanted);
    }

    /** Returns how many of the input's letters are among {@code capitals}, in either case. */
    long of(String capitals) {
      return of(letter -> Letters.isAsciiLetter(letter) && capitals.indexOf(letter & ~0x20) >= 0);
    }

    long letters() {
      return of(Letters::isAsciiLetter);
    }

    long bases() {
      return of(Letters::isNucleotide);
    }

    /** Returns the number of letters other than X, which masks repeats in DNA and protein alike. */
    long unmasked() {
      return letters() - of("X");
    }

    /**
     * Whether A, C, G and T or U each make up at least 4% of the letters other than N and X. A
     * protein of few amino acids, such as silk, fails this.
     */
    boolean hasEveryBase() {
      return Stream.of("A", "C", "G", "TU")
          .allMatch(base -> 25 * of(base) >= unmasked() - of("N") && of(base) > 0);
    }
  }

  /**
   * Guesses the alphabet of the input {@code name} from its content alone.
   *
   * @param reading what the parser saw of the input besides its letters
   * @param counts how often each character occurs in the input, by code point
   * @throws InvalidInputException if it is named like a sequence file but evidently is none
   */
  public static AlphabetGuess of(String name, Reading reading, Map<Integer, Long> counts)
      throws InvalidInputException {
    return reading.format() == InputFormat.TEXT
        ? ofText(name, reading, new Census(counts))
        : ofRecords(name, new Census(counts));
  }

  /**
   * Returns this guess adjusted to the earlier inputs of a build. An input that could be DNA is DNA
   * if they are, and a warning of ambiguity is dropped if they settle it. A warning is added if the
   * file's suffix, such as {@code .faa}, names another alphabet.
   *
   * @param earlier the alphabet of the inputs before this one, or {@code AUTO} for the first
   * @param name the name of the input
   */
  public AlphabetGuess after(Alphabet earlier, String name) {
    Alphabet taken = earlier == Alphabet.DNA && couldBeDna ? Alphabet.DNA : alphabet;
    Alphabet promised = Suffixes.alphabetOf(name);
    Message doubt = earlier == Alphabet.AUTO || taken == Alphabet.TEXT ? warning : null;
    if (taken == Alphabet.DNA && promised == Alphabet.PROTEIN) {
      doubt =
          Message.of(
              name + ": read as dna by its letters, but its suffix says protein",
              Message.advice(
                  "; choose with ", Setting.ALPHABET_PROTEIN, " or ", Setting.ALPHABET_DNA));
    } else if (taken == Alphabet.PROTEIN && promised == Alphabet.DNA) {
      doubt =
          Message.of(
              name + ": read as protein by its letters, but its suffix says dna",
              Message.advice(
                  "; choose with ", Setting.ALPHABET_DNA, " or ", Setting.ALPHABET_PROTEIN));
    }
    return new AlphabetGuess(taken, reason, doubt, couldBeDna);
  }

  /** Returns the sum of those {@code counts} whose code points {@code wanted} accepts. */
  public static long count(Map<Integer, Long> counts, IntPredicate wanted) {
    long sum = 0;
    for (Map.Entry<Integer, Long> entry : counts.entrySet()) {
      sum += wanted.test(entry.getKey()) ? entry.getValue() : 0;
    }
    return sum;
  }

  /** Chooses between DNA and protein for the FASTA, FASTQ or 2bit input {@code name}. */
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
    // One letter in 2,000 may be valid only in protein, as a long DNA consensus may have a stray
    // one.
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

  /**
   * Chooses between DNA and text for the input {@code name}, which has no FASTA or FASTQ headers.
   */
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
                // The bases are all in upper case or all in lower case.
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
