package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Mapping;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.mapping.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file that is first appended to through a buffer, and then mapped into memory or
 * published. Even space that will be filled through the mapping is first written as zeros. A full
 * disk is then an ordinary {@code IOException}, where a write to a mapped hole would raise a
 * signal.
 */
public final class ScratchFile implements Closeable {
  /** The size in bytes, 2 MiB, of a large page in the operating system's file cache. */
  private static final int LARGE_PAGE = 1 << 21;

  private static final int BUFFER = 1 << 16;

  /**
   * Mapped files are padded with zeros to a multiple of this many bytes. Chronicle would otherwise
   * extend them to whole pages itself, with a hole that has no disk space behind it.
   */
  private static final int PAGE = 1 << 12;

  private final Path path;
  private final Disk disk;
  private final Storage storage;
  private final boolean nameless;
  private final FileChannel channel;
  private ByteBuffer buffer = ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);
  private long flushed;
  private @Nullable Mapping mapping;

  /**
   * Creates an empty file at {@code path}, which must not exist.
   *
   * @param nameless whether to delete it from its folder at once and keep only the open channel, so
   *     that the system frees its space however the process ends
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

  /** Returns the number of bytes appended so far, including those still in the buffer. */
  public long length() {
    return flushed + buffer.position();
  }

  public void append(long word) throws IOException {
    if (buffer.remaining() < 8) {
      makeRoom();
    }
    buffer.putLong(word);
  }

  public void appendInt(int value) throws IOException {
    if (buffer.remaining() < 4) {
      makeRoom();
    }
    buffer.putInt(value);
  }

  public void append(long[] words, int from, int count) throws IOException {
    for (int done = 0; done < count; ) {
      if (buffer.remaining() < 8) {
        makeRoom();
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
        makeRoom();
      }
      int piece = Math.min(count - done, buffer.remaining());
      buffer.put(bytes, from + done, piece);
      done += piece;
    }
  }

  void appendZeros(long count) throws IOException {
    flush();
    writeZeros(channel, count);
    flushed += count;
  }

  /**
   * Extends the file by {@code count} zero bytes that have no disk space behind them yet. Call
   * {@link #reserve} for each part of that range before accessing it through the mapping.
   */
  void appendHole(long count) throws IOException {
    flush();
    flushed += count;
    channel.position(flushed);
  }

  /**
   * Writes {@code count} zero bytes from the byte {@code offset} on, which allocates their disk
   * space. Several threads may call it at once.
   */
  void reserve(long offset, long count) throws IOException {
    try (FileChannel own = FileChannel.open(path, StandardOpenOption.WRITE)) {
      writeZeros(own.position(offset), count);
    }
  }

  /**
   * Writes {@code count} zero bytes at the position of {@code target}. Each write but the last ends
   * at a multiple of {@link #LARGE_PAGE} in the file, so that the system can cache it as one large
   * page, which saves most of the page faults when the mapping is filled.
   */
  private void writeZeros(FileChannel target, long count) throws IOException {
    ByteBuffer zeros = ByteBuffer.allocate((int) Math.min(count, LARGE_PAGE));
    long end = target.position() + count;
    for (long at = end - count; at < end; at += zeros.limit()) {
      disk.write(
          target, zeros.clear().limit((int) Math.min(end - at, LARGE_PAGE - at % LARGE_PAGE)));
    }
  }

  /** Empties the full buffer into the file, or throws if the file is closed. */
  private void makeRoom() throws IOException {
    if (buffer.capacity() == 0) {
      throw new ClosedChannelException();
    }
    flush();
  }

  void flush() throws IOException {
    if (buffer.position() > 0) {
      flushed += buffer.position();
      disk.write(channel, buffer.flip());
      buffer.clear();
    }
  }

  /**
   * Maps the file for reading and writing, and returns what was appended, padded with zeros to
   * whole 64-bit words. Nothing may be appended afterwards.
   */
  public Slice map() throws IOException {
    long length = (length() + 7) & -8;
    appendZeros((length / PAGE + 1) * PAGE - length());
    mapping = nameless ? storage.map(channel) : storage.map(path, true);
    return new Slice(mapping, 0, length, path.toString(), "temporary file");
  }

  /**
   * Unmaps the file, cuts it to {@code length} bytes, forces it to the disk, and only then renames
   * it to {@code target}. So a crash never leaves a partial file under that name.
   *
   * @param replace whether an existing {@code target} is replaced; if false, it is an error
   */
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

  /**
   * Unmaps the file and deletes it under its temporary name. The slice from {@link #map} must not
   * be used afterwards, since that could crash the JVM.
   */
  @Override
  public void close() throws IOException {
    // Free the buffer: the Workspace keeps a reference to each closed file, and a build may close
    // one for each of its inputs.
    buffer = ByteBuffer.allocate(0);
    unmap();
    channel.close();
    Files.deleteIfExists(path);
  }
}
