package io.parikh.internal.io.input;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.message.Warnings;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Reads an input as code points, and keeps track of the line and column for errors. LF, CRLF and CR
 * are each read as one LF.
 */
public final class Characters {
  public static final int END = -1;
  static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final int BUFFER = TextBuffers.SIZE;

  private final String name;
  private final Decoder decoder;
  private final Setting encodingSetting;

  /**
   * The buffered UTF-16 units, one byte each. A unit that is not ASCII is -1 here, and has its
   * value at the same index of {@link #wide}.
   */
  private final byte[] buffer;

  private final char[] wide;
  private final ByteBuffer words;
  private @Nullable String head;
  private int at;
  private int end;
  private boolean afterCr;
  private long bufferStart;
  private long line = 1;
  private long lineStart;

  /**
   * Starts to decode {@code bytes}, a file of queries, regions or the like that messages call
   * {@code name}. A null {@code encoding} is detected from the bytes.
   */
  public Characters(ByteSource bytes, String name, @Nullable Charset encoding, Warnings warnings)
      throws IOException {
    this(bytes, name, encoding, Setting.ENCODING, warnings, new TextBuffers());
  }

  /**
   * Starts to decode {@code bytes}, which messages call {@code name}. A null {@code encoding} is
   * detected from the bytes.
   *
   * @param encodingSetting the option that messages tell the user to set if the encoding is in
   *     doubt
   * @param buffers the working arrays, which no other input may use until this one is read
   */
  public Characters(
      ByteSource bytes,
      String name,
      @Nullable Charset encoding,
      Setting encodingSetting,
      Warnings warnings,
      TextBuffers buffers)
      throws IOException {
    buffer = buffers.ascii;
    wide = buffers.wide;
    words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
    this.name = name;
    this.encodingSetting = encodingSetting;
    decoder =
        new Decoder(
            bytes,
            buffers.undecoded,
            encoding,
            notice ->
                warnings.warn(
                    Message.of(
                        name + ": line " + lastBufferedLine() + ": ",
                        notice,
                        Message.advice("; ", encodingSetting, " overrides this"))));
    boolean more = true;
    while (more && end < BUFFER / 2) {
      more = append();
    }
    if (end > 0 && unit(0) == BYTE_ORDER_MARK) {
      at = 1;
      lineStart = 1;
    }
  }

  /**
   * Returns the input's first 32,000 characters or more, or all of a shorter input, without
   * consuming them. Call it before any read.
   */
  public String head() {
    if (head == null) {
      head = text(at, end);
    }
    return head;
  }

  private char unit(int index) {
    return buffer[index] >= 0 ? (char) buffer[index] : wide[index];
  }

  private String text(int from, int to) {
    String ascii = new String(buffer, from, to - from, US_ASCII);
    if (ascii.indexOf(0xFFFD) < 0) {
      return ascii;
    }
    for (int i = from; i < to; i++) {
      wide[i] = unit(i);
    }
    return new String(wide, from, to - from);
  }

  /** Returns whether {@link #head} is the whole input. Call it before any read. */
  public boolean headIsWhole() {
    return end < BUFFER / 2;
  }

  /** Returns the next UTF-16 unit without taking it, or {@link #END} at the end of the input. */
  public int peek() throws IOException {
    return at < end || fill() ? unit(at) : END;
  }

  /** Takes and returns the next code point, or {@link #END} at the end of the input. */
  public int next() throws IOException {
    if (at == end && !fill()) {
      return END;
    }
    char unit = unit(at++);
    if (unit == '\n') {
      line++;
      lineStart = bufferStart + at;
    } else if (Character.isHighSurrogate(unit) && Character.isLowSurrogate((char) peek())) {
      lineStart++;
      return Character.toCodePoint(unit, unit(at++));
    }
    return unit;
  }

  /**
   * Consumes a run of letters straight from the buffer of decoded input, which is much quicker than
   * calling {@link Characters#next} for each.
   */
  public interface RunTaker {
    /**
     * How many bytes past the end of its range {@link #take} may read. The buffer has that many to
     * spare.
     */
    int OVERREAD = 32;

    /**
     * Consumes some, all or none of the ASCII letters with which [{@code from}, {@code to}) of the
     * little-endian buffer {@code source} starts, and returns the index of the first byte that it
     * left.
     */
    int take(ByteBuffer source, int from, int to) throws IOException;
  }

  /**
   * Lets {@code taker} consume letters from the buffered input, and returns how many it consumed.
   *
   * @param joinLines whether to skip a line end that a letter follows, and to call {@code taker}
   *     again
   */
  public int offer(RunTaker taker, boolean joinLines) throws IOException {
    int taken = 0;
    while (true) {
      int stop = taker.take(words, at, end);
      taken += stop - at;
      at = stop;
      if (!joinLines
          || stop + 1 >= end
          || buffer[stop] != '\n'
          || !Letters.isAsciiLetter(buffer[stop + 1])) {
        return taken;
      }
      line++;
      lineStart = bufferStart + ++at;
    }
  }

