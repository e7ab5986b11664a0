package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.model.Region;
import java.io.IOException;
import java.io.OutputStream;

/** Rows of results in UTF-8, buffered. Unlike a PrintStream it lets no failure pass unseen. */
public final class Output {
  private static final int MILLION = 1_000_000;
  private static final byte[] NOT_AVAILABLE = {'N', 'A'};

  /** The two digits of each number below 100. */
  private static final byte[] PAIRS = new byte[200];

  static {
    for (int i = 0; i < 100; i++) {
      PAIRS[2 * i] = (byte) ('0' + i / 10);
      PAIRS[2 * i + 1] = (byte) ('0' + i % 10);
    }
  }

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
    separate();
    return raw(bytes);
  }

  /** Writes a field with a number that is not negative. */
  public Output field(long number) throws IOException {
    separate();
    digits(number, 1);
    return this;
  }

  /** Writes a field with six decimals, or NA for what is no finite number. */
  public Output ratio(double value) throws IOException {
    if (!Double.isFinite(value)) {
      return field(NOT_AVAILABLE);
    }
    separate();
    long millionths = (long) Math.rint(value * MILLION);
    if (millionths < 0) {
      buffer[filled++] = '-';
    }
    digits(Math.abs(millionths / MILLION), 1);
    buffer[filled++] = '.';
    digits(Math.abs(millionths % MILLION), 6);
    return this;
  }

  private void digits(long number, int least) {
    int digits = 1;
    for (long power = 10; digits < 19 && number >= power; power *= 10) {
      digits++;
    }
    int first = filled;
    filled += Math.max(digits, least);
    int at = filled;
    long rest = number;
    for (; rest > Integer.MAX_VALUE; rest /= 10) {
      buffer[--at] = (byte) ('0' + rest % 10);
    }
    int small = (int) rest;
    for (; at - first > 1; at -= 2) {
      // Divides by 100, which the JIT's first tier would do slowly.
      int higher = (int) (small * 1374389535L >>> 37);
      int pair = 2 * (small - 100 * higher);
      buffer[at - 2] = PAIRS[pair];
      buffer[at - 1] = PAIRS[pair + 1];
      small = higher;
    }
    if (at > first) {
      buffer[first] = (byte) ('0' + small);
    }
  }

  private void separate() throws IOException {
    makeRoom();
    if (inRow) {
      buffer[filled++] = '\t';
    }
    inRow = true;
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
    if (filled > buffer.length - 32) {
      flush();
    }
  }

  public void flush() throws IOException {
    int count = filled;
    filled = 0;
    stream.write(buffer, 0, count);
  }
}
