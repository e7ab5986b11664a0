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
   * Takes some letters of the current record at once, as {@link RunTaker#take} does. It may take
   * none.
   */
  default int letters(ByteBuffer source, int from, int to) throws IOException {
    return from;
  }

  /** Takes every byte in [{@code from}, {@code to}) of such a buffer as an ASCII letter. */
  default void addAll(ByteBuffer source, int from, int to) throws IOException {
    for (int at = letters(source, from, to); at < to; at = letters(source, at + 1, to)) {
      letter(source.get(at));
    }
  }

  /**
   * Takes the letters and the records of a piece that another thread has parsed.
   *
   * @param block the letters, and where each record begins; the sink may overwrite it
   * @param source the ASCII bytes that hold the names and descriptions
   * @param headers four indexes into {@code source} for each of the {@code count} records: the
   *     start and the end of its name, and of its description
   */
  void add(LetterBlock block, byte[] source, int[] headers, int count) throws IOException;

  /**
   * Copies the rest of {@code stream} to a place outside the heap, for a format that cannot be read
   * in order.
   */
  RandomBytes hold(InputStream stream) throws IOException;
}
