package io.parikh.cli.command;

import io.parikh.ListReader;
import io.parikh.ParikhIndex;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.model.Verification;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that several commands take, and what they all do with them. */
final class SharedOptions {
  static final Option OUTPUT =
      Option.text("-o --output", "FILE", "Write the results to this file.");
  static final Option NO_HEADER = Option.flag("--no-header", "Leave out the header line.");
  static final Option THREADS =
      Option.of("--threads", Option.Kind.INT, "N", "The default is one for each core.");
  static final Option ENCODING =
      Option.text("--encoding", "NAME", "The inputs' encoding, if not evident.");

  private SharedOptions() {}

  static int threads(Arguments args) {
    int threads = (int) args.number(THREADS, Runtime.getRuntime().availableProcessors());
    Misuse.unless(threads >= 1, "--threads must be at least 1");
    return threads;
  }

  static @Nullable Charset encoding(Arguments args) {
    String name = args.text(ENCODING);
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new Misuse("--encoding '" + name + "' is unknown; try UTF-8, UTF-16LE or windows-1252");
    }
  }

  static ListReader listReader(Arguments args, Terminal terminal) {
    ListReader reader = ListReader.create().warnings(terminal::warn);
    Charset encoding = encoding(args);
    return encoding == null ? reader : reader.encoding(encoding);
  }

  /** Opens the results, which may overwrite no operand and none of the files of these options. */
  static Output output(Arguments args, Terminal terminal, List<String> inputs) throws IOException {
    return Output.to(args.text(OUTPUT), terminal, inputs);
  }

  static void requireOneStandardInput(List<String> files) {
    Misuse.unless(
        Collections.frequency(files, "-") <= 1, "standard input, '-', can be read only once");
  }

  static ParikhIndex open(String index, Verification verification) throws IOException {
    Misuse.unless(
        !index.equals("-"), "an index is mapped from a file, so it cannot be standard input");
    return ParikhIndex.open(Path.of(index), verification);
  }
}
