package io.parikh.internal.io.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Every member of a gzip or BGZF stream (RFC 1952), on the JDK's inflater, so that gzip needs no
 * optional library. The JDK's own stream will not do: it ends silently at a damaged later member,
 * and on a pipe that is empty for a moment.
 */
final class GzipMembers extends InputStream {
  private final InputStream in;
  private final Consumer<String> warnings;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 crc = new CRC32();
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int end;
  private boolean inMember;
  private boolean bgzf;

  GzipMembers(InputStream in, Consumer<String> warnings) {
    this.in = in;
    this.warnings = warnings;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int from, int count) throws IOException {
    while (count > 0) {
      if (!inMember && !beginMember()) {
        return -1;
      }
      int inflated = inflate(target, from, count);
      if (inflater.finished()) {
        endMember();
      }
      if (inflated > 0) {
        return inflated;
      }
    }
    return 0;
  }

  private int inflate(byte[] target, int from, int count) throws IOException {
    requireInput();
    inflater.setInput(buffer, at, end - at);
    try {
      int inflated = inflater.inflate(target, from, count);
      at = end - inflater.getRemaining();
      crc.update(target, from, inflated);
      return inflated;
    } catch (DataFormatException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private boolean beginMember() throws IOException {
    // Tape and block devices pad with zeros.
    while (hasInput() && buffer[at] == 0) {
      at++;
    }
    if (!hasInput()) {
      if (bgzf && inflater.getBytesWritten() > 0) {
        warnings.accept("the BGZF end marker is missing, so the file may be truncated");
      }
      return false;
    }
    if (number(3) != 0x088B1F) {
      throw new IOException("what follows a member is not gzip");
    }
    long flags = number(1);
    number(6);
    long extra = (flags & 4) == 0 ? 0 : number(2);
    bgzf = extra == 6 && at + 1 < end && buffer[at] == 'B' && buffer[at + 1] == 'C';
    for (long i = 0; i < extra; i++) {
      number(1);
    }
    for (int strings = Long.bitCount(flags & 0x18); strings > 0; ) {
      strings -= number(1) == 0 ? 1 : 0;
    }
    number((int) flags & 2);
    inflater.reset();
    crc.reset();
    inMember = true;
    return true;
  }

  private void endMember() throws IOException {
    if (number(4) != crc.getValue() || number(4) != (inflater.getBytesWritten() & 0xFFFFFFFFL)) {
      throw new IOException("a member's checksum or length is wrong");
    }
    inMember = false;
  }

  private long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      requireInput();
      value |= (buffer[at++] & 0xFFL) << (8 * i);
    }
    return value;
  }

  private void requireInput() throws IOException {
    if (!hasInput()) {
      throw new EOFException();
    }
  }

  private boolean hasInput() throws IOException {
    while (at == end) {
      int read = in.read(buffer);
      if (read < 0) {
        return false;
      }
      at = 0;
      end = read;
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
