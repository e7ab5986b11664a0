package io.parikh.internal.index.builder;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Origins;
import io.parikh.internal.index.reader.Shard;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.io.directory.Misfit;
import io.parikh.internal.io.directory.SequenceFile;
import io.parikh.internal.io.directory.SequenceFile.LetterSink;
import io.parikh.internal.io.input.Parallelism;
import io.parikh.model.Alphabet;
import io.parikh.model.IndexInfo;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import io.parikh.model.LineMode;
import io.parikh.model.RecordInfo;
import io.parikh.model.RegionSet;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A sequence file that stands in for its index, and is read no further than the queries need.
 *
 * <p>The letters of one region come straight from the file. A search within regions gets a
 * temporary index of those regions alone. Once such work adds up to a reading of the whole file, or
 * anything in the file is not as expected, the builder reads it all, and that index answers from
 * then on. So no series of queries takes much more than twice as long as reading everything first.
 */
public final class SequenceShard implements Shard {
  /**
   * Building a temporary index of some regions, however small, is charged as the cost of indexing
   * the whole file divided by this number.
   */
  private static final int PARTS_PER_WHOLE = 16;

  /** A temporary index of the {@code regions} alone. */
  private record Partial(RegionSet regions, OpenIndex index) {}

  private final BuildSettings settings;
  private final BuildReporter reporter;
  private final SequenceFile file;
  private final FileSample sample;
  private final String prefix;

  /**
   * By record number, the descriptions that callers have been given so far, or null. They are
   * immutable, so any thread may set one.
   */
  private final @Nullable RecordInfo[] described;

  /** Held while an index is built or closed, and for {@link #partials} and {@link #failure}. */
  private final ReentrantLock building = new ReentrantLock();

  private final List<Partial> partials = new ArrayList<>();
  private final AtomicLong workOfPartials = new AtomicLong();
  private volatile @Nullable OpenIndex whole;
  private @Nullable InvalidInputException failure;
  private volatile boolean closed;

  private SequenceShard(
      BuildSettings settings, BuildReporter reporter, SequenceFile file, FileSample sample) {
    this.settings = settings;
    this.reporter = reporter;
    this.file = file;
    this.sample = sample;
    prefix = settings.sources.get(0).prefix();
    described = new RecordInfo[file.records()];
  }

  /**
   * Opens the sequence file of {@code given} for reading on demand. If the input or the settings do
   * not allow that, it builds a temporary index of everything at once.
   */
  public static Shard open(BuildSettings given) throws IOException {
    BuildReporter reporter = new BuildReporter(given.listener);
    BuildSettings settings = Inputs.forBuild(given, null, reporter);
    Shard inParts = inParts(settings, reporter);
    return inParts != null ? inParts : Build.temporary(settings);
  }

  /**
   * Opens the one sequence file of {@code settings}, which {@link Inputs} has prepared, for reading
   * on demand. Returns null if the input must be read whole.
   */
  static @Nullable SequenceShard inParts(BuildSettings settings, BuildReporter reporter)
      throws IOException {
    if (!allowsParts(settings) || !(settings.sources.get(0) instanceof Source.OfPath input)) {
      return null;
    }
    SequenceFile file =
        SequenceFile.open(
            input.path(),
            new Parallelism(settings.threads, settings.pieceBytes, reporter.meter),
            reporter);
    if (file == null) {
      return null;
    }
    IOException obstacle = null;
    FileSample sample = null;
    try {
      sample = FileSample.of(file, settings);
    } catch (Misfit | InvalidInputException e) {
      obstacle = e;
    } finally {
      if (sample == null) {
        file.close();
      }
    }
    if (sample != null) {
      return new SequenceShard(settings, reporter, file, sample);
    }
    tell(obstacle, reporter);
    return null;
  }

  private static boolean allowsParts(BuildSettings settings) {
    return settings.sources.size() == 1
        && settings.alphabet != Alphabet.TEXT
        && settings.alphabet != Alphabet.BYTES
        && (settings.format == InputFormat.AUTO || settings.format == InputFormat.FASTA)
        && settings.encoding == null
        && settings.lines == LineMode.KEEP
        && settings.binary == null
        && settings.lookupLengths.isEmpty();
  }

  /**
   * Warns that a {@code .fai} or {@code .gzi} file is ignored, if that is what caused {@code
   * obstacle}, the exception that stopped the reading of parts of the file.
   */
  private static void tell(@Nullable Throwable obstacle, BuildReporter reporter) {
    for (Throwable cause = obstacle; cause != null; cause = cause.getCause()) {
      if (cause instanceof Misfit misfit) {
        misfit.tell(reporter);
      }
    }
  }

  @Override
  public String name() {
    return settings.sources.get(0).name();
  }

  @Override
  public void checkOpen() {
    if (closed) {
      throw new IllegalStateException(name() + ": the index is closed");
    }
  }

  @Override
  public SymbolTable table() {
    return sample.table();
  }

  @Override
  public long records() {
    return described.length;
  }

  @Override
  public RecordInfo record(long number) {
    checkOpen();
    int record = (int) Objects.checkIndex(number, described.length);
    RecordInfo known = described[record];
    if (known == null && isUnread()) {
      try {
        known =
            new RecordInfo(
                record, prefix + file.name(record), file.description(record), file.length(record));
        described[record] = known;
      } catch (IOException e) {
        readWhole(e);
      }
    }
    return known != null ? known : whole().record(number);
  }

