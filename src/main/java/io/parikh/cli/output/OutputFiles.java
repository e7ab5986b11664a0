package io.parikh.cli.output;

import io.parikh.cli.syntax.Misuse;
import io.parikh.internal.storage.store.DraftFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of one command: standard output and any result files. The files appear whole, at
 * {@link #commit}, or not at all.
 */
public final class OutputFiles implements Closeable {
  private final Terminal terminal;
  private final List<String> inputs;
  private final Set<Path> files = new HashSet<>();
  private final Map<Output, Destination> opened = new LinkedHashMap<>();
  private @Nullable Output standard;

  /**
   * Starts with no output open.
   *
   * @param inputs the files that no result may overwrite
   */
  public OutputFiles(Terminal terminal, List<String> inputs) {
    this.terminal = terminal;
    this.inputs = inputs;
  }

  /** Opens a file, or standard output for "-". */
  public Output open(String name) throws IOException {
    if (name.isEmpty()) {
      throw new IOException("the name of an output file must not be empty");
    }
    String file = DraftFile.isStandardOutput(Path.of(name)) ? "-" : name;
    if (!file.equals("/dev/null") && !files.add(Path.of(file).toAbsolutePath().normalize())) {
      throw new Misuse(
          "two results cannot both go to " + (file.equals("-") ? "standard output" : file));
    }
    if (!file.equals("-")) {
      refuseInputs(file, inputs);
      warnOfOtherCompression(file);
    }
    Destination destination =
        file.equals("-") ? Destination.standardOutput(terminal.out()) : Destination.open(file);
    terminal.yieldTo(destination, file);
    destination.outliveClosedPipeWhile(
        () -> opened.values().stream().anyMatch(Destination::isWanted));
    Output output = new Output(destination);
    opened.put(output, destination);
    standard = file.equals("-") ? output : standard;
    return output;
  }

  /** Warns if the suffix of {@code file} promises a compression that is not written. */
  private void warnOfOtherCompression(String file) {
    String suffix = Destination.suffixOf(file);
    if (List.of(".zst", ".zstd", ".xz", ".lzma", ".bz2", ".lz4", ".lz", ".br", ".zip", ".7z")
        .contains(suffix)) {
      terminal.warn(
          file
              + ": is written as plain text in spite of "
              + suffix
              + "; name it .gz to have it compressed, or pipe the rows into a compressor");
    }
  }

  /**
   * Throws if {@code file} is a regular file that is also one of the {@code inputs}, under any
   * name.
   */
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

  /** Flushes every output, and then gives each file its final name. */
  public void commit() throws IOException {
    for (Map.Entry<Output, Destination> each : opened.entrySet()) {
      each.getKey().flush();
      each.getValue().finish();
    }
    for (Destination destination : opened.values()) {
      destination.commit();
    }
  }

  /**
   * Drops the files that were not committed. Standard output still gets the rows before an error.
   */
  @Override
  public void close() throws IOException {
    try {
      for (Destination destination : opened.values()) {
        destination.close();
      }
    } finally {
      if (standard != null) {
        standard.flush();
      }
    }
  }
}
