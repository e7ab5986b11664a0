package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The three standard streams. Results go to the output, and everything else to the error stream.
 *
 * @param interactive whether a person watches the error stream
 */
public record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
  /** Reads a stream. */
  public interface Reader<T> {
    T read(InputStream stream, String name) throws IOException;
  }

  public static Terminal system() {
    // Java cannot ask about the error stream alone, so the launcher does.
    String known = System.getProperty("parikh.terminal");
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        known == null ? hasConsole() : Boolean.parseBoolean(known));
  }

  /** Java 22 to 24 have a console even where there is no terminal. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    int java = Runtime.version().feature();
    return (java < 22 || java > 24) && System.console() != null;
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
    try (Output output = Output.standard(out)) {
      output.raw(text);
    }
  }

  public void note(String line) {
    err.println(Escapes.message(line));
  }

  public void warn(String message) {
    note("parikh: warning: " + message);
  }

  public void error(String message) {
    note("parikh: " + message);
  }
}
