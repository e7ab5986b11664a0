package io.parikh.cli.profile;

import io.parikh.ParikhIndex;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.model.Alphabet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    boolean header = !args.has(SharedOptions.NO_HEADER);
    if (header) {
      new RowWriter(this, out).header();
    }
    List<String> skipped = new ArrayList<>();
    long skips = 0;
    try (Parts parts =
            new Parts(
                index,
                cut,
                stranded,
                args,
                terminal,
                form == Form.NUC || args.has(SharedOptions.SKIP_INVALID));
        Stream<Batch> batches =
            index.compositions(
                parts.stream(),
                SharedOptions.threads(args),
                this::bytesOf,
                some -> Batch.count(this, some))) {
      for (Iterator<Batch> each = batches.iterator(); each.hasNext(); header = false) {
        Batch batch = each.next();
        if (header && form == Form.NUC) {
          new RowWriter(this, out).nucHeader(batch.parts().get(0));
        }
        out.raw(batch.rows());
        for (int i = 0; (plot != null || form == Form.NUC) && i < batch.values().length; i++) {
          Part part = batch.parts().get(i);
          if (skips(part) && skips++ < 3) {
            skipped.add(
                part.row() == null ? part.range().recordName() : "line " + part.row().line());
          } else if (!skips(part) && plot != null) {
            plot.add(part, batch.values()[i]);
          }
        }
      }
    }
    if (skips > 0) {
      terminal.warn(
          "skipped "
              + skips
              + " empty "
              + (skips == 1 ? "region" : "regions")
              + " ("
              + RegionOptions.firstFew(skipped, skips)
              + ")");
    }
    if (plotFile != null && plot != null) {
      plotFile.raw(plot.draw(String.valueOf(Path.of(args.operands().get(0)).getFileName())));
    }
  }

  /** Whether a part gets no row, as bedtools prints none for an empty region. */
  boolean skips(Part part) {
    return form == Form.NUC && part.range().length() == 0;
  }

  /** About the size of a part's row. */
  private long bytesOf(Part part) {
    return 8L * columns.size() + part.range().name().length() + part.range().recordName().length();
  }
}
