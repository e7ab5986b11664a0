package io.parikh.internal.io.input;

import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import com.fulcrumgenomics.jlibdeflate.LibdeflateException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Reads one block of BGZF: a gzip member of at most 64 KiB whose header states its size, so that it
 * can be found and inflated on its own. Section 4.1 of the SAM specification defines it.
 */
public final class BgzfBlock {
  /** The size of a BGZF block's header, in bytes. */
  public static final int HEADER = 18;

  /** The greatest size of a BGZF block in bytes, both compressed and uncompressed. */
  public static final int LARGEST = 1 << 16;

  /**
   * The size in bytes of the trailer that ends a BGZF block: its checksum and uncompressed length.
   */
  private static final int TRAILER = 8;

  /**
   * The number of blocks that the JDK inflates before the faster libdeflate takes over. Loading
   * that library takes about as long as those blocks do.
   */
  private static final int BLOCKS_BEFORE_NATIVE = 64;

  private static final AtomicInteger INFLATED_BY_JDK = new AtomicInteger();
  private static volatile boolean lacksNative;

  private BgzfBlock() {}

  /**
   * Returns the compressed size in bytes of the BGZF block whose header starts at {@code
   * bytes[at]}, or -1 if that is no BGZF header.
   */
  public static int size(byte[] bytes, int at) {
    boolean bgzf =
        intAt(bytes, at) == 0x04088B1F
            && intAt(bytes, at + 10) == ('C' << 24 | 'B' << 16 | 6)
            && (intAt(bytes, at + 14) & 0xFFFF) == 2;
    int size = (intAt(bytes, at + 14) >>> 16) + 1;
    return bgzf && size > HEADER + TRAILER ? size : -1;
  }

  /**
   * Returns the uncompressed length that the block ending before {@code bytes[end]} states, or -1
   * if no block can have that length.
   */
  public static int contentLength(byte[] bytes, int end) {
    int length = intAt(bytes, end - 4);
    return length >= 0 && length <= LARGEST ? length : -1;
  }

  /**
   * Inflates the block in [{@code from}, {@code end}) of {@code bytes} into {@code target} at
   * {@code at}, and returns whether its content has the length and the checksum that the block
   * states.
   */
  public static boolean inflate(byte[] bytes, int from, int end, byte[] target, int at) {
    int length = contentLength(bytes, end);
    if (!lacksNative && INFLATED_BY_JDK.get() >= BLOCKS_BEFORE_NATIVE) {
      try {
        return Native.inflate(bytes, from, end, target, at, length);
      } catch (LinkageError e) {
        // The optional library is absent, or has no code for this platform.
        lacksNative = true;
      }
    }
    INFLATED_BY_JDK.incrementAndGet();
    Inflater inflater = new Inflater(true);
    try {
      inflater.setInput(bytes, from + HEADER, end - from - HEADER - TRAILER);
      CRC32 crc = new CRC32();
      crc.update(target, at, inflater.inflate(target, at, length));
      return inflater.finished()
          && inflater.getRemaining() == 0
          && inflater.getBytesWritten() == length
          && (int) crc.getValue() == intAt(bytes, end - TRAILER);
    } catch (DataFormatException e) {
      return false;
    } finally {
      inflater.end();
    }
  }

  private static int intAt(byte[] bytes, int at) {
    return (bytes[at] & 0xFF)
        | (bytes[at + 1] & 0xFF) << 8
        | (bytes[at + 2] & 0xFF) << 16
        | bytes[at + 3] << 24;
  }

  /** Inflates with libdeflate. It is a class of its own so that the library links only on use. */
  private static final class Native {
    static {
      OptionalCodecs.readClassPath();
    }

    static boolean inflate(byte[] bytes, int from, int end, byte[] target, int at, int length) {
      try (LibdeflateDecompressor decompressor = new LibdeflateDecompressor()) {
        decompressor.gzipDecompress(bytes, from, end - from, target, at, length);
        return true;
      } catch (LibdeflateException e) {
        return false;
      }
    }
  }
}
