package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.BulkInputStream;
import io.parikh.internal.io.input.Parallelism;
import io.parikh.internal.work.OrderedWork;
import java.io.IOException;
import java.io.InputStream;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a sequence file, cut into {@link Piece}s that other threads parse ahead. The one
 * reading thread takes each piece in order, either parsed or, as a stream, byte by byte.
 */
final class PieceStream extends BulkInputStream {
  private final InputStream in;
  private final int pieceBytes;
  private final int lookahead;
  private final OrderedWork<Piece> parsing;
  private final Queue<Piece> spare;
  private boolean cutting;
  private boolean fastq;
  private boolean ended;
  private boolean atLineStart = true;

  /**
   * The piece that was cut from the input last. Its array also holds the start of the next piece,
   * from its length up to {@link #filled}.
   */
  private @Nullable Piece last;

  private int filled;

  /** The piece that is being read, of which the stream has given out {@link #consumed} bytes. */
  private @Nullable Piece current;

  private int consumed;

  /**
   * An error that was met while reading ahead. It is thrown only after all bytes before it were
   * read, so that an earlier error in the file is reported first.
   */
  private @Nullable IOException failure;

  /**
   * Passes the bytes of {@code in} on unchanged until {@link #parseAhead} is called.
   *
   * @param spare a pool of unused pieces of the size that {@code parallelism} gives. The stream
   *     takes pieces from it and puts them back, so that the next input can reuse them.
   */
  PieceStream(InputStream in, Parallelism parallelism, Queue<Piece> spare) {
    this.spare = spare;
    this.in = in;
    pieceBytes = parallelism.pieceBytes();
    lookahead = parallelism.lookahead();
    parsing = parallelism.newWork();
  }

  /**
   * Starts to cut the rest of the input into pieces, which are parsed as FASTQ if {@code asFastq},
   * and else as FASTA. Other threads begin on them at once, while the caller parses the bytes that
   * it has read already.
   */
  void parseAhead(boolean asFastq) {
    cutting = true;
    fastq = asFastq;
    cutAhead();
  }

  /**
   * Returns the next piece of the input if a thread has parsed it with success and none of its
   * bytes were read from this stream. Otherwise returns null.
   */
  @Nullable Piece peekPlain() {
    Piece piece = cutting ? current() : null;
    return piece != null && consumed == 0 && piece.isPlain() ? piece : null;
  }

  /** Passes over the bytes of a piece that {@link #peekPlain} returned. */
  void skip(Piece piece) {
    consumed = piece.length;
  }

  /**
   * Reads bytes, but never past the end of a piece, so that the caller can stop there and take the
   * next piece already parsed.
   */
  @Override
  public int read(byte[] target, int from, int count) throws IOException {
    if (!cutting) {
      int read = in.read(target, from, Math.min(count, pieceBytes));
      atLineStart = read > 0 ? target[from + read - 1] == '\n' : atLineStart;
      return read;
    }
    Piece piece = current();
    if (piece == null) {
      if (failure != null) {
        throw failure;
      }
      return -1;
    }
    int read = Math.min(count, piece.length - consumed);
    System.arraycopy(piece.bytes, consumed, target, from, read);
    consumed += read;
    return read;
  }

  /** Returns the piece that holds the next byte, or null at the end of the input. */
  private @Nullable Piece current() {
    if (current == null || consumed == current.length) {
      if (current != null) {
        spare.add(current);
      }
      cutAhead();
      current = parsing.pending() > 0 ? parsing.take() : null;
      consumed = 0;
    }
    return current;
  }

  private void cutAhead() {
    while (parsing.pending() < lookahead && (!ended || (last != null && filled > last.length))) {
      cutNext();
    }
  }

  private void cutNext() {
    Piece piece = spare.isEmpty() ? new Piece(pieceBytes) : spare.remove();
    if (last != null) {
      filled -= last.length;
      System.arraycopy(last.bytes, last.length, piece.bytes, 0, filled);
    }
    fill(piece.bytes);
    piece.length = ended ? filled : fastq ? fastqCut(piece.bytes) : fastaCut(piece.bytes);
    piece.startsLine = atLineStart;
    last = piece;
    if (piece.length > 0) {
      atLineStart = piece.bytes[piece.length - 1] == '\n';
      parsing.submit(() -> piece.parse(fastq));
    }
  }

  private void fill(byte[] bytes) {
    try {
      while (!ended && filled < pieceBytes) {
        int read = in.read(bytes, filled, pieceBytes - filled);
        ended = read < 0;
        filled += Math.max(0, read);
      }
    } catch (IOException e) {
      failure = e;
      ended = true;
    }
  }

  /**
   * Returns how many of the {@link #filled} {@code bytes} of FASTA go into one piece. It ends after
   * the last whole line, but not between a header and the line below it. If there is no such place,
   * it takes them all.
   */
  private int fastaCut(byte[] bytes) {
    int cut = startOfLine(bytes, filled);
    int before = cut > 0 ? startOfLine(bytes, cut - 1) : 0;
    cut = bytes[before] == '>' ? before : cut;
    return cut > 0 ? cut : filled;
  }

  /**
   * Returns how many of the {@link #filled} {@code bytes} of FASTQ go into one piece. It ends
   * before the last line that starts with '@' and has a '+' line two below. A line of qualities may
   * start with '@' too, but has letters two below. A wrong cut only sends the pieces to the slower
   * parser.
   */
  private int fastqCut(byte[] bytes) {
    int twoBelow = filled;
    int oneBelow = filled;
    for (int line = startOfLine(bytes, filled); line > 0; line = startOfLine(bytes, line - 1)) {
      if (twoBelow < filled && bytes[line] == '@' && bytes[twoBelow] == '+') {
        return line;
      }
      twoBelow = oneBelow;
      oneBelow = line;
    }
    return filled;
  }

  /** Returns the index after the last line end before {@code end}, or 0 if there is none. */
  private static int startOfLine(byte[] bytes, int end) {
    int at = end;
    while (at > 0 && bytes[at - 1] != '\n') {
      at--;
    }
    return at;
  }
}
