package io.parikh.internal.io.directory;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/**
 * Random access to the bytes of a file, by system calls. That is quicker for scattered ranges than
 * the page faults of a mapping, and unlike a channel the file stays open when one reading thread is
 * interrupted.
 */
final class PlainBytes implements FileBytes {
  /**
   * The fixed cost of one read, in the unit of {@link #work}: it takes about as long as parsing
   * this many letters in a pass over the whole file.
   */
  static final int WORK_OF_A_CALL = 4096;

  private final RandomAccessFile file;
  private final long length;
  private volatile long work;

  PlainBytes(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
    length = file.length();
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this synchronized method writes it.
  public synchronized void get(long offset, byte[] target, int count) throws IOException {
    work += WORK_OF_A_CALL + count;
    try {
      file.seek(offset);
      file.readFully(target, 0, count);
    } catch (EOFException e) {
      throw new Misfit("the file has become shorter");
    }
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public synchronized void close() throws IOException {
    file.close();
  }
}
