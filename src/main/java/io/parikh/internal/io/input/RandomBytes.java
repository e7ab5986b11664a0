package io.parikh.internal.io.input;

import java.io.Closeable;
import java.io.IOException;

/** Bytes that can be read in any order, and by several threads at once. */
public interface RandomBytes extends Closeable {
  /** Returns the number of bytes. */
  long length();

  /** Copies the {@code count} bytes that start at {@code offset} to the start of {@code target}. */
  void get(long offset, byte[] target, int count) throws IOException;
}
