package io.parikh.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.bytes.SyncMode;
import net.openhft.chronicle.core.Memory;
import net.openhft.chronicle.core.OS;
import net.openhft.chronicle.core.UnsafeMemory;
import net.openhft.chronicle.core.io.BackgroundResourceReleaser;
import net.openhft.chronicle.core.io.IORuntimeException;
import net.openhft.chronicle.core.io.ReferenceOwner;

/** A file of any size mapped in one piece by Chronicle Bytes. */
final class ChronicleMapping implements Mapping, ReferenceOwner {
  private static final Memory MEMORY = OS.memory();
  private static final long BYTES = MEMORY.arrayBaseOffset(byte[].class);
  private static final long LONGS = MEMORY.arrayBaseOffset(long[].class);

  private final MappedFile file;
  private final MappedBytesStore store;
  private final long address;
  private final long length;

  private ChronicleMapping(Path path, long size, boolean writable) throws IOException {
    try {
      file = MappedFile.ofSingle(path.toFile(), Math.max(1, size), !writable);
    } catch (IORuntimeException e) {
      throw new IOException(path + ": cannot be mapped: " + e.getMessage(), e);
    }
    length = Math.min(file.actualSize(), file.capacity());
    store = file.acquireByteStore(this, 0);
    store.syncMode(SyncMode.NONE);
    address = store.addressForRead(0);
  }

  /** Chronicle opens by name, and a rebuild may replace the file after its size was read. */
  static Mapping of(Path path, boolean writable) throws IOException {
    while (true) {
      long size = Files.size(path);
      ChronicleMapping mapping = new ChronicleMapping(path, size, writable);
      if (writable || mapping.file.actualSize() == size) {
        return mapping;
      }
      mapping.close();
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
    MEMORY.writeLong(address + offset, value);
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
    MEMORY.copyMemory(source, from, address + offset, count);
  }

  @Override
  public void close() {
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
