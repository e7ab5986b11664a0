package io.parikh.internal.input;

import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The code points of an input, with every kind of line end read as one LF, and their places. */
public final class Characters {
  public static final int END = -1;
  static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final int BUFFER = 1 << 16;

  private final String name;
  private final Decoder decoder;
  private final char[] buffer = new char[BUFFER];
  private int at;
  private int end;
  private boolean afterCr;
  private long bufferStart;
  private long line = 1;
  private long lineStart;

  public Characters(
      ByteSource bytes, String name, @Nullable Charset encoding, Consumer<String> warnings)
      throws IOException {
    this.name = name;
    decoder =
        new Decoder(
            bytes,
            encoding,
            notice -> warnings.accept(name + ": line " + lastBufferedLine() + ": " + notice));
    boolean more = true;
    while (more && end < BUFFER / 2) {
      more = append();
    }
    if (end > 0 && buffer[0] == BYTE_ORDER_MARK) {
      at = 1;
      lineStart = 1;
    }
  }

  /** The first 32,000 characters or more, or all of a shorter input. Valid before any read. */
  public String head() {
    return new String(buffer, at, end - at);
  }

  public boolean headIsWhole() {
    return end < BUFFER / 2;
  }

  /** The next UTF-16 unit, without taking it. */
  public int peek() throws IOException {
    return at < end || fill() ? buffer[at] : END;
  }

  public int next() throws IOException {
    if (at == end && !fill()) {
      return END;
    }
    char unit = buffer[at++];
    if (unit == '\n') {
      line++;
      lineStart = bufferStart + at;
    } else if (Character.isHighSurrogate(unit) && Character.isLowSurrogate((char) peek())) {
      lineStart++;
      return Character.toCodePoint(unit, buffer[at++]);
    }
    return unit;
  }

  /** Takes a run of characters without a line end or a surrogate, and returns where it stopped. */
  public interface RunTaker {
    int take(char[] source, int from, int to) throws IOException;
  }

  /** Offers what is buffered, and returns how much of it was taken. */
  public int offer(RunTaker taker) throws IOException {
    int from = at;
    at = taker.take(buffer, at, end);
    return at - from;
  }

  /** Takes the rest of the line and its end, and returns the former. */
  public String restOfLine(int limit, String what) throws IOException {
    for (int stop = at; stop < end && stop - at <= limit; stop++) {
      if (buffer[stop] == '\n') {
        String whole = new String(buffer, at, stop - at);
        at = stop;
        next();
        return whole;
      }
    }
    StringBuilder text = new StringBuilder();
    int letters = 0;
    for (int c = next(); c != '\n' && c != END; c = next()) {
      if (letters++ == limit) {
        throw errorOnLine(line, what + " is longer than the limit of " + limit + " characters");
      }
      text.appendCodePoint(c);
    }
    return text.toString();
  }

  /**
   * The rest of the line without taking it, if it has a space and is no longer than a limit.
   * Otherwise empty.
   */
  public String peekPhrase(int limit) throws IOException {
    if (end - at <= limit) {
      System.arraycopy(buffer, at, buffer, 0, end - at);
      bufferStart += at;
      end -= at;
      at = 0;
      boolean more = true;
      while (more && end <= limit) {
        more = append();
      }
    }
    boolean spaced = false;
    int stop = at;
    for (; stop < end && stop - at <= limit && buffer[stop] != '\n'; stop++) {
      spaced |= buffer[stop] == ' ';
    }
    return spaced && stop - at <= limit ? new String(buffer, at, stop - at) : "";
  }

  public void skipLine() throws IOException {
    int c = next();
    while (c != '\n' && c != END) {
      c = next();
    }
  }

  /** Skips the marks that files joined with cat have at the start of a line. */
  public void skipByteOrderMarks() throws IOException {
    while (peek() == BYTE_ORDER_MARK) {
      at++;
    }
  }

  private boolean fill() throws IOException {
    bufferStart += end;
    at = 0;
    end = 0;
    boolean more = true;
    while (more && end == 0) {
      more = append();
    }
    return more;
  }

  private boolean append() throws IOException {
    CharBuffer out = CharBuffer.wrap(buffer, end, BUFFER - end);
    try {
      if (!decoder.read(out)) {
        return false;
      }
    } catch (CharacterCodingException e) {
      throw errorOnLine(
          lastBufferedLine(),
          "the bytes are not valid "
              + decoder.encoding()
              + "; name the right encoding with encoding(...)");
    }
    int kept = end;
    boolean cr = afterCr;
    while (!cr && kept < out.position() && buffer[kept] != '\r') {
      kept++;
    }
    for (int i = kept; i < out.position(); i++) {
      char unit = buffer[i];
      if (unit != '\n' || !cr) {
        buffer[kept++] = unit == '\r' ? '\n' : unit;
      }
      cr = unit == '\r';
    }
    afterCr = cr;
    end = kept;
    return true;
  }

  private long lastBufferedLine() {
    long last = line;
    for (int i = at; i < end; i++) {
      last += buffer[i] == '\n' ? 1 : 0;
    }
    return last;
  }

  /** The line of the next character, from 1. */
  public long line() {
    return line;
  }

  public String name() {
    return name;
  }

  public String place(long atLine) {
    return name + ": line " + atLine;
  }

  /** An error at the character just taken. */
  public InvalidInputException error(String cause) {
    return new InvalidInputException(
        place(line) + ", column " + (bufferStart + at - lineStart) + ": " + cause);
  }

  public InvalidInputException errorOnLine(long atLine, String cause) {
    return new InvalidInputException(place(atLine) + ": " + cause);
  }

  /** White space, with the no-break and zero-width spaces that pasted text brings. */
  public static boolean isSpace(int c) {
    if (c > ' ' && c < 0x80) {
      return false;
    }
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == BYTE_ORDER_MARK
        || c == 0x200B;
  }
}
