package io.parikh.cli.profile;

import io.parikh.ListReader;
import io.parikh.Searchable;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.model.ProgressListener;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.Strand;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Reads the regions of the command line lazily and in order, or else takes each record, and gives a
 * {@link Part} for each output row of {@code profile}.
 */
final class Parts implements Iterator<Part>, Closeable {
  private static final String UNNAMED = ".";
  private static final int ROWS_PER_REPORT = 1024;

  private final Searchable index;
  private final Cut cut;
  private final boolean stranded;
  private final Terminal terminal;
  private final ListReader reader;
  private final ProgressListener progress;
  private final Map<String, Region> typed;

  // Nested sources of parts, from the outermost: the options of the command line, the records or
  // the rows of a region file, the blocks (such as exons) of one row, and the tiles or windows of
  // one region.
  private final Iterator<Arguments.Given> options;
  private long nextRecord;
  private Iterator<RegionRow> fileRows = Collections.emptyIterator();
  private Closeable file = () -> {};
  private Iterator<Region> blocks = Collections.emptyIterator();
  private Iterator<Region> ranges = Collections.emptyIterator();

  private RecordInfo record;
  private @Nullable Part whole;
  private @Nullable Part next;

  // Progress is counted in letters for tiles or whole records, and otherwise in the bytes read from
  // the region files.
  private boolean byLetters;
  private long total;
  private long letters;
  private long bytes;
  private long rows;

  Parts(
      Profile profile,
      Cut cut,
      boolean stranded,
      Arguments args,
      Terminal terminal,
      RegionOptions regions)
      throws IOException {
    index = profile.counting().index();
    this.cut = cut;
    this.stranded = stranded;
    this.terminal = terminal;
    // bedtools nuc skips what it cannot count, and gives a variant its reference allele.
    boolean nuc = profile.form() == Form.NUC;
    boolean skipInvalid = nuc || args.has(SharedOptions.SKIP_INVALID);
    reader = regions.reader().skipInvalid(skipInvalid).referenceAlleles(nuc);
    progress = SharedOptions.progress(args, terminal);
    typed = regions.typed(skipInvalid);
    options = args.given().iterator();
    record = index.record(0);
    if (!RegionOptions.areGiven(args)) {
      byLetters = true;
      total = index.info().letters();
    } else {
      nextRecord = index.recordCount();
      if (progress != ProgressListener.NONE) {
        measure(args, regions);
      }
    }
  }

  /**
   * Sets {@link #total}, the letters or bytes that progress is measured against. It stays 0 if a
   * region file is a pipe, which can be read only once.
   */
  private void measure(Arguments args, RegionOptions regions) throws IOException {
    List<String> files = args.all(RegionOptions.REGIONS);
    if (files.stream().allMatch(name -> Files.isRegularFile(Path.of(name)))) {
      byLetters = cut.tile() > 0;
      total = byLetters ? typed.values().stream().mapToLong(Region::length).sum() : 0;
      ListReader quiet = regions.reader().skipInvalid(true).warnings(warning -> {});
      for (String name : files) {
        if (byLetters) {
          try (Stream<RegionRow> regionRows = quiet.regionRows(Path.of(name), index)) {
            total += regionRows.mapToLong(row -> row.end() - row.start()).sum();
          }
        } else {
          total += Files.size(Path.of(name));
        }
      }
    }
  }

  Stream<Part> stream() {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(this, Spliterator.ORDERED), false);
  }

  @Override
  public boolean hasNext() {
    while (next == null) {
      if (whole != null && ranges.hasNext()) {
        next = new Part(whole.record(), ranges.next(), whole.range(), whole.reverse(), null);
      } else if (whole != null && blocks.hasNext()) {
        Region block = blocks.next();
        Region named =
            new Region(block.recordName(), block.start(), block.end(), whole.range().name());
        whole = new Part(whole.record(), named, named, whole.reverse(), null);
        ranges = cut.apply(named, record);
      } else if (fileRows.hasNext()) {
        RegionRow row = fileRows.next();
        begin(
            named(row.recordName()),
            new Region(row.recordName(), row.start(), row.end(), row.name().orElse(UNNAMED)),
            row);
      } else if (nextRecord < index.recordCount()) {
        record = index.record(nextRecord++);
        begin(record, new Region(record.name(), 0, record.length(), UNNAMED), null);
      } else if (options.hasNext()) {
        take(options.next());
      } else {
        return false;
      }
    }
    return true;
  }

  @Override
  public Part next() {
    Part part = hasNext() ? next : null;
    if (part == null) {
      throw new NoSuchElementException();
    }
    next = null;
    if (++rows % ROWS_PER_REPORT == 0) {
      progress.progress(
          "profiling",
          byLetters
              ? letters - Math.min(part.whole().length(), part.whole().end() - part.range().start())
              : bytes,
          total);
    }
    return part;
  }

  /**
   * Returns the record called {@code name}, which must exist, and keeps it, since most rows lie in
   * the same record as the row before.
   */
  private RecordInfo named(String name) {
    record = record.name().equals(name) ? record : index.record(name).orElseThrow();
    return record;
  }

  /**
   * Starts on the region of {@code option} if it is a valid --region, or on its file if it is
   * --regions. Other options are passed over.
   */
  private void take(Arguments.Given option) {
    Region region = option.is(RegionOptions.REGION) ? typed.get(option.value()) : null;
    if (region != null) {
      begin(
          named(region.recordName()),
          new Region(region.recordName(), region.start(), region.end(), UNNAMED),
          null);
    } else if (option.is(RegionOptions.REGIONS)) {
      try {
        open(option.value());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void open(String name) throws IOException {
    close();
    InputStream stream = name.equals("-") ? terminal.in() : Files.newInputStream(Path.of(name));
    file = stream;
    InputStream counting =
        new FilterInputStream(stream) {
          @Override
          public int read(byte[] target, int from, int count) throws IOException {
            int read = super.read(target, from, count);
            bytes += Math.max(0, read);
            return read;
          }
        };
    fileRows = reader.regionRows(counting, name.equals("-") ? "stdin" : name, index).iterator();
  }

  /**
   * Makes {@code region}, which lies in the record {@code holder}, the source of the next parts.
   * {@code row} is its row in a region file, if it has one.
   */
  private void begin(RecordInfo holder, Region region, @Nullable RegionRow row) {
    Part part =
        new Part(
            holder.number(),
            region,
            region,
            stranded && row != null && row.strand() == Strand.REVERSE,
            row);
    letters += region.length();
    if (cut.isWhole()) {
      next = part;
    } else if (cut.tile() > 0 && !part.isOneRange()) {
      whole = part;
      blocks = part.blocks().iterator();
    } else {
      whole = part;
      ranges = cut.apply(region, holder);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
