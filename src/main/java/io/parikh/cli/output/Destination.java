package io.parikh.cli.output;

import io.parikh.internal.storage.store.DraftFile;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Standard output or a file, as a stream whose failures name it. */
public final class Destination extends OutputStream {
  /** The reader of the results has gone, which is no error. */
  public static final class ClosedPipe extends IOException {
    private static final long serialVersionUID = 1;
  }

  private static final int TYPE_BITS = 0xF000;
  private static final int PIPE = 0x1000;

  /** What is written to: the sink itself, or a compressor in front of it. */
  private final OutputStream stream;

  private final OutputStream sink;

  /** Null for standard output, which is never closed. */
  private final @Nullable String file;

  /**
   * Whether another result is still wanted, so that the command must outlive a closed pipe here.
   */
  private BooleanSupplier othersAreWanted = () -> false;

  private boolean wanted = true;

  /** The bar on the terminal that these results go to, or null if they share none with a bar. */
  private @Nullable ProgressBar displaced;

  private Destination(OutputStream sink, @Nullable String file) throws IOException {
    this.sink = sink;
    this.file = file;
    stream =
        file != null && List.of(".gz", ".bgz").contains(suffixOf(file))
            ? new BgzfWriter(sink)
            : sink;
  }

  /**
   * Returns the end of {@code file} from its last dot on, in lower case, or "" if it has no dot.
   */
  static String suffixOf(String file) {
    int dot = file.lastIndexOf('.');
    return dot < 0 ? "" : file.substring(dot).toLowerCase(Locale.ROOT);
  }

  static Destination standardOutput(OutputStream stream) throws IOException {
    return new Destination(stream, null);
  }

  /**
   * Opens a file, as BGZF if its name ends in ".gz" or ".bgz". A regular one appears only when
   * committed.
   */
  static Destination open(String file) throws IOException {
    DraftFile draft = DraftFile.beside(Path.of(file));
    return new Destination(draft == null ? Files.newOutputStream(Path.of(file)) : draft, file);
  }

  void outliveClosedPipeWhile(BooleanSupplier condition) {
    othersAreWanted = condition;
  }

  /** Ends {@code bar} before the first byte is written, so that it never lies among the rows. */
  void displace(ProgressBar bar) {
    displaced = bar;
  }

  /** False once the reader of a pipe has gone. */
  boolean isWanted() {
    return wanted;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    if (displaced != null && count > 0) {
      displaced.end();
    }
    try {
      if (wanted) {
        stream.write(bytes, from, count);
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  /** Writes all that is left. */
  void finish() throws IOException {
    try {
      if (wanted && stream instanceof BgzfWriter bgzf) {
        bgzf.finish();
      }
      sink.flush();
    } catch (IOException e) {
      fail(e);
    }
  }

  /** Gives a finished file its name. */
  void commit() throws IOException {
    try {
      if (sink instanceof DraftFile draft) {
        draft.publish();
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  /** Drops a file that was not committed. */
  @Override
  public void close() throws IOException {
    if (file != null) {
      sink.close();
    }
  }

  private void fail(IOException e) throws IOException {
    if (!String.valueOf(e.getMessage()).contains("Broken pipe") && !isPipe()) {
      throw new IOException(
          (file == null ? "standard output" : file) + ": cannot be written: " + e.getMessage(), e);
    }
    wanted = false;
    if (!othersAreWanted.getAsBoolean()) {
      throw new ClosedPipe();
    }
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
