package io.parikh.internal.storage.mapping;

/**
 * The bytes of a whole file, accessible in memory. Offsets count bytes from the start of the file,
 * and are not checked here: {@link Slice} does that. Words of 64 bits are little-endian, and their
 * offsets must be multiples of 8.
 */
public interface Mapping extends AutoCloseable {
  /** Returns the size of the file in bytes. */
  long length();

  /**
   * Returns the memory address of the file's first byte, so that {@link Slice} can read it
   * directly, or 0 if this mapping can be read only through its methods.
   */
  long address();

  long getLong(long offset);

  void putLong(long offset, long value);

  /**
   * Copies the {@code count} bytes from {@code offset} on into {@code target}, starting at its
   * index {@code from}.
   */
  void get(long offset, byte[] target, int from, int count);

  /**
   * Copies {@code count} 64-bit words, from the byte offset {@code offset} on, into {@code target},
   * starting at its index {@code from}.
   */
  void get(long offset, long[] target, int from, int count);

  /** Writes the {@code count} bytes from {@code source[from]} on to the file at {@code offset}. */
  void put(long offset, byte[] source, int from, int count);

  /**
   * Unmaps the file at once. The caller must ensure that no thread is accessing it or will do so
   * later, since that could crash the JVM.
   */
  @Override
  void close();
}
