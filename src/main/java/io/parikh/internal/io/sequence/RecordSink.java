package io.parikh.internal.io.sequence;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Receives the records of the inputs as they stream by. */
public interface RecordSink {
  /** Thrown by a sink at one of its limits. The parser adds the place. */
  final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    public Refusal(String cause) {
      super(cause);
    }
  }

  /** The number of records begun so far. */
  long records();

  void begin(String name, String description) throws IOException;

  void letter(int codePoint) throws IOException;

  /**
   * May take some ASCII letters at the start of a range of a little-endian buffer at once, and
   * returns where it stopped.
   */
  default int letters(ByteBuffer source, int from, int to) throws IOException {
    return from;
  }

  /** Bytes that can be read in any order. */
  interface Held extends Closeable {
    long length();

    void get(long offset, byte[] target, int count);
  }

  /** Keeps the rest of a stream outside the heap, for a format that cannot be read in order. */
  Held hold(InputStream stream) throws IOException;
}
