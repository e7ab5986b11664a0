package io.parikh.internal.io.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Decompresses all members of a gzip stream (RFC 1952), including its variants BGZF and RAZF. It
 * uses the JDK's inflater, so gzip needs no optional library. {@code GZIPInputStream} will not do,
 * as it ends silently at a damaged later member, and on a pipe that is empty for a moment.
 */
final class GzipMembers extends BulkInputStream {
  /** The first two bytes of BGZF's extra field, "BC", as a little-endian number. */
  private static final long BGZF_TAG = 0x4342;

  /** The first four bytes of RAZF's extra field, "RAZF", as a little-endian number. */
  private static final long RAZF_TAG = 0x465A4152;

  /** A RAZF index has one 64-bit offset for each run of this many blocks. */
  private static final int RAZF_BIN = 1 << 17;

  private final InputStream in;
  private final Consumer<String> warnings;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 crc = new CRC32();
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int end;
  private boolean inMember;
  private boolean bgzf;
  private boolean razf;

  GzipMembers(InputStream in, Consumer<String> warnings) {
    this.in = in;
    this.warnings = warnings;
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

  /** Reads the next member's header, or returns false at the end of the stream. */
  private boolean beginMember() throws IOException {
    // Tapes and block devices pad a file with zeros after its last member.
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
    readExtraField((flags & 4) == 0 ? 0 : number(2));
    // The name and the comment each end with a zero byte, and the header's checksum may follow.
    for (int strings = Long.bitCount(flags & 0x18); strings > 0; ) {
      strings -= number(1) == 0 ? 1 : 0;
    }
    number((int) flags & 2);
    inflater.reset();
    crc.reset();
    inMember = true;
    return true;
  }

  /**
   * Skips a gzip header's extra field of {@code length} bytes, and notes whether it marks the
   * member as BGZF or RAZF.
   */
  private void readExtraField(long length) throws IOException {
    long tag = number((int) Math.min(4, length));
    skipBytes(length - 4);
    bgzf = length == 6 && (tag & 0xFFFF) == BGZF_TAG;
    razf = length == 7 && tag == RAZF_TAG;
  }

  private void endMember() throws IOException {
    if (number(4) != crc.getValue() || number(4) != (inflater.getBytesWritten() & 0xFFFFFFFFL)) {
      throw new IOException("a member's checksum or length is wrong");
    }
    inMember = false;
    // Another gzip member would start with 0x1F, and a RAZF index never does.
    if (razf && hasInput() && buffer[at] != 0x1F) {
      skipRazfIndex();
    }
  }

  /**
   * Skips the index that old samtools' razip writes after its gzip member: the number of blocks as
   * a big-endian int, a long for each {@link #RAZF_BIN} blocks, an int for each block, and two
   * longs with the file's sizes.
   */
  private void skipRazfIndex() throws IOException {
    long blocks = Integer.toUnsignedLong(Integer.reverseBytes((int) number(4)));
    skipBytes(8 * (blocks / RAZF_BIN + 1) + 4 * blocks + 16);
  }

  private void skipBytes(long count) throws IOException {
    for (long i = 0; i < count; i++) {
      number(1);
    }
  }

  /** Consumes {@code bytes} compressed bytes, and returns them as a little-endian number. */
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
