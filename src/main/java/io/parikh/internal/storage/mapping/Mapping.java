package io.parikh.internal.storage.mapping;

/**
 * A whole file in memory, little-endian. Offsets are not checked here: {@link Slice} does that. A
 * 64-bit value lies at a multiple of eight.
 */
public interface Mapping extends AutoCloseable {
  long length();

  /** The address of the first byte if Chronicle maps it, or else 0. */
  long address();

  long getLong(long offset);

  void putLong(long offset, long value);

  void get(long offset, byte[] target, int from, int count);

  void get(long offset, long[] target, int from, int count);

  void put(long offset, byte[] source, int from, int count);

  /** Unmaps at once. The caller ensures that no access is in flight and that none follows. */
  @Override
  void close();
}
