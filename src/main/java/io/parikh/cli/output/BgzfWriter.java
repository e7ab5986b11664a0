package io.parikh.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Compresses to BGZF, as section 4.1 of the SAM specification defines it: gzip members of at most
 * 64 KiB that each state their own size. Any gzip reader takes it, and {@code tabix} can index it.
 */
public final class BgzfWriter extends OutputStream {
  /**
   * The most uncompressed bytes in one BGZF block. Even if they do not compress, the block then
   * fits 64 KiB with its header.
   */
  private static final int CONTENT = 0xFF00;

  /** A gzip header with the extra field "BC", up to the two bytes for the block's size. */
  private static final byte[] HEADER = HexFormat.of().parseHex("1f8b08040000000000ff060042430200");

  /** The empty block that ends every file. Readers compare it byte for byte. */
  private static final byte[] END =
      HexFormat.of().parseHex("1f8b08040000000000ff0600424302001b0003000000000000000000");

  private final OutputStream sink;
  private final Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
  private final CRC32 crc = new CRC32();
  private final ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private final byte[] content = new byte[CONTENT];
  private int filled;

  /** Starts a file, whose compressed bytes go to {@code sink}. */
  public BgzfWriter(OutputStream sink) {
    this.sink = sink;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int piece = Math.min(count - done, CONTENT - filled);
      System.arraycopy(bytes, from + done, content, filled, piece);
      filled += piece;
      done += piece;
      if (filled == CONTENT) {
        writeBlock();
      }
    }
  }

  /** Writes the last block and the end marker, and leaves the sink open. Nothing may follow. */
  public void finish() throws IOException {
    if (filled > 0) {
      writeBlock();
    }
    deflater.end();
    sink.write(END);
  }

  private void writeBlock() throws IOException {
    block.clear().put(HEADER).putShort((short) 0);
    deflater.reset();
    deflater.setInput(content, 0, filled);
    deflater.finish();
    while (!deflater.finished() && block.hasRemaining()) {
      deflater.deflate(block);
    }
    crc.reset();
    crc.update(content, 0, filled);
    block.putInt((int) crc.getValue()).putInt(filled);
    block.putShort(HEADER.length, (short) (block.position() - 1));
    filled = 0;
    sink.write(block.array(), 0, block.position());
  }
}
