package io.parikh.cli;

import io.parikh.ListReader;
import io.parikh.ParikhIndex;
import io.parikh.model.Verification;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What the commands share: the help option, and checks on their arguments. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExample:%n")
abstract class Subcommand {
  /** Arguments that parse, but make no sense. */
  static final class Misuse extends RuntimeException {
    private static final long serialVersionUID = 1;

    Misuse(String message) {
      super(message);
    }
  }

  /** The first name of each option that was given, in the order of the command line. */
  final List<String> given = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 100,
      description = "Show this help.")
  boolean help;

  /** Returns the exit status. */
  abstract int run(Terminal terminal) throws IOException;

  final void require(boolean condition, String message) {
    if (!condition) {
      throw new Misuse(message);
    }
  }

  /** The constant that an option names, in lower case and with hyphens. */
  final <E extends Enum<E>> E choice(String option, String value, Class<E> type) {
    StringJoiner known = new StringJoiner(", ");
    for (E constant : type.getEnumConstants()) {
      if (nameOf(constant).equalsIgnoreCase(value)) {
        return constant;
      }
      known.add(nameOf(constant));
    }
    throw new Misuse(option + " is '" + value + "', expected one of " + known);
  }

  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  final Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new Misuse("--encoding '" + name + "' is unknown; try UTF-8, UTF-16LE or windows-1252");
    }
  }

  final ListReader listReader(Terminal terminal, @Nullable String encoding) {
    ListReader reader = ListReader.create().warnings(terminal::warn);
    return encoding == null ? reader : reader.encoding(charset(encoding));
  }

  final void requireOneStandardInput(List<String> files) {
    require(Collections.frequency(files, "-") <= 1, "standard input, '-', can be read only once");
  }

  final ParikhIndex open(String index, Verification verification) throws IOException {
    require(!index.equals("-"), "an index is mapped from a file, so it cannot be standard input");
    return ParikhIndex.open(Path.of(index), verification);
  }
}
