package io.parikh.internal.io.input;

import java.io.Closeable;
import java.io.IOException;

/** Bytes that can be read in any order, and by several threads at once. */
public interface RandomBytes extends Closeable {
  /** Returns the number of bytes. */
  long length();

  /** Copies {@code count} bytes from {@code offset} on to the start of {@code target}. */
  void get(long offset, byte[] target, int count) throws IOException;
}
