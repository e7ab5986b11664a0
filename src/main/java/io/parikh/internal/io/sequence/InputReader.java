package io.parikh.internal.io.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.parikh.internal.io.input.ByteSource;
import io.parikh.internal.io.input.Characters;
import io.parikh.internal.io.input.Letters;
import io.parikh.internal.io.input.Parallelism;
import io.parikh.internal.io.input.RandomBytes;
import io.parikh.internal.io.input.Signature;
import io.parikh.internal.io.input.TextBuffers;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.message.Warnings;
import io.parikh.model.Alphabet;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import io.parikh.model.LineMode;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Reads the inputs of a build, one after another and with one set of buffers. It undoes
 * compression, decodes the characters, finds the format, and has the right parser give the records
 * to a sink.
 */
public final class InputReader {
  private final Alphabet alphabet;
  private final InputFormat format;
  private final @Nullable Charset encoding;
  private final LineMode lines;
  private final boolean sequencesOnly;
  private final Warnings warnings;
  private final Parallelism parallelism;
  private final TextBuffers buffers = new TextBuffers();
  private final Queue<Piece> sparePieces = new ArrayDeque<>();
  private boolean skipsEmpty;

  /**
   * Creates a reader.
   *
   * @param encoding the encoding of the characters, or null to find it from the content
   * @param lines what becomes of the line ends of plain text
   * @param sequencesOnly whether to refuse at once an input that has neither the content nor the
   *     name of a sequence file
   */
  public InputReader(
      Alphabet alphabet,
      InputFormat format,
      @Nullable Charset encoding,
      LineMode lines,
      boolean sequencesOnly,
      Warnings warnings,
      Parallelism parallelism) {
    this.alphabet = alphabet;
    this.format = format;
    this.encoding = encoding;
    this.lines = lines;
    this.sequencesOnly = sequencesOnly;
    this.warnings = warnings;
    this.parallelism = parallelism;
  }

  /**
   * Sets whether an empty input gives {@link Reading#EMPTY} and no record. Otherwise it is read as
   * plain text.
   */
  public void skipEmptyInputs(boolean skip) {
    skipsEmpty = skip;
  }

  /**
   * Returns the error for the input {@code name}, which is plain text where an index or a sequence
   * file was wanted.
   */
  public static NotAnIndexException notSequences(String name) {
    return Lookalikes.notSequences(name, null);
  }

  /**
   * Reads {@code stream} to its end, gives its records to {@code sink}, and returns what was seen
   * of its format.
   *
   * @param name what messages call the input
   * @param recordName the name of its record, if it is plain text
   */
  public Reading read(InputStream stream, String name, String recordName, RecordSink sink)
      throws IOException {
    ByteSource raw = new ByteSource(stream, name);
    if (alphabet == Alphabet.BYTES && (format == InputFormat.AUTO || format == InputFormat.TEXT)) {
      readBytes(raw, name, recordName, sink);
      return Reading.of(InputFormat.TEXT);
    }
    try (ByteSource bytes = raw.decompressed(warnings, parallelism)) {
      Signature signature = bytes.signature();
      if (signature == Signature.TWO_BIT
          && (format == InputFormat.AUTO || format == InputFormat.FASTA)) {
        readTwoBit(bytes, name, sink);
        return Reading.of(InputFormat.FASTA);
      }
      if (sequencesOnly && signature == Signature.INDEX) {
        throw new NotAnIndexException(
            name
                + ": not a Parikh index that can be mapped, as it is compressed or comes through a pipe");
      }
      if (sequencesOnly && signature != null) {
        throw Lookalikes.notSequences(name, signature.advice());
      }
      if (signature != null && format != InputFormat.TEXT) {
        throw Message.of(
                name,
                ": this looks like ",
                signature.advice(),
                Message.advice(" (", Setting.ALPHABET_BYTES, " indexes any file as it is)"))
            .as(InvalidInputException::new);
      }
      List<Message> notices = new ArrayList<>();
      PieceStream pieces = new PieceStream(bytes, parallelism, sparePieces);
      Characters in =
          new Characters(
              new ByteSource(pieces, name),
              name,
              alphabet == Alphabet.BYTES ? ISO_8859_1 : encoding,
              Setting.SEQUENCE_ENCODING,
              notices::add,
              buffers);
      if (skipsEmpty && isEmpty(in, name)) {
        return Reading.EMPTY;
      }
      try {
        Reading reading = parse(in, pieces, chooseFormat(in, name), name, recordName, sink);
        // Warnings on the encoding were held back, so that binary data is refused without them.
        notices.forEach(warnings::warn);
        return reading;
      } catch (RecordSink.Refusal e) {
        throw in.error(Message.from(e));
      }
    }
  }

  /**
   * Returns whether {@code in} has no character, or is expected to hold sequences and has only
   * white space.
   */
  private boolean isEmpty(Characters in, String name) {
    boolean sequences =
        sequencesOnly
            || (alphabet != Alphabet.TEXT
                && format != InputFormat.TEXT
                && Lookalikes.isNamedLikeSequences(name));
    return in.headIsWhole() && (sequences ? in.head().isBlank() : in.head().isEmpty());
  }

