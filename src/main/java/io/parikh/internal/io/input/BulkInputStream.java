package io.parikh.internal.io.input;

import java.io.IOException;
import java.io.InputStream;

/** An input stream whose subclasses implement only the reading of many bytes into an array. */
public abstract class BulkInputStream extends InputStream {
  @Override
  public abstract int read(byte[] target, int from, int count) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }
}
