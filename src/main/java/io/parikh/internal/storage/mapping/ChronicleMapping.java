package io.parikh.internal.storage.mapping;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.bytes.SyncMode;
import net.openhft.chronicle.core.UnsafeMemory;
import net.openhft.chronicle.core.io.BackgroundResourceReleaser;
import net.openhft.chronicle.core.io.IORuntimeException;
import net.openhft.chronicle.core.io.ReferenceOwner;
import org.jspecify.annotations.Nullable;

/**
 * A file that is mapped at one contiguous range of addresses, and accessed by raw address through
 * Chronicle's handle on {@code Unsafe}. That is faster than a {@link ByteBuffer}, but a bad offset
 * would crash the JVM, so all access goes through a {@link Slice}.
 */
final class ChronicleMapping implements Mapping {
  /**
   * The size in bytes of the largest file that is mapped as a single {@link ByteBuffer}, just under
   * 2 GiB.
   */
  static final long LARGEST_BUFFER = Integer.MAX_VALUE - 8;

  /**
   * The byte offset of element 0 within a {@code byte[]} object, as {@code Unsafe} addresses it.
   */
  private static final long BYTES = UnsafeMemory.UNSAFE.arrayBaseOffset(byte[].class);

  /**
   * The byte offset of element 0 within a {@code long[]} object, as {@code Unsafe} addresses it.
   */
  private static final long LONGS = UnsafeMemory.UNSAFE.arrayBaseOffset(long[].class);

  /**
   * The byte offset, within a direct {@link Buffer} object, of the field that holds its memory's
   * address.
   */
  private static final long BUFFER_ADDRESS = offsetOfBufferAddress();

  /** The number of files that Chronicle Bytes has mapped now. Each keeps a file descriptor open. */
  private static final AtomicInteger DESCRIPTORS = new AtomicInteger();

  private final long address;
  private final long length;
  private final Runnable unmap;

  private ChronicleMapping(long address, long length, Runnable unmap) {
    this.address = address;
    this.length = length;
    this.unmap = unmap;
  }

  private static long offsetOfBufferAddress() {
    try {
      return UnsafeMemory.UNSAFE.objectFieldOffset(Buffer.class.getDeclaredField("address"));
    } catch (NoSuchFieldException e) {
      throw new LinkageError("this Java keeps the address of a buffer elsewhere", e);
    }
  }

  /**
   * Calls each memory method of {@code Unsafe} that this class needs, on eight bytes of its own,
   * and returns whether a value came back as it was written.
   *
   * @throws LinkageError if this Java lacks one of them
   * @throws UnsupportedOperationException if it denies their use
   */
  static boolean tryOut() {
    ByteBuffer buffer = ByteBuffer.allocateDirect(Long.BYTES);
    try {
      long address = addressOf(buffer);
      long[] copy = new long[1];
      UnsafeMemory.UNSAFE.putLong(address, 1);
      UnsafeMemory.UNSAFE.copyMemory(null, address, copy, LONGS, Long.BYTES);
      return copy[0] == 1 && longAt(address) == 1;
    } finally {
      Reference.reachabilityFence(buffer);
    }
  }

  private static long addressOf(ByteBuffer direct) {
    return UnsafeMemory.UNSAFE.getLong(direct, BUFFER_ADDRESS);
  }

  static int descriptors() {
    return DESCRIPTORS.get();
  }

  /**
   * Maps all of {@code channel} as one JDK buffer, to be accessed by address. Returns null if the
   * file is larger than {@link #LARGEST_BUFFER}. Unlike {@link #of}, this keeps no file descriptor
   * open and does not start Chronicle Bytes, whose start-up is a third of a short run.
   */
  static @Nullable Mapping ofBuffer(FileChannel channel, FileChannel.MapMode mode)
      throws IOException {
    long size = channel.size();
    if (size > LARGEST_BUFFER) {
      return null;
    }
    Unmapper unmapper = new Unmapper();
    return new ChronicleMapping(
        addressOf(unmapper.map(channel, mode, 0, size)), size, unmapper::close);
  }

  /**
   * Maps the whole file at {@code path}, of any size, with Chronicle Bytes. A file descriptor stays
   * open until the mapping is closed.
   */
  static Mapping of(Path path, boolean writable) throws IOException {
    return ChronicleFile.map(path, writable);
  }

  /**
   * Owns the Chronicle Bytes objects that keep one file mapped. It is a separate class so that the
   * JVM loads Chronicle Bytes only when a file is mapped this way.
   */
  private static final class ChronicleFile implements ReferenceOwner {
    private final MappedFile file;
    private final MappedBytesStore store;

    private ChronicleFile(Path path, long size, boolean writable) throws IOException {
      try {
        file = MappedFile.ofSingle(path.toFile(), Math.max(1, size), !writable);
      } catch (IORuntimeException e) {
        throw new IOException(path + ": cannot be mapped: " + e.getMessage(), e);
      }
      store = file.acquireByteStore(this, 0);
      store.syncMode(SyncMode.NONE);
      DESCRIPTORS.incrementAndGet();
    }

    /**
     * Maps the file at {@code path}. Chronicle needs the size before it opens the file by name, and
     * a rebuild may replace the file in between, so a read-only mapping is retried until the sizes
     * agree.
     */
    static Mapping map(Path path, boolean writable) throws IOException {
      while (true) {
        long size = Files.size(path);
        ChronicleFile mapped = new ChronicleFile(path, size, writable);
        if (writable || mapped.file.actualSize() == size) {
          return new ChronicleMapping(
              mapped.store.addressForRead(0),
              Math.min(mapped.file.actualSize(), mapped.file.capacity()),
              mapped::release);
        }
        mapped.release();
      }
    }

    private void release() {
      DESCRIPTORS.decrementAndGet();
      store.release(this);
      file.releaseLast();
      BackgroundResourceReleaser.releasePendingResources();
      // Unless Chronicle is set to retain stores, releasing the file leaves the file's own
      // reference to the store in place, and that would keep the memory mapped.
      if (store.refCount() > 0) {
        store.release(file);
        BackgroundResourceReleaser.releasePendingResources();
      }
    }
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public long address() {
    return address;
  }

  /** Returns the 64-bit word at the absolute memory address {@code address}, without any check. */
  static long longAt(long address) {
    return UnsafeMemory.UNSAFE.getLong(address);
  }

  @Override
  public long getLong(long offset) {
    return longAt(address + offset);
  }

  @Override
  public void putLong(long offset, long value) {
    UnsafeMemory.UNSAFE.putLong(address + offset, value);
  }

  @Override
  public void get(long offset, byte[] target, int from, int count) {
    UnsafeMemory.UNSAFE.copyMemory(null, address + offset, target, BYTES + from, count);
  }

  @Override
  public void get(long offset, long[] target, int from, int count) {
    // Chronicle's own method for copying to a long[] moves one word at a time, and is three times
    // slower than this bulk copy.
    UnsafeMemory.UNSAFE.copyMemory(null, address + offset, target, LONGS + 8L * from, 8L * count);
  }

  @Override
  public void put(long offset, byte[] source, int from, int count) {
    UnsafeMemory.UNSAFE.copyMemory(source, BYTES + from, null, address + offset, count);
  }

  @Override
  public void close() {
    unmap.run();
  }
}
