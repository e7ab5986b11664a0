package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.cli.syntax.Syntax;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Warnings;
import io.parikh.model.ProgressListener;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The three standard streams. Results go to the output, and everything else to the error stream.
 */
public final class Terminal implements Warnings {

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final @Nullable ProgressBar bar;

  /** Whether standard output is a terminal. */
  private boolean outputIsWatched;

  private boolean tracing;
  private @Nullable Syntax command;

  /**
   * Wraps three streams.
   *
   * @param interactive whether a person watches the error stream, so that progress is shown there
   */
  public Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
    this.in = in;
    this.out = out;
    this.err = err;
    bar = interactive ? new ProgressBar(err, System::nanoTime, Terminal::columns) : null;
  }

  public static Terminal system() {
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(outputDescriptor()),
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
            isTerminal(2));
    terminal.outputIsWatched = isTerminal(1);
    if (terminal.bar != null) {
      Runtime.getRuntime().addShutdownHook(new Thread(terminal.bar::endAtExit));
    }
    return terminal;
  }

  /**
   * Returns the file descriptor for results. The JVM reports its own crash on descriptor 1, so the
   * launcher points 1 at standard error, and passes the real standard output under another number.
   */
  static int outputNumber() {
    return Integer.getInteger("parikh.output", 1);
  }

  private static FileDescriptor outputDescriptor() {
    if (outputNumber() == 1) {
      return FileDescriptor.out;
    }
    try {
      Constructor<FileDescriptor> numbered = FileDescriptor.class.getDeclaredConstructor(int.class);
      numbered.setAccessible(true);
      return numbered.newInstance(outputNumber());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java cannot open a descriptor by its number", e);
    }
  }

  /**
   * Returns whether {@code descriptor}, 1 or 2, is a terminal. Java cannot ask that of one stream
   * alone, so the answer comes from the launcher, or else from Linux's /proc.
   */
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

  /**
   * Returns the width in characters of the terminal on standard error, from {@code stty}, or else
   * from {@code COLUMNS}, or else 80.
   */
  private static int columns() {
    String size = "";
    try {
      Process stty =
          new ProcessBuilder("stty", "size").redirectInput(new File("/dev/stderr")).start();
      size = new String(stty.getInputStream().readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      // Without stty, the COLUMNS variable or the default width is used.
    }
    for (String width :
        List.of(size.substring(size.indexOf(' ') + 1), String.valueOf(System.getenv("COLUMNS")))) {
      if (width.matches("[1-9]\\d{0,4}")) {
        return Integer.parseInt(width);
      }
    }
    return 80;
  }

  /** Returns the width of the terminal in characters, or 80 if neither stream goes to one. */
  public int width() {
    return bar != null || outputIsWatched ? columns() : 80;
  }

  public InputStream in() {
    return in;
  }

  OutputStream out() {
    return out;
  }

  /**
   * Returns the listener that draws the progress bar, which appears once the work has lasted a
   * second.
   */
  public ProgressListener progress() {
    return bar == null ? ProgressListener.NONE : bar;
  }

  /**
   * Returns the listener that draws the progress bar for the building of an index. That bar appears
   * at once.
   */
  public ProgressListener buildProgress() {
    if (bar != null) {
      bar.expectBuild();
    }
    return progress();
  }

  /**
   * Makes the progress bar end at the first byte of {@code results}, if they go to the terminal
   * too.
   *
   * @param file the name of their file, or "-" for standard output
   */
  void yieldTo(Destination results, String file) {
    boolean watched =
        file.equals("-") ? outputIsWatched : file.equals("/dev/tty") || file.equals("/dev/stderr");
    if (bar != null && watched) {
      results.displace(bar);
    }
  }

  public void clearProgress() {
    if (bar != null) {
      bar.clear();
    }
  }

  /** Writes {@code text} to standard output as it is. */
  public void print(String text) throws IOException {
    clearProgress();
    Destination.standardOutput(out).write(text.getBytes(UTF_8));
  }

  /** Prints several lines of help on the error stream. */
  public void advise(String text) {
    err.print(text);
  }

  /** Prints {@code line} on standard error, with its control characters escaped. */
  public void note(String line) {
    clearProgress();
    err.println(Escapes.message(line));
  }

  /** Sets the running command, so that messages advise only the flags that it has. */
  public void running(Syntax command) {
    this.command = command;
  }

  public void warn(String message) {
    note("parikh: warning: " + message);
  }

  @Override
  public void warn(Message message) {
    warn(message.in(new Flags(command)));
  }

  public void error(String message) {
    note("parikh: " + message);
  }

  public void error(Message message) {
    error(message.in(new Flags(command)));
  }

  /** Sets whether a failure is followed by its stack trace. */
  public void trace(boolean wanted) {
    tracing = wanted;
  }

  /**
   * Prints {@code message} as an error, followed by the stack trace of {@code failure} if {@code
   * --debug} was given.
   */
  public void error(Message message, Throwable failure) {
    error(message);
    if (tracing) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().forEach(line -> note(line.replace("\t", "    ")));
    }
  }
}
