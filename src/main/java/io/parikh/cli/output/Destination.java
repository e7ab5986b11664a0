package io.parikh.cli.output;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Standard output or a file, as a stream whose failures name it. */
public class Destination extends OutputStream {
  /** The reader of the results has gone, which is no error. */
  public static final class ClosedPipe extends IOException {
    private static final long serialVersionUID = 1;
  }

  private static final int TYPE_BITS = 0xF000;
  private static final int PIPE = 0x1000;

  private final OutputStream stream;
  private final @Nullable String file;

  /** Takes no file name for standard output, which is never closed. */
  Destination(OutputStream stream, @Nullable String file) {
    this.stream = stream;
    this.file = file;
  }

  /**
   * Opens a file, with gzip if its name ends in ".gz". A regular one appears only when committed.
   */
  static Destination open(String file) throws IOException {
    Draft draft = Draft.beside(file);
    OutputStream plain = draft == null ? Files.newOutputStream(Path.of(file)) : draft.stream();
    OutputStream stream =
        file.endsWith(".gz")
            ? new GZIPOutputStream(new BufferedOutputStream(plain), 1 << 16)
            : plain;
    return draft == null
        ? new Destination(stream, file)
        : new Destination(stream, file) {
          @Override
          void commit() throws IOException {
            try {
              draft.publish();
            } catch (IOException e) {
              throw failure(e);
            }
          }

          @Override
          public void close() throws IOException {
            draft.discard();
          }
        };
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    try {
      stream.write(bytes, from, count);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes all that is left. */
  void finish() throws IOException {
    try {
      if (file != null) {
        stream.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Gives a finished file its name. */
  void commit() throws IOException {}

  @Override
  public void close() throws IOException {
    finish();
  }

  IOException failure(IOException e) {
    if (String.valueOf(e.getMessage()).contains("Broken pipe") || isPipe()) {
      return new ClosedPipe();
    }
    return new IOException(
        (file == null ? "standard output" : file) + ": cannot be written: " + e.getMessage(), e);
  }

  /** The system words its errors in the user's language, so the kind of file is the surer sign. */
  private boolean isPipe() {
    try {
      return (file != null || stream instanceof FileOutputStream)
          && ((Integer)
                      Files.getAttribute(
                          Path.of(file == null ? "/dev/fd/" + Terminal.outputNumber() : file),
                          "unix:mode")
                  & TYPE_BITS)
              == PIPE;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
