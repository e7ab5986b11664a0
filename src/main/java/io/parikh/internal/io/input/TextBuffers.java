package io.parikh.internal.io.input;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The arrays in which {@link Characters} decodes an input. Inputs that are read one after another
 * can share them, which saves clearing 256 KB of new memory for each.
 */
public final class TextBuffers {
  /** The most characters that are buffered, and likewise the most bytes. */
  static final int SIZE = 1 << 16;

  final byte[] ascii = new byte[SIZE + Characters.RunTaker.OVERREAD];
  final char[] wide = new char[SIZE];
  final ByteBuffer undecoded = ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN);
}
