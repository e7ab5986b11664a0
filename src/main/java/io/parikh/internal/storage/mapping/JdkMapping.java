package io.parikh.internal.storage.mapping;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;

/**
 * A file mapped with {@link FileChannel#map} alone, which needs no JVM flags. One buffer holds less
 * than 2 GiB, so the file is mapped as a series of equal chunks.
 */
final class JdkMapping implements Mapping {
  private final Unmapper unmapper = new Unmapper();
  private final ByteBuffer[] chunks;

  /** A view as 64-bit words of each buffer in {@code chunks}, for bulk copies. */
  private final LongBuffer[] words;

  private final int shift;
  private final int mask;
  private final long length;

  /** Maps all of {@code channel} in chunks of {@code 2^chunkShift} bytes. */
  JdkMapping(FileChannel channel, FileChannel.MapMode mode, int chunkShift) throws IOException {
    shift = chunkShift;
    mask = (1 << shift) - 1;
    try {
      length = channel.size();
      chunks = new ByteBuffer[Math.toIntExact((length + mask) >>> shift)];
      words = new LongBuffer[chunks.length];

      for (int i = 0; i < chunks.length; i++) {
        long start = (long) i << shift;
        chunks[i] =
            unmapper
                .map(channel, mode, start, Math.min(mask + 1L, length - start))
                .order(ByteOrder.LITTLE_ENDIAN);
        words[i] = chunks[i].asLongBuffer();
      }
    } catch (IOException | RuntimeException e) {
      unmapper.close();
      throw e;
    }
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public long address() {
    return 0;
  }

  @Override
  public long getLong(long offset) {
    return chunks[(int) (offset >>> shift)].getLong((int) offset & mask);
  }

  @Override
  public void putLong(long offset, long value) {
    chunks[(int) (offset >>> shift)].putLong((int) offset & mask, value);
  }

  @Override
  public void get(long offset, byte[] target, int from, int count) {
    for (int done = 0; done < count; ) {
      long at = offset + done;
      int piece = Math.min(count - done, room(at));
      chunks[(int) (at >>> shift)].get((int) at & mask, target, from + done, piece);
      done += piece;
    }
  }

  @Override
  public void get(long offset, long[] target, int from, int count) {
    for (int done = 0; done < count; ) {
      long at = offset + 8L * done;
      int piece = Math.min(count - done, room(at) >>> 3);
      words[(int) (at >>> shift)].get(((int) at & mask) >>> 3, target, from + done, piece);
      done += piece;
    }
  }

  @Override
  public void put(long offset, byte[] source, int from, int count) {
    for (int done = 0; done < count; ) {
      long at = offset + done;
      int piece = Math.min(count - done, room(at));
      chunks[(int) (at >>> shift)].put((int) at & mask, source, from + done, piece);
      done += piece;
    }
  }

  /**
   * Returns the number of bytes from the file offset {@code offset} to the end of the chunk that
   * contains it.
   */
  private int room(long offset) {
    return mask + 1 - ((int) offset & mask);
  }

  @Override
  public void close() {
    unmapper.close();
  }
}
