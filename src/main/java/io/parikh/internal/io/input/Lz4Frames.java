package io.parikh.internal.io.input;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import net.jpountz.lz4.LZ4Factory;

/**
 * Decompresses any sequence of LZ4 frames: standard ones, skippable ones, and the legacy ones that
 * {@code lz4 -l} writes.
 */
final class Lz4Frames extends BulkInputStream {
  private static final long STANDARD = 0x184D2204;
  private static final long LEGACY = 0x184C2102;
  private static final long SKIPPABLE = 0x184D2A50;
  private static final int LEGACY_BLOCK = 8 << 20;

  /** The greatest compressed size, in bytes, of a block of a legacy LZ4 frame. */
  private static final int MOST_PACKED = LEGACY_BLOCK + LEGACY_BLOCK / 255 + 16;

  /**
   * Decompresses the standard LZ4 frame at the start of a stream, and must read no byte past it.
   */
  interface Frames {
    InputStream open(InputStream in) throws IOException;
  }

  private final PushbackInputStream in;
  private final Frames frames;
  private InputStream current = InputStream.nullInputStream();
  private byte[] block = new byte[0];
  private boolean inLegacy;

  Lz4Frames(InputStream in, Frames frames) {
    this.in = new PushbackInputStream(in, 4);
    this.frames = frames;
  }

  /**
   * Consumes the skippable LZ4 or zstd frames at the start of {@code stream}, and returns the rest
   * of it.
   */
  static InputStream afterSkippable(InputStream stream) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stream, 4);
    skipAll(in);
    return in;
  }

  private static void skipAll(PushbackInputStream in) throws IOException {
    while ((peek(in) & ~0xFL) == SKIPPABLE) {
      take(in);
      for (long left = take(in); left > 0; left -= 1 << 16) {
        readFully(in, (int) Math.min(left, 1 << 16));
      }
    }
  }

  private static byte[] readFully(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return bytes;
  }

  private static long valueOf(byte[] four) {
    return Integer.toUnsignedLong(ByteBuffer.wrap(four).order(ByteOrder.LITTLE_ENDIAN).getInt());
  }

  /** Consumes four bytes, and returns them as an unsigned little-endian number. */
  private static long take(InputStream in) throws IOException {
    return valueOf(readFully(in, 4));
  }

  /**
   * Returns the next four bytes of {@code in} as an unsigned little-endian number without consuming
   * them, or -1 at the end of the stream.
   */
  private static long peek(PushbackInputStream in) throws IOException {
    int first = in.read();
    if (first < 0) {
      return -1;
    }
    in.unread(first);
    byte[] four = readFully(in, 4);
    in.unread(four);
    return valueOf(four);
  }

  @Override
  public int read(byte[] target, int from, int count) throws IOException {
    int read = current.read(target, from, count);
    while (read < 0 && advance()) {
      read = current.read(target, from, count);
    }
    return read;
  }

  /**
   * Moves to the next standard frame or legacy block, and returns false at the end of the input. A
   * legacy frame has no end mark: it ends where the next block's size would be the magic number of
   * a frame.
   */
  private boolean advance() throws IOException {
    skipAll(in);
    long next = peek(in);
    current = InputStream.nullInputStream();
    if (next == STANDARD) {
      inLegacy = false;
      current = frames.open(in);
    } else if (next == LEGACY) {
      take(in);
      inLegacy = true;
    } else if (next > 0 && next <= MOST_PACKED && inLegacy) {
      byte[] packed = readFully(in, (int) take(in));
      block = block.length == 0 ? new byte[LEGACY_BLOCK] : block;
      current =
          new ByteArrayInputStream(
              block, 0, LZ4Factory.safeInstance().safeDecompressor().decompress(packed, block));
    } else if (next >= 0) {
      throw new IOException("what follows a frame is not LZ4");
    }
    return next >= 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