  /**
   * Consumes the rest of the line with its line end, and returns how many of those characters are
   * visible, that is above U+0020.
   */
  public long countVisible() throws IOException {
    int stop = at;
    while (stop < end && buffer[stop] > ' ') {
      stop++;
    }
    long count = (long) stop - at;
    at = stop;
    for (int c = next(); c != '\n' && c != END; c = next()) {
      count += c > ' ' ? 1 : 0;
    }
    return count;
  }

  /**
   * Consumes the rest of the line, and returns it without its line end.
   *
   * @param limit the most characters that it may have; a longer line is an error
   * @param what what that error calls the text, such as "the header"
   */
  public String restOfLine(int limit, String what) throws IOException {
    for (int stop = at; stop < end && stop - at <= limit; stop++) {
      if (buffer[stop] == '\n') {
        String whole = text(at, stop);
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
   * Returns the rest of the line without taking it, if it has a space and at most {@code limit}
   * characters. Otherwise returns the empty string.
   */
  public String peekPhrase(int limit) throws IOException {
    if (end - at <= limit && !hasLineEnd()) {
      System.arraycopy(buffer, at, buffer, 0, end - at);
      System.arraycopy(wide, at, wide, 0, end - at);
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
    return spaced && stop - at <= limit ? text(at, stop) : "";
  }

  private boolean hasLineEnd() {
    int stop = at;
    while (stop < end && buffer[stop] != '\n') {
      stop++;
    }
    return stop < end;
  }

  /**
   * Returns whether every byte that was read from the source has been consumed as a character, and
   * the next ASCII bytes would need no decoding. The caller may then read on in the source itself,
   * and must report what it read to {@link #passOver}.
   */
  public boolean isDrained() {
    return at == end && !afterCr && decoder.isDrained();
  }

  /**
   * Updates the line and column after the caller has read {@code bytes} ASCII bytes from the
   * underlying source itself, as {@link #isDrained} allows.
   *
   * @param lineEnds the number of line ends among those bytes
   * @param bytesInLastLine the number of bytes after the last line end
   */
  public void passOver(int bytes, int lineEnds, int bytesInLastLine) {
    bufferStart += bytes;
    line += lineEnds;
    lineStart = lineEnds > 0 ? bufferStart + at - bytesInLastLine : lineStart;
  }

  /** Returns whether no character of the current line has been taken. */
  public boolean isAtLineStart() {
    return bufferStart + at == lineStart;
  }

  public void skipLine() throws IOException {
    int c = next();
    while (c != '\n' && c != END) {
      c = next();
    }
  }

  /**
   * Skips any byte-order marks that come next. Files that were joined with cat have them at the
   * start of a line.
   */
  public void skipByteOrderMarks() throws IOException {
    while (peek() == BYTE_ORDER_MARK) {
      at++;
    }
  }

  /**
   * Replaces the used-up buffer by the next characters, and returns false at the end of the input.
   */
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

  /**
   * Decodes more input onto the end of the buffer, with each line end as one LF. Returns false at
   * the end of the input.
   */
  private boolean append() throws IOException {
    int plain = afterCr ? 0 : decoder.readPlain(buffer, end, BUFFER);
    if (plain > 0) {
      end += plain;
      return true;
    }
    CharBuffer out = CharBuffer.wrap(wide, end, BUFFER - end);
    try {
      if (!decoder.read(out)) {
        return false;
      }
    } catch (CharacterCodingException e) {
      throw errorOnLine(
          lastBufferedLine(),
          Message.of(
              "the bytes are not valid " + decoder.encoding(),
              Message.advice("; name the right encoding with ", encodingSetting)));
    }
    int kept = end;
    boolean cr = afterCr;
    for (int i = kept; i < out.position(); i++) {
      char unit = wide[i];
      if (unit != '\n' || !cr) {
        wide[kept] = unit;
        buffer[kept++] = (byte) (unit == '\r' ? '\n' : unit < 0x80 ? unit : -1);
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

  /** Returns the number, from 1, of the line that holds the next character. */
  public long line() {
    return line;
  }

  public String name() {
    return name;
  }

  /** Returns the input's name and the line number {@code atLine}, as a message starts with them. */
  public String place(long atLine) {
    return name + ": line " + atLine;
  }

  /**
   * Returns an error that gives the line and column of the character just taken, and then the
   * {@code cause}.
   */
  public InvalidInputException error(String cause) {
    return error(Message.of(cause));
  }

  public InvalidInputException error(Message cause) {
    return Message.of(place(line) + ", column " + (bufferStart + at - lineStart) + ": ", cause)
        .as(InvalidInputException::new);
  }

  public InvalidInputException errorOnLine(long atLine, String cause) {
    return errorOnLine(atLine, Message.of(cause));
  }

  public InvalidInputException errorOnLine(long atLine, Message cause) {
    return Message.of(place(atLine), ": ", cause).as(InvalidInputException::new);
  }

  /**
   * Returns whether {@code c} is white space, or a no-break or zero-width space such as pasted text
   * brings.
   */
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
