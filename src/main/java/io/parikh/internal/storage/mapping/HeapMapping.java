package io.parikh.internal.storage.mapping;

/**
 * Presents a {@code long[]} as if it were a mapped file, so that the code which reads index
 * sections can also read structures built in memory.
 */
public final class HeapMapping implements Mapping {
  private final long[] words;

  public HeapMapping(long[] words) {
    this.words = words;
  }

  @Override
  public long length() {
    return 8L * words.length;
  }

  @Override
  public long address() {
    return 0;
  }

  @Override
  public long getLong(long offset) {
    return words[(int) (offset >>> 3)];
  }

  @Override
  public void putLong(long offset, long value) {
    words[(int) (offset >>> 3)] = value;
  }

  @Override
  public void get(long offset, byte[] target, int from, int count) {
    for (int i = 0; i < count; i++) {
      target[from + i] = (byte) (getLong(offset + i) >>> (8 * (offset + i)));
    }
  }

  @Override
  public void get(long offset, long[] target, int from, int count) {
    System.arraycopy(words, (int) (offset >>> 3), target, from, count);
  }

  @Override
  public void put(long offset, byte[] source, int from, int count) {
    for (int i = 0; i < count; i++) {
      long shift = 8 * (offset + i);
      putLong(
          offset + i,
          (getLong(offset + i) & ~(0xFFL << shift)) | (source[from + i] & 0xFFL) << shift);
    }
  }

  @Override
  public void close() {}
}
