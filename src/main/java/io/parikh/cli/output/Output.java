package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.model.Region;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes tab-separated rows in UTF-8, through a buffer. Unlike a PrintStream, it throws when a
 * write fails.
 */
public final class Output {
  private final OutputStream stream;
  private final byte[] buffer = new byte[1 << 16];
  private int filled;
  private boolean inRow;

  public Output(OutputStream stream) {
    this.stream = stream;
  }

  /** Starts a new field with {@code text}, escaped by {@link Escapes#cell}. */
  public Output field(String text) throws IOException {
    return field(Escapes.cell(text).getBytes(UTF_8));
  }

  /** Starts a new field with {@code bytes}, which are written without escaping. */
  public Output field(byte[] bytes) throws IOException {
    int at = separate();
    if (bytes.length >= Digits.ROOM) {
      filled = at;
      return raw(bytes);
    }
    for (byte value : bytes) {
      buffer[at++] = value;
    }
    filled = at;
    return this;
  }

  /** Writes a field with a number that is not negative. */
  public Output field(long number) throws IOException {
    filled = Digits.whole(buffer, separate(), number);
    return this;
  }

  /** Writes a field with {@code value} to six decimals, or "NA" if it is NaN or infinite. */
  public Output ratio(double value) throws IOException {
    filled = Digits.ratio(buffer, separate(), value);
    return this;
  }

  /**
   * Adds a field for each of {@code values} to a row that already has one, and ends the row. Value
   * {@code i} gets six decimals if {@code ratios[i]}, and is written as a whole number otherwise.
   */
  public void endRow(double[] values, boolean[] ratios) throws IOException {
    makeRoom();
    int at = filled;
    for (int i = 0; i < values.length; i++) {
      if (at > buffer.length - Digits.ROOM) {
        filled = at;
        flush();
        at = 0;
      }
      buffer[at] = '\t';
      at =
          ratios[i]
              ? Digits.ratio(buffer, at + 1, values[i])
              : Digits.whole(buffer, at + 1, (long) values[i]);
    }
    buffer[at] = '\n';
    filled = at + 1;
    inRow = false;
  }

  /**
   * Makes room for a number, writes a tab unless the row is still empty, and returns the offset in
   * the buffer at which the next field starts.
   */
  private int separate() throws IOException {
    makeRoom();
    int at = filled;
    if (inRow) {
      buffer[at++] = '\t';
    }
    inRow = true;
    return at;
  }

  public void endRow() throws IOException {
    makeRoom();
    buffer[filled++] = '\n';
    inRow = false;
  }

  /** Writes the first four columns of BED. */
  public Output bed(Region region) throws IOException {
    return field(Escapes.bedRecord(region.recordName()).getBytes(UTF_8))
        .field(region.start())
        .field(region.end())
        .field(Escapes.bedName(region.name()).getBytes(UTF_8));
  }

  /** Appends {@code text} as it is, with no tab before it and no escaping. */
  public Output raw(String text) throws IOException {
    return raw(text.getBytes(UTF_8));
  }

  public Output raw(byte[] bytes) throws IOException {
    for (int done = 0; done < bytes.length; ) {
      makeRoom();
      int piece = Math.min(bytes.length - done, buffer.length - filled);
      System.arraycopy(bytes, done, buffer, filled, piece);
      filled += piece;
      done += piece;
    }
    return this;
  }

  /** Flushes the buffer unless it has room for a tab and any number. */
  private void makeRoom() throws IOException {
    if (filled > buffer.length - Digits.ROOM) {
      flush();
    }
  }

  public void flush() throws IOException {
    int count = filled;
    filled = 0;
    stream.write(buffer, 0, count);
  }
}