  private static void readTwoBit(InputStream stream, String name, RecordSink sink)
      throws IOException {
    try (RandomBytes file = sink.hold(stream)) {
      new TwoBitFile(name, file).readAll(sink);
    } catch (RecordSink.Refusal e) {
      throw Message.of(name, ": ", Message.from(e)).as(InvalidInputException::new);
    }
  }

  private InputFormat chooseFormat(Characters in, String name) throws IOException {
    if (format != InputFormat.AUTO) {
      return format;
    }
    if (sequencesOnly
        && FormatSniffer.sniff(in, false) == InputFormat.TEXT
        && !Lookalikes.isNamedLikeSequences(name)) {
      throw Lookalikes.notSequences(name, Lookalikes.inPlaceOfSequences(in.head(), name));
    }
    InputFormat found = FormatSniffer.sniff(in, alphabet != Alphabet.TEXT);
    if (alphabet == Alphabet.TEXT) {
      if (found != InputFormat.TEXT) {
        warnings.warn(
            Message.of(
                name + ": read as plain text, headers included",
                Message.advice(
                    "; ",
                    found == InputFormat.FASTA ? Setting.FORMAT_FASTA : Setting.FORMAT_FASTQ,
                    " reads its records")));
      }
      return InputFormat.TEXT;
    }
    if (FormatSniffer.isBinary(in.head())) {
      throw in.errorOnLine(1, Message.of("this looks like ", Lookalikes.binaryData()));
    }
    return alphabet == Alphabet.AUTO && found == InputFormat.FASTA && Lookalikes.isPadded(in.head())
        ? InputFormat.TEXT
        : found;
  }

  private Reading parse(
      Characters in,
      PieceStream pieces,
      InputFormat found,
      String name,
      String recordName,
      RecordSink sink)
      throws IOException {
    SequenceParser sequences = new SequenceParser(in, pieces, sink, alphabet, warnings);
    if (found != InputFormat.TEXT && lines == LineMode.SPLIT) {
      throw in.errorOnLine(
          1,
          Message.of(
              Setting.SPLIT_LINES,
              " is for plain text, and this is " + found + "; drop it",
              Message.advice(", or add ", Setting.FORMAT_TEXT)));
    }
    if (found == InputFormat.FASTA) {
      sequences.fasta();
    } else if (found == InputFormat.FASTQ) {
      sequences.fastq();
    } else {
      return parsePlain(in, new PlainParser(in, sink, recordName, lines), sequences, name);
    }
    sequences.finish();
    return Reading.of(found);
  }

  private Reading parsePlain(
      Characters in, PlainParser parser, SequenceParser sequences, String name) throws IOException {
    String head = in.head();
    Message doubt =
        format == InputFormat.AUTO && alphabet != Alphabet.TEXT ? Lookalikes.of(head, name) : null;
    boolean residues = alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN;
    boolean named = Lookalikes.isNamedLikeSequences(name);
    if (doubt != null && (residues || named)) {
      throw in.errorOnLine(1, Lookalikes.refusal(doubt));
    }
    if (residues) {
      parser.sequence(sequences);
      return Reading.of(InputFormat.TEXT);
    }
    boolean guessed = alphabet == Alphabet.AUTO && format == InputFormat.AUTO;
    parser.text(guessed, doubt == null);
    return guessed
        ? new Reading(
            InputFormat.TEXT,
            doubt == null ? parser.words() : 0,
            doubt == null ? Lookalikes.ofBare(head) : doubt,
            named)
        : Reading.of(InputFormat.TEXT);
  }

  private void readBytes(ByteSource raw, String name, String recordName, RecordSink sink)
      throws IOException {
    Signature signature = raw.signature();
    if (signature != null && signature.isCompression()) {
      warnings.accept(
          name
              + ": the bytes alphabet indexes this "
              + signature.title()
              + " file as it is; to index its content, unpack it into a pipe");
    }
    if (lines != LineMode.KEEP) {
      new PlainParser(new Characters(raw, name, ISO_8859_1, warnings), sink, recordName, lines)
          .text(false, false);
      return;
    }
    sink.begin(recordName, "");
    byte[] buffer = new byte[1 << 16];
    for (int read = raw.read(buffer); read >= 0; read = raw.read(buffer)) {
      for (int i = 0; i < read; i++) {
        sink.letter(buffer[i] & 0xFF);
      }
    }
  }

  /**
   * Gives {@code sink} one record held in memory. For DNA and protein, white space and digits in
   * {@code letters} are dropped. Otherwise every character is kept, line ends included.
   */
  public void read(String name, CharSequence letters, RecordSink sink) throws IOException {
    if (name.codePointCount(0, name.length()) > SequenceParser.MAX_HEADER) {
      throw new InvalidInputException(
          "record "
              + (sink.records() + 1)
              + ": the name is longer than the limit of "
              + SequenceParser.MAX_HEADER
              + " characters");
    }
    sink.begin(name, "");
    boolean sequence = alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN;
    int at = 0;
    try {
      while (at < letters.length()) {
        int c = Character.codePointAt(letters, at);
        if (!sequence || !Letters.isLayout(c)) {
          sink.letter(c);
        }
        at += Character.charCount(c);
      }
    } catch (RecordSink.Refusal e) {
      throw Message.of("record '" + name + "', index " + at + ": ", Message.from(e))
          .as(InvalidInputException::new);
    }
  }
}
