package io.parikh.cli.profile;

import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.model.Kmers;
import io.parikh.model.RegionSet;
import io.parikh.model.SumBy;
import io.parikh.model.SumOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the profile command.
 *
 * @param value the column that a track, a plot or {@code --wide} shows, or null if there is none
 * @param kmers the k-mers to count in place of the columns, or null
 * @param wide whether each width of {@code --around} gets a column, instead of a row
 */
public record Profile(
    Counting counting,
    Form form,
    Cut cut,
    List<Column> columns,
    @Nullable Column value,
    @Nullable Kmers kmers,
    boolean wide) {
  Rows rows(Output out) {
    return kmers != null
        ? new KmerRows(this, kmers, out)
        : wide && value != null ? new WideRows(this, value, out) : new RowWriter(this, out);
  }

  /** Writes the one row for the union of the command line's regions. */
  public void writeTotal(Arguments args, Terminal terminal, RegionOptions regions, Output out)
      throws IOException {
    RegionSet union = RegionSet.whole();
    if (!cut.isWhole() || RegionOptions.areGiven(args)) {
      try (Parts parts = new Parts(this, cut, false, args, terminal, regions)) {
        union = RegionSet.of(parts.stream().flatMap(part -> part.blocks().stream()));
      }
    }
    Rows rows = rows(out);
    if (!args.has(SharedOptions.NO_HEADER)) {
      rows.header();
    }
    rows.writeTotal(union.without(counting.kept().excluded()));
  }

  /**
   * Writes one row for each of the {@code groups}, with the sums of the rows that {@link #write}
   * would give.
   */
  public void writeSums(
      Arguments args,
      Terminal terminal,
      RegionOptions regions,
      boolean stranded,
      SumBy groups,
      Output out)
      throws IOException {
    Rows rows = rows(out);
    if (!args.has(SharedOptions.NO_HEADER)) {
      rows.header();
    }
    try (Parts parts = new Parts(this, cut, stranded, args, terminal, regions)) {
      rows.writeSums(
          parts.stream().map(Part::segment),
          SumOptions.of(groups)
              .withRegions(counting.kept())
              .withTextOrder(!RegionOptions.areGiven(args))
              .withThreads(SharedOptions.threads(args)));
    }
  }

  /** Writes the rows of the command line's regions, and the plot if there is a file for it. */
  public void write(
      Arguments args,
      Terminal terminal,
      RegionOptions regions,
      boolean stranded,
      Output out,
      @Nullable Output plotFile)
      throws IOException {
    Plot plot = plotFile == null || value == null ? null : new Plot(value, cut);
    TrackWatch track = new TrackWatch(this, out);
    boolean header = !args.has(SharedOptions.NO_HEADER);
    if (header) {
      rows(out).header();
    }
    List<String> skipped = new ArrayList<>();
    long skips = 0;
    try (Parts parts = new Parts(this, wide ? Cut.NONE : cut, stranded, args, terminal, regions);
        Stream<RowBatch> batches =
            counting
                .index()
                .compositions(
                    parts.stream(),
                    SharedOptions.threads(args),
                    this::bytesOf,
                    some -> RowBatch.count(this, some))) {
      for (Iterator<RowBatch> each = batches.iterator(); each.hasNext(); header = false) {
        RowBatch batch = each.next();
        if (header && form == Form.NUC) {
          new RowWriter(this, out).nucHeader(batch.parts().get(0));
        }
        out.raw(batch.rows());
        for (int i = 0;
            (plot != null || form == Form.NUC || form.isTrack()) && i < batch.values().length;
            i++) {
          Part part = batch.parts().get(i);
          if (form.isTrack()) {
            track.add(part, batch.values()[i]);
          }
          if (skips(part) && skips++ < 3) {
            skipped.add(
                part.row() == null ? part.range().recordName() : "line " + part.row().line());
          } else if (!skips(part) && plot != null) {
            plot.add(part, batch.values()[i]);
          }
        }
      }
    }
    track.report(terminal);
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
      plotFile.raw(plot.draw(IndexOperands.title(args.operands())));
    }
  }

  /**
   * Returns whether {@code part} gets no row. That is so for an empty region under {@code --nuc},
   * as in bedtools.
   */
  boolean skips(Part part) {
    return form == Form.NUC && part.range().length() == 0;
  }

  /**
   * Estimates the bytes of the row of {@code part}, by which rows are put into batches. A long
   * region counts for more, so that the threads share the chromosomes of a sequence file.
   */
  private long bytesOf(Part part) {
    return 8L * (kmers != null ? kmers.words().size() : wide ? cut.around().size() : columns.size())
        + part.range().name().length()
        + part.range().recordName().length()
        + Math.min(1 << 20, part.range().length() >>> 7);
  }
}
