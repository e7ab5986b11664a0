package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Characters.RunTaker;
import io.parikh.internal.io.input.RandomBytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Receives the records of the inputs as they stream by. */
public interface RecordSink {
  /**
   * Thrown by a sink that cannot take a letter, as at a limit. The parser adds the file and the
   * line.
   */
  final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    public Refusal(String cause) {
      super(cause);
    }
  }

  /** Returns the number of records begun so far, in this input and the earlier ones. */
  long records();

  void begin(String name, String description) throws IOException;

  void letter(int codePoint) throws IOException;

  /**
   * Adds to the current record some, all or none of the ASCII letters with which [{@code from},
   * {@code to}) of {@code source} starts, and returns the index of the first byte that it left. The
   * buffer is little-endian, and has {@link RunTaker#OVERREAD} bytes after {@code to}.
   */
  default int letters(ByteBuffer source, int from, int to) throws IOException {
    return from;
  }

  /**
   * Adds every byte in [{@code from}, {@code to}) of {@code source} to the current record as an
   * ASCII letter. The buffer must be as {@link #letters} needs it.
   */
  default void addAll(ByteBuffer source, int from, int to) throws IOException {
    for (int at = letters(source, from, to); at < to; at = letters(source, at + 1, to)) {
      letter(source.get(at));
    }
  }

  /**
   * Adds the records and letters of a chunk of input that another thread has parsed.
   *
   * @param block the letters, and where each record begins; the sink may overwrite it
   * @param source the ASCII bytes that hold the names and descriptions
   * @param headers four indexes into {@code source} for each of the {@code count} records: the
   *     start and the end of its name, and of its description
   */
  void add(LetterBlock block, byte[] source, int[] headers, int count) throws IOException;

  /**
   * Copies the rest of {@code stream} to a place outside the heap, and returns random access to the
   * copy. It serves 2bit files, which cannot be read from start to end.
   */
  RandomBytes hold(InputStream stream) throws IOException;
}
