package io.parikh.cli.profile;

import io.parikh.ParikhIndex;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One run of the profile command.
 *
 * @param value the column of a track or a plot, or null if there is neither
 */
public record Profile(
    ParikhIndex index, Form form, Cut cut, List<Column> columns, @Nullable Column value) {
  /**
   * Chooses the columns.
   *
   * @param valueTitle the title of the column of a track or a plot, empty for the default, or null
   *     for none
   */
  public static Profile of(
      ParikhIndex index, Form form, Cut cut, List<String> groups, @Nullable String valueTitle) {
    List<Column> columns = Column.of(index, groups);
    if (valueTitle == null) {
      return new Profile(index, form, cut, columns, null);
    }
    Misuse.unless(
        !valueTitle.isEmpty() || !groups.isEmpty() || index.info().alphabet() == Alphabet.DNA,
        "only DNA has a GC content; say what to show with --letters or --value");
    String wanted = !valueTitle.isEmpty() ? valueTitle : groups.isEmpty() ? "gc" : groups.get(0);
    for (Column column : columns) {
      if (column.title().equals(wanted)) {
        return new Profile(index, form, cut, columns, column);
      }
    }
    throw new Misuse(
        "--value is '"
            + wanted
            + "', expected one of "
            + columns.stream().map(Column::title).collect(Collectors.joining(", ")));
  }

  /** Writes the rows of the command line's regions, and the plot if there is a file for it. */
  public void write(
      Arguments args, Terminal terminal, boolean stranded, Output out, @Nullable Output plotFile)
      throws IOException {
    Plot plot = plotFile == null || value == null ? null : new Plot(value, cut);
    try (Batches batches =
        new Batches(
            this,
            out,
            !args.has(SharedOptions.NO_HEADER),
            plot == null ? (part, each) -> {} : plot::add,
            SharedOptions.threads(args))) {
      try {
        new Parts(index, cut, stranded, batches, SharedOptions.progress(args, terminal))
            .read(args, terminal, form == Form.NUC || args.has(SharedOptions.SKIP_INVALID));
      } catch (UncheckedIOException e) {
        // The rows above an invalid line are still due.
        if (e.getCause() instanceof InvalidInputException) {
          batches.finish(terminal);
        }
        throw e;
      }
      batches.finish(terminal);
    }
    if (plotFile != null && plot != null) {
      plotFile.raw(plot.draw(String.valueOf(Path.of(args.operands().get(0)).getFileName())));
    }
  }
}
