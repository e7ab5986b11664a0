package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.model.ProgressListener;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The three standard streams. Results go to the output, and everything else to the error stream.
 */
public final class Terminal {
  /** Reads a stream. */
  public interface Reader<T> {
    T read(InputStream stream, String name) throws IOException;
  }

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final @Nullable ProgressBar bar;
  private boolean outputIsWatched;

  /** Takes whether a person watches the error stream. */
  public Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
    this.in = in;
    this.out = out;
    this.err = err;
    bar = interactive ? new ProgressBar(err, System::nanoTime) : null;
  }

  public static Terminal system() {
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(outputDescriptor()),
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
            isTerminal(2));
    terminal.outputIsWatched = isTerminal(1);
    return terminal;
  }

  /**
   * The JVM reports its own crash on descriptor 1. So the launcher points that at the error stream,
   * and passes the real output under this number.
   */
  static int outputNumber() {
    return Integer.getInteger("parikh.output", 1);
  }

  private static FileDescriptor outputDescriptor() {
    if (outputNumber() == 1) {
      return FileDescriptor.out;
    }
    try {
      java.lang.reflect.Constructor<FileDescriptor> numbered =
          FileDescriptor.class.getDeclaredConstructor(int.class);
      numbered.setAccessible(true);
      return numbered.newInstance(outputNumber());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java cannot open a descriptor by its number", e);
    }
  }

  /** Java cannot ask about one stream alone, so the launcher does, or else Linux says. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal(int descriptor) {
    String known = System.getProperty("parikh.terminals");
    if (known != null) {
      return known.contains(Integer.toString(descriptor));
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      // Java 22 to 24 have a console even where there is no terminal.
      int java = Runtime.version().feature();
      return (java < 22 || java > 24) && System.console() != null;
    }
  }

  public InputStream in() {
    return in;
  }

  OutputStream out() {
    return out;
  }

  /** Where to report progress, given whether the results go to standard output. */
  public ProgressListener progress(boolean resultsOnOutput) {
    return bar == null || (resultsOnOutput && outputIsWatched) ? ProgressListener.NONE : bar;
  }

  /** Where to report work that is long as a rule, and so is shown from its start. */
  public ProgressListener progressAtOnce() {
    if (bar != null) {
      bar.showAtOnce();
    }
    return progress(false);
  }

  public void clearProgress() {
    if (bar != null) {
      bar.clear();
    }
  }

  /** Reads a file, or standard input for "-". */
  public <T> T read(String file, Reader<T> reader) throws IOException {
    if (file.equals("-")) {
      return reader.read(in, "stdin");
    }
    try (InputStream stream = Files.newInputStream(Path.of(file))) {
      return reader.read(stream, file);
    }
  }

  public void print(String text) throws IOException {
    clearProgress();
    new Destination(out, null).write(text.getBytes(UTF_8));
  }

  /** Prints several lines of help on the error stream. */
  public void advise(String text) {
    err.print(text);
  }

  public void note(String line) {
    clearProgress();
    err.println(Escapes.message(line));
  }

  public void warn(String message) {
    note("parikh: warning: " + message);
  }

  public void error(String message) {
    note("parikh: " + message);
  }
}
