package io.parikh.cli.profile;

import io.parikh.ListReader;
import io.parikh.ParikhIndex;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.model.ProgressListener;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.Strand;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the regions of the command line in order, and passes on the range of each row. */
final class Parts {
  private static final String UNNAMED = ".";
  private static final String STAGE = "profiling";
  private static final int ROWS_PER_REPORT = 1024;

  private final ParikhIndex index;
  private final Cut cut;
  private final boolean stranded;
  private final Batches batches;
  private final ProgressListener progress;

  // Progress is reckoned in the bytes of the region files, or in letters where those are few.
  private boolean byLetters;
  private long total;
  private long letters;
  private long bytes;
  private long rows;

  Parts(ParikhIndex index, Cut cut, boolean stranded, Batches batches, ProgressListener progress) {
    this.index = index;
    this.cut = cut;
    this.stranded = stranded;
    this.batches = batches;
    this.progress = progress;
  }

  void read(Arguments args, Terminal terminal, boolean skipInvalid) throws IOException {
    if (!args.has(RegionOptions.REGION) && !args.has(RegionOptions.REGIONS)) {
      byLetters = true;
      total = index.info().letters();
      for (long number = 0; number < index.info().records(); number++) {
        RecordInfo record = index.record(number);
        add(record, new Region(record.name(), 0, record.length(), UNNAMED), null);
      }
      return;
    }
    Map<String, Region> typed = RegionOptions.typed(args, terminal, index, skipInvalid);
    if (progress != ProgressListener.NONE) {
      measure(args, terminal, typed.values());
    }
    for (Arguments.Given given : args.given()) {
      Region region = given.is(RegionOptions.REGION) ? typed.get(given.value()) : null;
      if (region != null) {
        add(
            index.record(region.recordName()).orElseThrow(),
            new Region(region.recordName(), region.start(), region.end(), UNNAMED),
            null);
      } else if (given.is(RegionOptions.REGIONS)) {
        ListReader reader = SharedOptions.listReader(args, terminal).skipInvalid(skipInvalid);
        terminal.read(
            given.value(),
            (stream, name) -> addAll(reader.regionRows(counting(stream), name, index)));
      }
    }
  }

  /** Finds the total of the work, unless a file can be read only once. */
  private void measure(Arguments args, Terminal terminal, Collection<Region> typed)
      throws IOException {
    List<String> files = args.all(RegionOptions.REGIONS);
    if (files.stream().allMatch(file -> Files.isRegularFile(Path.of(file)))) {
      byLetters = cut.tile() > 0;
      total = byLetters ? typed.stream().mapToLong(Region::length).sum() : 0;
      ListReader reader =
          SharedOptions.listReader(args, terminal).skipInvalid(true).warnings(warning -> {});
      for (String file : files) {
        total +=
            byLetters
                ? terminal.read(
                    file,
                    (stream, name) ->
                        reader
                            .regionRows(stream, name, index)
                            .mapToLong(row -> row.end() - row.start())
                            .sum())
                : Files.size(Path.of(file));
      }
    }
  }

  private InputStream counting(InputStream stream) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] target, int from, int count) throws IOException {
        int read = super.read(target, from, count);
        bytes += Math.max(0, read);
        return read;
      }
    };
  }

  private boolean addAll(Stream<RegionRow> file) throws IOException {
    try (file) {
      RecordInfo record = null;
      for (Iterator<RegionRow> each = file.iterator(); each.hasNext(); ) {
        RegionRow row = each.next();
        if (record == null || !record.name().equals(row.recordName())) {
          record = index.record(row.recordName()).orElseThrow();
        }
        add(
            record,
            new Region(row.recordName(), row.start(), row.end(), row.name().orElse(UNNAMED)),
            row);
      }
    }
    return true;
  }

  private void add(RecordInfo record, Region region, @Nullable RegionRow row) throws IOException {
    boolean reverse = stranded && row != null && row.strand() == Strand.REVERSE;
    if (cut.isWhole()) {
      emit(new Part(record.number(), region, region, reverse, row));
    } else {
      for (Iterator<Region> ranges = cut.apply(region, record); ranges.hasNext(); ) {
        emit(new Part(record.number(), ranges.next(), region, reverse, null));
      }
    }
    letters += region.length();
  }

  private void emit(Part part) throws IOException {
    batches.add(part);
    if (++rows % ROWS_PER_REPORT == 0) {
      progress.progress(
          STAGE,
          byLetters ? letters + Math.max(0, part.range().start() - part.whole().start()) : bytes,
          total);
    }
  }
}
