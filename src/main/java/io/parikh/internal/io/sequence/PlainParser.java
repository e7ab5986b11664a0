package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Characters;
import io.parikh.internal.io.input.Letters;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.InvalidInputException;
import io.parikh.model.LineMode;
import java.io.IOException;

/**
 * Reads an input that has no FASTA or FASTQ headers, as one record or as one record for each line.
 */
final class PlainParser {
  private final Characters in;
  private final RecordSink sink;
  private final String name;
  private final LineMode lines;

  // These detect FASTA below other text, if the format was guessed. They say whether the current
  // line follows a '>' line, and count its characters of each kind.
  private boolean afterHeader;
  private long letters;
  private long capitals;
  private long nucleotides;
  private long others;
  private long spaces;

  /**
   * The number of runs of ASCII letters read so far. They are counted only if the format was
   * guessed.
   */
  private long words;

  private boolean inWord;

  PlainParser(Characters in, RecordSink sink, String name, LineMode lines) {
    this.in = in;
    this.sink = sink;
    this.name = name;
    this.lines = lines;
  }

  /**
   * Reads the whole input, and gives the sink every character as a letter.
   *
   * @param guessed whether the format was guessed, so that a NUL character is refused as binary
   *     data
   * @param mayBeTitled whether, in a guessed format, a FASTA record below other text is refused too
   */
  void text(boolean guessed, boolean mayBeTitled) throws IOException {
    while (beginLine()) {
      long line = in.line();
      boolean header = mayBeTitled && in.peek() == '>';
      int c = in.next();
      for (; c != '\n' && c != Characters.END; c = in.next()) {
        if (guessed) {
          inspect(c);
        }
        sink.letter(c);
      }
      if (guessed) {
        endInspectedLine(line, header);
      }
      if (lines == LineMode.KEEP && in.peek() != Characters.END) {
        sink.letter(c);
      }
    }
  }

  /**
   * Returns the number of words, that is runs of ASCII letters, that were read. They are counted
   * only if the format was guessed.
   */
  long words() {
    return words;
  }

  /**
   * Reads the whole input as DNA or protein, for which {@code parser} drops spaces and position
   * numbers and refuses other signs.
   */
  void sequence(SequenceParser parser) throws IOException {
    while (beginLine()) {
      if (in.peek() == '>') {
        throw titledFasta(in.line());
      }
      parser.sequenceLine(lines != LineMode.SPLIT);
    }
  }

  private boolean beginLine() throws IOException {
    if (in.peek() == Characters.END) {
      return false;
    }
    if (lines == LineMode.SPLIT) {
      sink.begin(name + ":" + in.line(), "");
    } else if (in.line() == 1) {
      sink.begin(name, "");
    }
    return true;
  }

  private void inspect(int c) throws InvalidInputException {
    if (c == 0) {
      throw in.error(Message.of("a NUL character, so this looks like ", Lookalikes.binaryData()));
    }
    words += !inWord && Letters.isAsciiLetter(c) ? 1 : 0;
    inWord = Letters.isAsciiLetter(c);
    if (afterHeader) {
      letters += Letters.isAsciiLetter(c) ? 1 : 0;
      capitals += c >= 'A' && c <= 'Z' ? 1 : 0;
      nucleotides += Letters.isNucleotide(c) ? 1 : 0;
      spaces += c == ' ' ? 1 : 0;
      others += Letters.isResidue(c) || Letters.isLayout(c) ? 0 : 1;
    }
  }

  /**
   * Ends line number {@code line} of a text whose format was guessed. Throws if it is a sequence
   * below a '>' line, as the input is then FASTA with other text above it. Prose below a '>' line
   * is accepted, since '>' also marks quotations.
   *
   * @param header whether the line itself starts with '>'
   */
  private void endInspectedLine(long line, boolean header) throws InvalidInputException {
    boolean sequence =
        10 * nucleotides >= 9 * letters
            || capitals == letters
            || (letters >= 10 && 10 * spaces <= letters);
    if (letters > 0 && others == 0 && sequence) {
      throw titledFasta(line - 1);
    }
    inWord = false;
    afterHeader = header || (afterHeader && letters + others == 0);
    letters = 0;
    capitals = 0;
    nucleotides = 0;
    others = 0;
    spaces = 0;
  }

  private InvalidInputException titledFasta(long line) {
    return in.errorOnLine(
        line,
        Message.of(
            "this looks like FASTA with other text above the first '>'",
            Message.advice(
                    "; use ",
                    Setting.FORMAT_FASTA,
                    " to skip that text, or ",
                    Setting.FORMAT_TEXT,
                    " to index it all")
                .otherwise("; remove that text")));
  }
}
