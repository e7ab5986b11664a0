package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of results in UTF-8, buffered. Unlike a PrintStream it lets no failure pass unseen. */
public final class Output implements Closeable {
  /** The reader of the results has gone, which is no error. */
  public static final class ClosedPipe extends IOException {
    private static final long serialVersionUID = 1;
  }

  private static final int TYPE_BITS = 0xF000;
  private static final int PIPE = 0x1000;

  private final OutputStream stream;
  private final @Nullable String file;
  private final byte[] buffer = new byte[1 << 16];
  private int filled;
  private boolean inRow;

  private Output(OutputStream stream, @Nullable String file) {
    this.stream = stream;
    this.file = file;
  }

  public static Output standard(OutputStream stream) {
    return new Output(stream, null);
  }

  /** Opens a file unless it is one of the inputs, or else standard output for null or "-". */
  public static Output to(@Nullable String file, Terminal terminal, List<String> inputs)
      throws IOException {
    if (file == null || file.equals("-")) {
      return standard(terminal.out());
    }
    refuseInputs(file, inputs);
    return new Output(Files.newOutputStream(Path.of(file)), file);
  }

  public static void refuseInputs(String file, List<String> inputs) throws IOException {
    for (String input : inputs) {
      Path path = Path.of(input.equals("-") ? "/dev/stdin" : input);
      if (Files.isRegularFile(Path.of(file))
          && Files.exists(path)
          && Files.isSameFile(path, Path.of(file))) {
        throw new IOException(file + ": is also an input, and would be overwritten");
      }
    }
  }

  /** Begins a field with this text, escaped. */
  public Output field(String text) throws IOException {
    return field(Escapes.field(text).getBytes(UTF_8));
  }

  /** Begins a field with bytes that need no escaping. */
  public Output field(byte[] bytes) throws IOException {
    separate();
    return raw(bytes);
  }

  /** Writes a field with a number that is not negative. */
  public Output field(long number) throws IOException {
    separate();
    int digits = 1;
    for (long rest = number; rest >= 10; rest /= 10) {
      digits++;
    }
    long rest = number;
    for (int i = digits - 1; i >= 0; i--, rest /= 10) {
      buffer[filled + i] = (byte) ('0' + rest % 10);
    }
    filled += digits;
    return this;
  }

  private void separate() throws IOException {
    makeRoom();
    if (inRow) {
      buffer[filled++] = '\t';
    }
    inRow = true;
  }

  public void endRow() throws IOException {
    makeRoom();
    buffer[filled++] = '\n';
    inRow = false;
  }

  public Output raw(String text) throws IOException {
    return raw(text.getBytes(UTF_8));
  }

  public Output raw(byte[] bytes) throws IOException {
    for (int done = 0; done < bytes.length; ) {
      makeRoom();
      int piece = Math.min(bytes.length - done, buffer.length - filled);
      System.arraycopy(bytes, done, buffer, filled, piece);
      filled += piece;
      done += piece;
    }
    return this;
  }

  /** Leaves room for a tab and any number. */
  private void makeRoom() throws IOException {
    if (filled > buffer.length - 32) {
      flush();
    }
  }

  private void flush() throws IOException {
    int count = filled;
    filled = 0;
    try {
      stream.write(buffer, 0, count);
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("Broken pipe") || isPipe()) {
        throw new ClosedPipe();
      }
      throw new IOException(
          (file == null ? "standard output" : file) + ": cannot be written: " + e.getMessage(), e);
    }
  }

  /** The system words its errors in the user's language, so the kind of file is the surer sign. */
  private boolean isPipe() {
    try {
      return (file != null || stream instanceof FileOutputStream)
          && ((Integer)
                      Files.getAttribute(Path.of(file == null ? "/dev/stdout" : file), "unix:mode")
                  & TYPE_BITS)
              == PIPE;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      flush();
    } finally {
      if (file != null) {
        stream.close();
      }
    }
  }
}
