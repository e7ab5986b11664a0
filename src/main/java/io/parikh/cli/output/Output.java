package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.model.Region;
import java.io.IOException;
import java.io.OutputStream;

/** Rows of results in UTF-8, buffered. Unlike a PrintStream it lets no failure pass unseen. */
public final class Output {
  private final OutputStream stream;
  private final byte[] buffer = new byte[1 << 16];
  private int filled;
  private boolean inRow;

  public Output(OutputStream stream) {
    this.stream = stream;
  }

  /** Begins a field of a table with this text, escaped. */
  public Output field(String text) throws IOException {
    return field(Escapes.cell(text).getBytes(UTF_8));
  }

  /** Begins a field with bytes that need no escaping. */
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

  /** Writes a field with six decimals, or NA for what is no finite number. */
  public Output ratio(double value) throws IOException {
    filled = Digits.ratio(buffer, separate(), value);
    return this;
  }

  /** Ends a row that has begun with some more fields, each a count or a ratio. */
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

  /** Returns where the next field starts. */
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

  /** Leaves room for a tab and any number. */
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
