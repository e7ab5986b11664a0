package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Mapping;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.mapping.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file that is appended to and then mapped. Its blocks are always written through the
 * channel first: there a full disk is an exception, where under a mapping it would be a signal.
 */
public final class ScratchFile implements Closeable {
  private static final int BUFFER = 1 << 16;

  /** Chronicle rounds a writable file up to whole pages, which would leave an unwritten hole. */
  private static final int PAGE = 1 << 12;

  private final Path path;
  private final Disk disk;
  private final Storage storage;
  private final boolean nameless;
  private final FileChannel channel;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);
  private long flushed;
  private @Nullable Mapping mapping;

  /**
   * Creates the file.
   *
   * @param nameless whether it loses its name at once, so that the system frees it however the
   *     process ends
   */
  ScratchFile(Path path, Disk disk, Storage storage, boolean nameless) throws IOException {
    this.path = path;
    this.disk = disk;
    this.storage = storage;
    this.nameless = nameless;
    channel =
        nameless
            ? FileChannel.open(
                path,
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)
            : FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  public long length() {
    return flushed + buffer.position();
  }

  public void append(long word) throws IOException {
    if (buffer.remaining() < 8) {
      flush();
    }
    buffer.putLong(word);
  }

  public void appendInt(int value) throws IOException {
    if (buffer.remaining() < 4) {
      flush();
    }
    buffer.putInt(value);
  }

  public void append(long[] words, int from, int count) throws IOException {
    for (int done = 0; done < count; ) {
      if (buffer.remaining() < 8) {
        flush();
      }
      int piece = Math.min(count - done, buffer.remaining() / 8);
      buffer.asLongBuffer().put(words, from + done, piece);
      buffer.position(buffer.position() + 8 * piece);
      done += piece;
    }
  }

  public void append(byte[] bytes, int count) throws IOException {
    append(bytes, 0, count);
  }

  public void append(byte[] bytes, int from, int count) throws IOException {
    for (int done = 0; done < count; ) {
      if (!buffer.hasRemaining()) {
        flush();
      }
      int piece = Math.min(count - done, buffer.remaining());
      buffer.put(bytes, from + done, piece);
      done += piece;
    }
  }

  void appendZeros(long count) throws IOException {
    flush();
    ByteBuffer zeros = ByteBuffer.allocate((int) Math.min(count, 1 << 21));
    for (long left = count; left > 0; left -= zeros.limit()) {
      disk.write(channel, zeros.clear().limit((int) Math.min(left, zeros.capacity())));
    }
    flushed += count;
  }

  void flush() throws IOException {
    if (buffer.position() > 0) {
      flushed += buffer.position();
      disk.write(channel, buffer.flip());
      buffer.clear();
    }
  }

  /** Ends the appending and maps the content, padded with zeros to whole words, for any access. */
  public Slice map() throws IOException {
    long length = (length() + 7) & -8;
    appendZeros((length / PAGE + 1) * PAGE - length());
    mapping = nameless ? storage.map(channel) : storage.map(path, true);
    return new Slice(mapping, 0, length, path.toString(), "temporary file");
  }

  /** Makes the first bytes of the file durable, and only then gives them the target's name. */
  void publish(long length, Path target, boolean replace) throws IOException {
    flush();
    unmap();
    channel.truncate(length);
    disk.sync(channel);
    channel.close();
    disk.rename(path, target, replace);
    disk.syncFolder(Workspace.folderOf(target));
  }

  private void unmap() {
    if (mapping != null) {
      mapping.close();
      mapping = null;
    }
  }

  /** Deletes the file. Its slice must not be used again. */
  @Override
  public void close() throws IOException {
    unmap();
    channel.close();
    Files.deleteIfExists(path);
  }
}
