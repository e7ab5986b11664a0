package io.parikh.internal.storage.mapping;

import java.io.IOException;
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

/** A file that is mapped in one piece, and read by its address through Chronicle. */
final class ChronicleMapping implements Mapping {
  static final long LARGEST_BUFFER = Integer.MAX_VALUE - 8;

  private static final long BYTES = UnsafeMemory.UNSAFE.arrayBaseOffset(byte[].class);
  private static final long LONGS = UnsafeMemory.UNSAFE.arrayBaseOffset(long[].class);

  /** Each file that Chronicle Bytes maps holds a descriptor. */
  private static final AtomicInteger DESCRIPTORS = new AtomicInteger();

  private final long address;
  private final long length;
  private final Runnable unmap;

  private ChronicleMapping(long address, long length, Runnable unmap) {
    this.address = address;
    this.length = length;
    this.unmap = unmap;
  }

  static int descriptors() {
    return DESCRIPTORS.get();
  }

  /**
   * Maps a file that fits one buffer of the JDK, and returns null for a larger one. That holds no
   * descriptor, and spares the start of Chronicle Bytes, which is a third of a short run.
   */
  static @Nullable Mapping ofBuffer(FileChannel channel, FileChannel.MapMode mode)
      throws IOException {
    Unmapper unmapper = new Unmapper();
    try {
      long size = channel.size();
      if (size > LARGEST_BUFFER) {
        return null;
      }
      ByteBuffer buffer = unmapper.map(channel, mode, 0, size);
      long field = UnsafeMemory.UNSAFE.objectFieldOffset(Buffer.class.getDeclaredField("address"));
      return new ChronicleMapping(
          UnsafeMemory.UNSAFE.getLong(buffer, field), size, unmapper::close);
    } catch (NoSuchFieldException e) {
      unmapper.close();
      return null;
    }
  }

  /** Maps a file of any size with Chronicle Bytes. */
  static Mapping of(Path path, boolean writable) throws IOException {
    return Whole.map(path, writable);
  }

  /** Apart, so that Chronicle Bytes is loaded only where it is needed. */
  private static final class Whole implements ReferenceOwner {
    private final MappedFile file;
    private final MappedBytesStore store;

    private Whole(Path path, long size, boolean writable) throws IOException {
      try {
        file = MappedFile.ofSingle(path.toFile(), Math.max(1, size), !writable);
      } catch (IORuntimeException e) {
        throw new IOException(path + ": cannot be mapped: " + e.getMessage(), e);
      }
      store = file.acquireByteStore(this, 0);
      store.syncMode(SyncMode.NONE);
      DESCRIPTORS.incrementAndGet();
    }

    /** Chronicle opens by name, and a rebuild may replace the file after its size was read. */
    static Mapping map(Path path, boolean writable) throws IOException {
      while (true) {
        long size = Files.size(path);
        Whole whole = new Whole(path, size, writable);
        if (writable || whole.file.actualSize() == size) {
          return new ChronicleMapping(
              whole.store.addressForRead(0),
              Math.min(whole.file.actualSize(), whole.file.capacity()),
              whole::release);
        }
        whole.release();
      }
    }

    private void release() {
      DESCRIPTORS.decrementAndGet();
      store.release(this);
      file.releaseLast();
      BackgroundResourceReleaser.releasePendingResources();
      // Unless Chronicle is set to retain its stores, a file does not let go of its own.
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
    // Chronicle's own copy to an array moves a word at a time, at a third of this speed.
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
