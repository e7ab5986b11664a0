package io.parikh.cli.options;

import io.parikh.ListReader;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.OutputFiles;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Topic;
import io.parikh.model.ProgressListener;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that several commands take, and the methods that read their values. */
public final class SharedOptions {
  public static final Option OUTPUT =
      Option.text(
              "-o --output",
              "FILE",
              "Write the results to this file. If it ends in .gz, they are compressed so that gzip and tabix can read them.")
          .under(Topic.OUTPUT);
  public static final Option NO_HEADER =
      Option.flag("--no-header", "Leave out the header line.").under(Topic.OUTPUT);
  public static final Option THREADS =
      Option.text("--threads", "N", "Work on N threads; one for each core by default.")
          .under(Topic.OTHER);
  public static final Option ENCODING =
      Option.text(
              "--encoding",
              "NAME",
              "The text encoding of the files, such as UTF-16LE, if it is not found rightly.")
          .under(Topic.REGION_FILES);
  public static final Option SKIP_INVALID =
      Option.flag("--skip-invalid", "Skip invalid regions, with one warning.")
          .under(Topic.REGION_FILES);
  public static final Option QUIET = Option.flag("--quiet", "Show no progress.").under(Topic.OTHER);
  public static final Option PLOT =
      Option.text("--plot", "FILE.svg", "Also draw the results.").under(Topic.OUTPUT);

  private SharedOptions() {}

  public static int threads(Arguments args) {
    return args.positive(THREADS, Runtime.getRuntime().availableProcessors());
  }

  public static @Nullable Charset encoding(Arguments args) {
    String name = args.text(ENCODING);
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new Misuse("--encoding '" + name + "' is unknown; try UTF-8, UTF-16LE or windows-1252");
    }
  }

  public static ListReader listReader(Arguments args, Terminal terminal) {
    ListReader reader = ListReader.create().warnings(terminal).skipInvalid(args.has(SKIP_INVALID));
    Charset encoding = encoding(args);
    return encoding == null ? reader : reader.encoding(encoding);
  }

  /**
   * Returns the command's output files, none open yet. They will refuse to overwrite any input.
   *
   * @param indexes the paths of the indexes and sequence files that the command reads
   * @param files the options whose values are further input files; {@code --inputs} and {@code
   *     --alias} are always included
   */
  public static OutputFiles results(
      Arguments args, Terminal terminal, List<String> indexes, Option... files) {
    // Checked here, so that the mistake shows before a sequence file has been read.
    String plot = args.text(PLOT);
    Misuse.unless(
        plot == null || !plot.matches("(?i).*\\.(png|pdf|jpe?g)"),
        "a plot is SVG, so name it FILE.svg");
    List<String> inputs = args.all(files);
    inputs.addAll(indexes);
    inputs.addAll(args.all(InputLists.INPUTS));
    args.all(RegionOptions.ALIAS).stream()
        .filter(alias -> !alias.equals("chr"))
        .forEach(inputs::add);
    requireOneStandardInput(inputs);
    return new OutputFiles(terminal, inputs);
  }

  /** Opens the file of {@code -o}, or else standard output, as one of the {@code results}. */
  public static Output output(Arguments args, OutputFiles results) throws IOException {
    return results.open(args.text(OUTPUT, "-"));
  }

  /**
   * Opens the file of {@code --plot} as one of the {@code results}, or returns null if that option
   * is not given.
   */
  public static @Nullable Output plot(Arguments args, OutputFiles results) throws IOException {
    String file = args.text(PLOT);

    return file == null ? null : results.open(file);
  }

  /** Returns all bytes of {@code file}, or of standard input for "-". A failure names the file. */
  static byte[] content(String file, Terminal terminal) throws IOException {
    try {
      return file.equals("-") ? terminal.in().readAllBytes() : Files.readAllBytes(Path.of(file));
    } catch (FileSystemException named) {
      throw named;
    } catch (IOException e) {
      throw new IOException(nameOf(file) + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /** Returns what messages call the input {@code file}, which is "stdin" for "-". */
  static String nameOf(String file) {
    return file.equals("-") ? "stdin" : file;
  }

  public static ProgressListener progress(Arguments args, Terminal terminal) {
    return args.has(QUIET) ? ProgressListener.NONE : terminal.progress();
  }

  public static void requireOneStandardInput(List<String> files) {
    Misuse.unless(
        Collections.frequency(files, "-") <= 1, "standard input, '-', can be read only once");
  }

  /**
   * Returns the values of {@code option}, split at commas. An item such as "000" is refused, as the
   * comma before it was meant to separate thousands.
   */
  public static List<String> listed(Arguments args, Option option) {
    List<String> items = new ArrayList<>();
    for (String value : args.all(option)) {
      for (String item : value.split(",", -1)) {
        Misuse.unless(
            !item.matches("0\\d+(\\.\\..*)?"),
            option.name() + " takes commas between its numbers, so write 1000 or 1k, not 1,000");
        items.add(item);
      }
    }
    return items;
  }

  /** Parses {@code text}, a value of {@code option}, as a number of letters from 1 to 2^60. */
  public static long width(Option option, String text) {
    long width = Arguments.number(option, text);
    Misuse.unless(width >= 1, option.name() + " must be at least 1");
    Misuse.unless(width <= 1L << 60, option.name() + " is too large");
    return width;
  }

  /**
   * Parses {@code text} as a percentage from 0 to 100, so that "2%" gives 2. A bare 0.02 is
   * refused, as it could mean 2% or 0.02%.
   *
   * @param whole the whole value of {@code option}, of which {@code text} may be one item, for the
   *     error message
   */
  public static BigDecimal percentage(Option option, String text, String whole) {
    BigDecimal points =
        text.matches("0|(\\d+\\.?\\d*|\\.\\d+) ?%")
            ? new BigDecimal(text.replace("%", "").strip())
            : null;
    if (points == null || points.compareTo(BigDecimal.valueOf(100)) > 0) {
      throw new Misuse(
          option.name() + " is '" + whole + "', expected a percentage from 0% to 100%, such as 2%");
    }
    return points;
  }
}
