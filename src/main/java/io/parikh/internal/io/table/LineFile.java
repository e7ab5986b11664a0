package io.parikh.internal.io.table;

import io.parikh.internal.io.input.ByteSource;
import io.parikh.internal.io.input.Characters;
import io.parikh.internal.io.input.Signature;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.message.Warnings;
import io.parikh.model.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every line of a text file, decompressed and decoded, with ways to look ahead and to go back. */
final class LineFile implements Closeable {
  /** How many consumed lines may pile up in {@link #buffered} before they are dropped. */
  private static final int MOST_CONSUMED = 4096;

  /** Roughly the bytes that a buffered line takes beside its characters. */
  private static final int LINE_OVERHEAD = 64;

  private final ByteSource bytes;
  private final Characters in;

  /** The lines that were peeked at, or read since {@link #mark}. */
  private final List<Line> buffered = new ArrayList<>();

  /** The index in {@link #buffered} of the line that {@link #next} returns. */
  private int cursor;

  /** Whether {@link #reset} will go back to the start of {@link #buffered}. */
  private boolean marked;

  /** The estimated bytes of heap of the lines consumed since {@link #mark}. */
  private long markedWeight;

  /**
   * Starts to read {@code stream}, which messages call {@code name}.
   *
   * @param encoding null to detect it
   * @throws InvalidInputException if the first bytes are those of a binary format
   */
  LineFile(InputStream stream, String name, @Nullable Charset encoding, Warnings warnings)
      throws IOException {
    bytes = new ByteSource(stream, name).decompressed(warnings);
    try {
      Signature signature = bytes.signature();
      // A Picard interval list starts as a SAM file does.
      if (signature != null && signature != Signature.SAM) {
        throw Message.of(name, ": this looks like ", signature.advice())
            .as(InvalidInputException::new);
      }
      in = new Characters(bytes, name, encoding, warnings);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /**
   * Returns roughly the bytes of heap that {@code line} takes, to limit how far a reader looks
   * ahead.
   */
  static int weight(Line line) {
    return line.text().length() + LINE_OVERHEAD;
  }

  /** Consumes and returns the next line, or returns null at the end of the file. */
  @Nullable Line next() throws IOException {
    if (!marked) {
      if (cursor > 0 && (cursor == buffered.size() || cursor >= MOST_CONSUMED)) {
        dropConsumed();
      }
      if (buffered.isEmpty()) {
        return read();
      }
    }
    Line line = peek(0);
    if (line != null) {
      cursor++;
      markedWeight += weight(line);
    }
    return line;
  }

  /**
   * Returns a line ahead without consuming it: the next for an {@code offset} of 0, the one after
   * it for 1, and so on. Returns null past the end of the file.
   */
  @Nullable Line peek(int offset) throws IOException {
    while (buffered.size() <= cursor + offset) {
      Line line = read();
      if (line == null) {
        return null;
      }
      buffered.add(line);
    }
    return buffered.get(cursor + offset);
  }

  /** Keeps the lines from here on, so that {@link #reset} can return to this place. */
  void mark() {
    dropConsumed();
    marked = true;
    markedWeight = 0;
  }

  /**
   * Returns the estimated bytes of heap of the lines consumed since {@link #mark}, which are kept
   * for {@link #reset}.
   */
  long markedWeight() {
    return markedWeight;
  }

  /** Returns to the place of the last {@link #mark}, and forgets the mark. */
  void reset() {
    cursor = 0;
    marked = false;
  }

  private void dropConsumed() {
    if (cursor > 0) {
      buffered.subList(0, cursor).clear();
      cursor = 0;
    }
  }

  private @Nullable Line read() throws IOException {
    if (in.peek() == Characters.END) {
      return null;
    }
    in.skipByteOrderMarks();
    Line line = new Line(in.line(), in.restOfLine(TableFile.MAX_LINE, "the line"));
    if (line.text().indexOf(0) >= 0) {
      throw error(
          line,
          Message.of(
              "a NUL character, so this is not a text file",
              Message.advice(", or it needs ", Setting.ENCODING)));
    }
    return line;
  }

  /**
   * Returns an exception whose message gives the file, the number of {@code line} and the cause.
   */
  InvalidInputException error(Line line, Message cause) {
    return in.errorOnLine(line.number(), cause);
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
