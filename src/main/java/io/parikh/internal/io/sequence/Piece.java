package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Characters.RunTaker;
import io.parikh.internal.io.input.Letters;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A chunk of a FASTA or FASTQ file, which any thread can parse without knowing what came before.
 *
 * <p>It accepts only what is <i>plain</i>: named headers in ASCII, lines of letters and gap signs,
 * LF or CRLF, and FASTQ records of four lines. It gives up on anything else, and {@link
 * SequenceParser} then reads its bytes. So all errors and warnings come from that class, in the
 * order of the file.
 */
final class Piece {
  private static final long ONES = 0x0101010101010101L;
  private static final long SIGNS = 0x8080808080808080L;

  /**
   * What the parsing methods return in place of an index when they meet something that only {@link
   * SequenceParser} can handle.
   */
  private static final int NOT_PLAIN = -1;

  final byte[] bytes;

  /** The number of {@link #bytes} that belong to the piece. */
  int length;

  /** Whether the first byte of the piece starts a line, rather than continuing a long one. */
  boolean startsLine;

  private final ByteBuffer words;
  private final LetterBlock block = new LetterBlock();

  /**
   * For each header, four indexes into {@link #bytes}: the start and the end of its name, and of
   * its description.
   */
  private int[] headers = new int[64];

  private int headerFields;
  private int lineEnds;
  private int lastLineStart;
  private boolean plain;

  Piece(int capacity) {
    bytes = new byte[capacity + RunTaker.OVERREAD];
    words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Parses the bytes as FASTQ if {@code fastq}, and else as FASTA, and returns this piece. */
  Piece parse(boolean fastq) {
    block.clear();
    headerFields = 0;
    lineEnds = 0;
    lastLineStart = 0;
    int at = 0;
    while (at >= 0 && at < length) {
      at = fastq ? fastqRecord(at) : bytes[at] == '>' ? fastaHeader(at) : sequenceLines(at);
    }
    plain = at == length;
    block.finish();
    return this;
  }

  /** Returns whether the last parse understood every byte. */
  boolean isPlain() {
    return plain;
  }

  int lineEnds() {
    return lineEnds;
  }

  /** Returns the number of bytes after the last line end, or all of them if there is none. */
  int bytesInLastLine() {
    return length - lastLineStart;
  }

  /** Gives the parsed headers and letters to {@code sink}. Call it only if {@link #isPlain}. */
  void passTo(RecordSink sink) throws IOException {
    sink.add(block, bytes, headers, headerFields / 4);
  }

  /**
   * Parses the FASTA header at index {@code from}, and returns the start of the next line, or
   * {@link #NOT_PLAIN}. That line may be a server's message such as "Sequence unavailable", so the
   * piece must hold enough of it to rule that out.
   */
  private int fastaHeader(int from) {
    int next = from == lastLineStart && (from > 0 || startsLine) ? header(from) : NOT_PLAIN;
    if (next < 0 || next == length || bytes[next] == '>') {
      return NOT_PLAIN;
    }
    return length - next > FormatSniffer.LONGEST_MESSAGE || bytes[length - 1] == '\n'
        ? next
        : NOT_PLAIN;
  }

  /**
   * Parses one or more lines of FASTA letters, or part of one, from index {@code from} on. Returns
   * the index at which it stopped, or {@link #NOT_PLAIN}.
   */
  private int sequenceLines(int from) {
    // At most 4,096 bytes a call, so that the JIT can swap in a better compiled loop between calls.
    int at = block.addBaseLines(words, from, Math.min(length, from + 4096));
    if (block.bases().lineEnds > 0) {
      lineEnds += block.bases().lineEnds;
      block.bases().lineEnds = 0;
      for (lastLineStart = at; bytes[lastLineStart - 1] != '\n'; ) {
        lastLineStart--;
      }
    }
    at = block.addLetters(words, at, length);
    if (at == length || bytes[at] == '>') {
      return at;
    }
    if (Letters.isResidue(bytes[at]) || Letters.isMissing(bytes[at])) {
      block.add(bytes[at]);
      return at + 1;
    }
    return endLine(at);
  }

  /**
   * Parses the four lines of the FASTQ record at index {@code from}, and returns where the next
   * record starts, or {@link #NOT_PLAIN}.
   */
  private int fastqRecord(int from) {
    int sequence = bytes[from] == '@' ? header(from) : NOT_PLAIN;
    if (sequence < 0) {
      return NOT_PLAIN;
    }
    int end = block.addLetters(words, sequence, length);
    int plus = endLine(end);
    if (end == sequence || plus < 0 || plus == length || bytes[plus] != '+') {
      return NOT_PLAIN;
    }
    int qualities = endLine(endOfText(plus));
    int qualitiesEnd = qualities + end - sequence;
    return qualities >= 0 && qualitiesEnd < length && endOfVisible(qualities) == qualitiesEnd
        ? endLine(qualitiesEnd)
        : NOT_PLAIN;
  }

  /**
   * Parses the header whose '>' or '@' is at index {@code from}, and returns the start of the next
   * line, or {@link #NOT_PLAIN}.
   */
  private int header(int from) {
    int nameEnd = endOfVisible(from + 1);
    int end = endOfText(nameEnd);
    if (nameEnd == from + 1) {
      return NOT_PLAIN;
    }
    int description = nameEnd;
    int descriptionEnd = end;
    while (description < end && bytes[description] <= ' ') {
      description++;
    }
    while (descriptionEnd > description && bytes[descriptionEnd - 1] <= ' ') {
      descriptionEnd--;
    }
    if (headerFields == headers.length) {
      headers = Arrays.copyOf(headers, 2 * headerFields);
    }
    headers[headerFields++] = from + 1;
    headers[headerFields++] = nameEnd;
    headers[headerFields++] = description;
    headers[headerFields++] = descriptionEnd;
    block.beginRecord();
    return endLine(end);
  }

  /**
   * Returns the first index from {@code from} on that holds a space, a control character or a byte
   * beyond ASCII, or else {@link #length}.
   */
  private int endOfVisible(int from) {
    return firstBelow(from, '!');
  }

  /**
   * Returns the first index from {@code from} on that holds a control character other than tab or a
   * byte beyond ASCII, or else {@link #length}.
   */
  private int endOfText(int from) {
    int at = firstBelow(from, ' ');
    while (at < length && bytes[at] == '\t') {
      at = firstBelow(at + 1, ' ');
    }
    return at;
  }

  /**
   * Returns the first index from {@code from} on whose byte is below {@code least} or not ASCII, or
   * else {@link #length}.
   */
  private int firstBelow(int from, char least) {
    for (int at = from; at < length; at += 8) {
      long eight = words.getLong(at);
      long found = ((eight - least * ONES) | eight) & SIGNS;
      if (found != 0) {
        return Math.min(length, at + (Long.numberOfTrailingZeros(found) >>> 3));
      }
    }
    return length;
  }

  /**
   * Consumes the LF or CRLF at index {@code from}, and returns the index after it, or {@link
   * #NOT_PLAIN} if there is none.
   */
  private int endLine(int from) {
    int at = from < length && bytes[from] == '\r' ? from + 1 : from;
    if (at == length || bytes[at] != '\n') {
      return NOT_PLAIN;
    }
    lineEnds++;
    lastLineStart = at + 1;
    return lastLineStart;
  }
}
