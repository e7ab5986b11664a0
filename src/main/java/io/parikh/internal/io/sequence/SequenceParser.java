package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Characters;
import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.input.Letters;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.message.Warnings;
import io.parikh.model.Alphabet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Parses FASTA and FASTQ character by character, in all their variants, and reports their errors.
 * Other threads parse the input ahead in {@link Piece}s. Whenever this parser reaches the start of
 * a piece in which they met nothing unusual, it uses their result and skips those bytes.
 */
final class SequenceParser {
  static final int MAX_HEADER = 1 << 20;

  private final Characters in;
  private final PieceStream pieces;
  private final RecordSink sink;
  private final Alphabet alphabet;
  private final Warnings warnings;
  private final Characters.RunTaker runs;
  private final Findings nameless = new Findings();

  /** Whether the letters are read as DNA or protein, and not as text or bytes. */
  private final boolean residues;

  /**
   * Whether to stop in the middle of a line of letters where a piece that another thread has parsed
   * continues it. A FASTA line may be a whole chromosome.
   */
  private boolean leavesLines;

  SequenceParser(
      Characters in, PieceStream pieces, RecordSink sink, Alphabet alphabet, Warnings warnings) {
    this.in = in;
    this.pieces = pieces;
    this.sink = sink;
    runs = sink::letters;
    this.alphabet = alphabet;
    residues = alphabet != Alphabet.TEXT && alphabet != Alphabet.BYTES;
    this.warnings = warnings;
  }

  void fasta() throws IOException {
    boolean inRecord = false;
    boolean warned = false;
    boolean peff = FormatSniffer.isPeff(in.head());
    Findings messages = new Findings();
    leavesLines = residues && !in.headIsWhole();
    if (leavesLines) {
      pieces.parseAhead(false);
    }
    while (true) {
      if (inRecord && takePlainPieces() && !in.isAtLineStart()) {
        restOfSequenceLine(1, true);
        continue;
      }
      if (lineStart() == Characters.END) {
        break;
      }
      if (residues || !inRecord) {
        skipSpaces();
      }
      int first = in.peek();
      if (first == '>') {
        header();
        inRecord = true;
        String phrase = residues ? in.peekPhrase(FormatSniffer.LONGEST_MESSAGE) : "";
        if (FormatSniffer.isExportMessage(phrase)) {
          messages.add("line " + in.line() + ": " + phrase.strip());
          in.skipLine();
        }
      } else if (first == ';' || (first == '#' && peff)) {
        in.skipLine();
      } else if (inRecord) {
        sequenceLine(true);
      } else if (skipSpaces() && !warned) {
        warnings.accept(in.place(in.line()) + ": text above the first '>' is ignored");
        warned = true;
      } else {
        in.skipLine();
      }
    }
    if (messages.count() > 0) {
      warnings.accept(
          in.name()
              + ": left empty "
              + messages.summary(
                  "record with a message for a sequence", "records with a message for a sequence"));
    }
  }

  void fastq() throws IOException {
    if (residues && !in.headIsWhole()) {
      pieces.parseAhead(true);
    }
    for (; skipBlankLines(); takePlainPieces()) {
      long line = in.line();
      if (in.peek() != '@') {
        throw in.errorOnLine(
            line,
            Message.of(
                "expected '@' at the start of a FASTQ record",
                Message.advice("; if this is not FASTQ, say so with ", Setting.FORMAT)));
      }
      header();
      long bases = 0;
      for (int first = lineStart(); first != '+'; first = lineStart()) {
        if (first == Characters.END || first == '@') {
          throw in.errorOnLine(
              line,
              Message.of(
                  "the FASTQ record is truncated: it has no '+' line",
                  Message.advice("; if this is not FASTQ, say so with ", Setting.FORMAT)));
        }
        bases += sequenceLine(true);
      }
      in.skipLine();
      long qualities = 0;
      while (qualities < bases && in.peek() != Characters.END) {
        qualities += in.countVisible();
      }
      if (qualities != bases) {
        throw in.errorOnLine(
            line,
            "the FASTQ record has "
                + bases
                + " bases but "
                + (qualities < bases
                    ? "is truncated after " + qualities + " qualities"
                    : "a different number of qualities"));
      }
    }
  }

