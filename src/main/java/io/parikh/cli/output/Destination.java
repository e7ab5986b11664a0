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

/**
 * Standard output or a result file, as a stream whose error messages say which of them could not be
 * written.
 */
public final class Destination extends OutputStream {
  /**
   * Thrown when the program that reads the results has closed its pipe, as {@code head} does. The
   * command then ends quietly, with status 0.
   */
  public static final class ClosedPipe extends IOException {
    private static final long serialVersionUID = 1;
  }

  /** The bits of a Unix file mode that give the type of the file. */
  private static final int TYPE_BITS = 0xF000;

  /** The file type of a pipe in a Unix file mode. */
  private static final int PIPE = 0x1000;

  /**
   * The stream that results are written to: {@link #sink} itself, or a BGZF compressor in front of
   * it.
   */
  private final OutputStream stream;

  private final OutputStream sink;

  /** The name of the file, or null for standard output, which is never closed. */
  private final @Nullable String file;

  /**
   * Says whether another output of the command is still being read. If so, a closed pipe here does
   * not end the command.
   */
  private BooleanSupplier othersAreWanted = () -> false;

  private boolean wanted = true;

  /**
   * The progress bar to end before the first byte is written, or null if these results do not go to
   * its terminal.
   */
  private @Nullable ProgressBar displaced;

  private Destination(OutputStream sink, @Nullable String file) {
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

  static Destination standardOutput(OutputStream stream) {
    return new Destination(stream, null);
  }

  /**
   * Opens {@code file}, as BGZF if its name ends in ".gz" or ".bgz". A regular file appears under
   * that name only at {@link #commit}.
   */
  static Destination open(String file) throws IOException {
    DraftFile draft = DraftFile.beside(Path.of(file));
    return new Destination(draft == null ? Files.newOutputStream(Path.of(file)) : draft, file);
  }

  /**
   * Makes a closed pipe here drop further bytes, instead of ending the command, as long as {@code
   * condition} holds.
   */
  void outliveClosedPipeWhile(BooleanSupplier condition) {
    othersAreWanted = condition;
  }

  /** Ends {@code bar} before the first byte is written, so that it never lies among the rows. */
  void displace(ProgressBar bar) {
    displaced = bar;
  }

  /** Returns false once a write has found that the reader of this pipe has closed it. */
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

  /** Writes all buffered bytes, and the end marker if the file is BGZF. */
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

  /**
   * Renames the temporary file that holds the results to their file's name. It does nothing for
   * standard output, a pipe or a device.
   */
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

  /**
   * Handles the failed write {@code e}. A closed pipe throws {@link ClosedPipe}, unless another
   * output is still being read. Any other failure is thrown with the file's name.
   */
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

  /**
   * Returns whether this destination is a pipe. That is a surer sign of a closed pipe than the
   * error's text, which the system may translate.
   */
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