  @Override
  public @Nullable RecordInfo find(String name) {
    checkOpen();
    if (isUnread()) {
      try {
        int number = name.startsWith(prefix) ? file.find(name.substring(prefix.length())) : -1;
        RecordInfo record = number < 0 ? null : record(number);
        if (isUnread()) {
          return record;
        }
      } catch (IOException e) {
        readWhole(e);
      }
    }
    return whole().find(name);
  }

  @Override
  public Origins origins() {
    return Origins.single(name(), prefix);
  }

  @Override
  public boolean isUnread() {
    return whole == null;
  }

  /**
   * Returns whether the cost of all partial reads so far, plus {@code work}, is at most that of
   * reading the whole file once, and that has not been done. The unit is that of {@link
   * SequenceFile#work}.
   */
  private boolean affords(long work) {
    return isUnread() && file.work() + workOfPartials.get() + work <= file.letters();
  }

  @Override
  public long readFromFile(long record, long start, long end, LetterSink sink) {
    checkOpen();
    if (!affords(SequenceFile.workOf(1, end - start))) {
      return start;
    }
    long[] reached = {start};
    try {
      file.read(
          (int) record,
          start,
          end,
          (letters, from, to) -> {
            sink.accept(letters, from, to);
            reached[0] += to - from;
          });
    } catch (InterruptedIOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (IOException e) {
      readWhole(e);
    }
    return reached[0];
  }

  @Override
  public IndexInfo describe() {
    return whole().describe();
  }

  @Override
  public OpenIndex whole() {
    OpenIndex known = whole;
    return known != null ? known : readWhole(null);
  }

  /**
   * Returns the index of the whole file, and builds it on the first call.
   *
   * @param obstacle the exception that stopped the reading of parts of the file, if any, which may
   *     call for a warning
   */
  private OpenIndex readWhole(@Nullable IOException obstacle) {
    lock();
    try {
      checkOpen();
      if (failure != null) {
        throw failure;
      }
      OpenIndex index = whole;
      if (index == null) {
        index = agreeing(Build.temporary(settings));
        tell(obstacle, reporter);
        whole = index;
      }
      return index;
    } catch (IOException e) {
      failure = e instanceof InvalidInputException refusal ? refusal : null;
      throw new UncheckedIOException(e.getMessage(), e);
    } finally {
      building.unlock();
    }
  }

  /**
   * Returns {@code index}, the index of the whole file, if it has the alphabet and the records that
   * callers have already been told of. Otherwise closes it and throws.
   */
  private OpenIndex agreeing(OpenIndex index) throws InvalidInputException {
    boolean sameAlphabet = index.table().folding().alphabet() == table().folding().alphabet();
    boolean same = sameAlphabet && index.records() == described.length;
    for (int number = 0; same && number < described.length; number++) {
      RecordInfo told = described[number];
      same =
          told == null
              || (told.name().equals(index.record(number).name())
                  && told.length() == index.record(number).length());
    }
    if (same) {
      return index;
    }
    index.close();
    throw sameAlphabet
        ? new InvalidInputException(
            name()
                + ": its records are not those that it seemed to have, so it has changed while it was read, or its .fai file is out of date; remove that, or write it anew with 'samtools faidx'")
        : sample.misled(name());
  }

  @Override
  public OpenIndex covering(RegionSet regions) {
    if (regions.included().isEmpty() || !isUnread()) {
      return whole();
    }
    lock();
    try {
      checkOpen();
      for (Partial partial : partials) {
        if (partial.regions() == regions) {
          return partial.index();
        }
      }
      FileRanges ranges = rangesOf(regions);
      long fixedWork = file.letters() / PARTS_PER_WHOLE;
      if (!affords(ranges.work() + fixedWork)) {
        return whole();
      }
      workOfPartials.addAndGet(fixedWork);
      BuildSettings part = settings.copy();
      part.sources.set(0, new Source.OfRanges(name(), prefix, ranges));
      part.alphabet = ranges.alphabet();
      partials.add(new Partial(regions, Build.temporary(part)));
      return partials.get(partials.size() - 1).index();
    } catch (InterruptedIOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (IOException e) {
      return readWhole(e);
    } finally {
      building.unlock();
    }
  }

  /**
   * Returns the ranges of this file that {@code regions} includes. Regions on records that the file
   * lacks are left out.
   */
  private FileRanges rangesOf(RegionSet regions) {
    FileRanges ranges = new FileRanges(file, sample);
    regions
        .included()
        .orElseThrow()
        .forEach(
            region -> {
              RecordInfo record = find(region.recordName());
              if (record != null) {
                ranges.add((int) record.number(), region.start(), region.end());
              }
            });
    return ranges;
  }

  @Override
  public OpenIndex forChecks() {
    lock();
    try {
      return isUnread() && !partials.isEmpty()
          ? partials.get(0).index()
          : covering(RegionSet.of(List.of()));
    } finally {
      building.unlock();
    }
  }

  private void lock() {
    try {
      if (!building.tryLock()) {
        building.lockInterruptibly();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw reporter.meter.interruption();
    }
  }

  /**
   * Closes the file and all temporary indexes. It first waits for an index that is being built, so
   * that this is closed too.
   */
  @Override
  public void close() {
    closed = true;
    building.lock();
    try (file) {
      partials.forEach(partial -> partial.index().close());
      if (whole != null) {
        whole.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      building.unlock();
    }
  }
}