  /** Gives one warning for all headers that had no name. Call it after the last record. */
  void finish() {
    if (nameless.count() > 0) {
      warnings.accept(
          in.name()
              + ": numbered "
              + nameless.summary("record without a name", "records without a name"));
    }
  }

  /**
   * Gives the sink the consecutive pieces of input, from the current position on, that other
   * threads have parsed with success. Returns whether there were any.
   */
  private boolean takePlainPieces() throws IOException {
    boolean any = false;
    for (Piece piece = nextPlainPiece(); piece != null; piece = nextPlainPiece()) {
      piece.passTo(sink);
      in.passOver(piece.length, piece.lineEnds(), piece.bytesInLastLine());
      pieces.skip(piece);
      any = true;
    }
    return any;
  }

  private @Nullable Piece nextPlainPiece() {
    return in.isDrained() ? pieces.peekPlain() : null;
  }

  /**
   * Skips any byte-order marks at the start of a line, and returns its first character without
   * consuming it.
   */
  private int lineStart() throws IOException {
    in.skipByteOrderMarks();
    return in.peek();
  }

  /** Skips white space up to the line end, and returns whether the line has anything else. */
  private boolean skipSpaces() throws IOException {
    while (in.peek() != '\n' && (Characters.isSpace(in.peek()) || in.peek() == 0x1A)) {
      in.next();
    }
    return in.peek() != '\n' && in.peek() != Characters.END;
  }

  private boolean skipBlankLines() throws IOException {
    while (!skipSpaces()) {
      if (in.next() == Characters.END) {
        return false;
      }
    }
    return true;
  }

  private void header() throws IOException {
    long line = in.line();
    in.next();
    skipSpaces();
    Header header = Header.of(in.restOfLine(MAX_HEADER, "the header"));
    String name = header.name();
    if (name.isEmpty()) {
      name = Long.toString(sink.records() + 1);
      nameless.add("line " + line + ", named " + name);
    }
    sink.begin(name, header.description());
  }

  /**
   * Reads one line of a sequence, gives its letters to the sink, and returns their number.
   *
   * @param joinLines whether it may go on through the next lines, while they start with a letter
   */
  long sequenceLine(boolean joinLines) throws IOException {
    return restOfSequenceLine(0, joinLines);
  }

  /**
   * Gives the sink the remaining letters of a line that has had {@code before} letters already, and
   * returns {@code before} plus their number. {@code joinLines} is as in {@link #sequenceLine}.
   */
  private long restOfSequenceLine(long before, boolean joinLines) throws IOException {
    long letters = before + in.offer(runs, joinLines);
    while (!(leavesLines && letters > 0 && nextPlainPiece() != null)) {
      int c = in.next();
      if (c == '\n' || c == Characters.END) {
        break;
      }
      if (Letters.isAsciiLetter(c) || isSymbol(c, letters)) {
        sink.letter(c);
        letters += 1 + in.offer(runs, joinLines);
      }
    }
    return letters;
  }

  /**
   * Returns whether the character {@code c}, which follows {@code before} letters in its line,
   * belongs to the sequence or is dropped. Throws if it may not stand in a sequence.
   */
  private boolean isSymbol(int c, long before) throws IOException {
    if (!residues) {
      return !Character.isWhitespace(c);
    }
    if (Letters.isLayout(c)) {
      return false;
    }
    if (c == '/' && before == 0 && in.peek() == '/') {
      // A sequence that was pasted from a GenBank record ends with the line "//", which is dropped.
      in.next();
      return false;
    }
    if (!Letters.isMissing(c) && (!Letters.isResidue(c) || (c > 127 && alphabet != Alphabet.DNA))) {
      throw in.error(
          Message.of(Letters.describe(c), " cannot be part of a sequence", Lookalikes.causeOf(c)));
    }
    return true;
  }
}
