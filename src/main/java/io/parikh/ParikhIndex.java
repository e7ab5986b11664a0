package io.parikh;

import io.parikh.internal.bounds.BoundsCursor;
import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.index.Place;
import io.parikh.internal.kernel.KernelChoice;
import io.parikh.internal.mapping.Storage;
import io.parikh.internal.profile.Profiler;
import io.parikh.internal.run.Search;
import io.parikh.internal.sample.CounterRandom;
import io.parikh.internal.sample.Sampler;
import io.parikh.internal.sample.SamplingLimits;
import io.parikh.internal.spectrum.ParikhSet;
import io.parikh.internal.spectrum.Spectrum;
import io.parikh.internal.store.SectionType;
import io.parikh.internal.work.BatchedStream;
import io.parikh.internal.work.Meter;
import io.parikh.model.Background;
import io.parikh.model.Bounds;
import io.parikh.model.Composition;
import io.parikh.model.DamagedIndexException;
import io.parikh.model.Explanation;
import io.parikh.model.IndexInfo;
import io.parikh.model.IndexTooNewException;
import io.parikh.model.Match;
import io.parikh.model.NotAnIndexException;
import io.parikh.model.ProgressListener;
import io.parikh.model.Query;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import io.parikh.model.SearchOptions;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.SpectrumRow;
import io.parikh.model.VectorRow;
import io.parikh.model.Verification;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * An index file, mapped read-only. It is immutable and safe to share between threads, and any
 * number of processes may have the same file open. The queries are those of {@link Searchable}.
 *
 * <pre>{@code
 * try (ParikhIndex index = ParikhIndex.open(Path.of("genome.pkx"))) {
 *   long count = index.count(Query.parse("A=3,C=1,G=2"));
 * }
 * }</pre>
 *
 * <p>After {@link #close}, every method but {@link #info} throws {@link IllegalStateException}.
 */
public final class ParikhIndex extends Searchable implements AutoCloseable {
  private final OpenIndex index;
  private final Profiler profiler;
  private final IndexInfo info;

  ParikhIndex(OpenIndex index) {
    this.index = index;
    profiler = new Profiler(index);
    info = index.describe();
  }

  /**
   * Opens an index and checks its structure, in time that does not grow with the text or the
   * records. It needs no write permission and takes no lock.
   *
   * @throws NotAnIndexException if the file is something else
   * @throws DamagedIndexException if it is truncated, or its header or section table is altered
   * @throws IndexTooNewException if only a later release can read it
   * @throws IOException if it cannot be read
   */
  public static ParikhIndex open(Path path) throws IOException {
    return open(path, Verification.STRUCTURE);
  }

  /**
   * Opens an index as {@link #open(Path)} does, and checks it to a level.
   *
   * @throws DamagedIndexException if the check fails; the message names the section
   */
  public static ParikhIndex open(Path path, Verification verification) throws IOException {
    return open(path, verification, ProgressListener.NONE);
  }

  /**
   * Opens and checks an index as {@link #open(Path, Verification)} does, and reports the progress
   * of the check.
   *
   * @throws InterruptedIOException if the calling thread is interrupted during the check
   */
  public static ParikhIndex open(Path path, Verification verification, ProgressListener listener)
      throws IOException {
    Objects.requireNonNull(verification);
    OpenIndex index = OpenIndex.open(path, Storage.preferred(), KernelChoice.shared());
    try {
      index.verify(verification, listener);
      return new ParikhIndex(index);
    } catch (IOException | RuntimeException e) {
      index.close();
      throw e;
    }
  }

  @Override
  List<OpenIndex> parts() {
    return List.of(index);
  }

  /** Returns what the index holds, in constant time. */
  public IndexInfo info() {
    return info;
  }

  /**
   * Returns a record by its number, from 0, in constant time.
   *
   * @throws IndexOutOfBoundsException if there is no such record
   */
  public RecordInfo record(long number) {
    return index.places().of(number).record();
  }

  /**
   * Returns the record with a name, if there is one, in constant expected time.
   *
   * @throws IllegalArgumentException if several records have that name
   */
  public Optional<RecordInfo> record(String name) {
    Place place = index.places().find(name);
    return place == null ? Optional.empty() : Optional.of(place.record());
  }

  /**
   * Returns the letters of a record from {@code start} up to but not including {@code end}, as the
   * input had them and with any barriers. Takes time and heap linear in their number.
   *
   * @throws IndexOutOfBoundsException if there is no such record, or the range lies outside it
   */
  public String extract(long record, long start, long end) {
    return new RecordReader(index).letters(record, start, end);
  }

  /**
   * Returns the letters of a region as {@link #extract(long, long, long)} does.
   *
   * @throws IllegalArgumentException if the region fails {@link #check(Region)}
   */
  public String extract(Region region) {
    return extract(index.places().holderOf(region).record().number(), region.start(), region.end());
  }

  /**
   * Returns the symbols in the order in which a {@link Composition} counts them: A, C, G and T for
   * DNA, A to Z for protein, and otherwise those of the text. A folded group is one symbol, named
   * by its letters.
   */
  public List<String> symbols() {
    index.checkOpen();
    return profiler.columns().titles();
  }

  /**
   * Counts the letters of a region, in time that does not grow with its length. Two kinds of DNA
   * index are read letter by letter instead: one with folded bases, and one that release 1.0 built
   * from lower-case letters or barriers other than N. The latter also counts CpG in linear time.
   *
   * @throws IllegalArgumentException if the region fails {@link #check(Region)}
   */
  public Composition composition(Region region) {
    return profiler.count(index.places().holderOf(region), region);
  }

  /**
   * Counts a range of a record as {@link #composition(Region)} does. The record's name need not be
   * unique.
   *
   * @throws IndexOutOfBoundsException if there is no such record, or the range lies outside it
   */
  public Composition composition(long record, long start, long end) {
    Place place = index.places().of(record);
    Objects.checkFromToIndex(start, end, place.record().length());
    return profiler.count(
        place, new Region(place.record().name(), start, end, place.record().name()));
  }

  /**
   * Returns, lazily and in order, what {@link #composition(Region)} gives for each region. The
   * stream may be parallel.
   */
  public Stream<Composition> compositions(Stream<Region> regions) {
    index.checkOpen();
    return regions.map(this::composition);
  }

  /**
   * Returns what {@link #compositions(Stream)} does, and counts ahead on up to this many threads.
   * The regions are read on the thread that reads the result, a few thousand ahead of it. What the
   * source throws comes after the results before it. Closing the result cancels the work and closes
   * the source.
   *
   * @throws IllegalArgumentException if the number of threads is below 1
   */
  public Stream<Composition> compositions(Stream<Region> regions, int threads) {
    // An invalid region is found as it is read, so that the results before it are not lost.
    Stream<Map.Entry<Place, Region>> placed =
        regions.map(region -> Map.entry(index.places().holderOf(region), region));
    long bytes = 128 + 8L * symbols().size();
    return compositions(
            placed,
            threads,
            item -> bytes,
            batch ->
                batch.stream().map(item -> profiler.count(item.getKey(), item.getValue())).toList())
        .flatMap(List::stream);
  }

  /**
   * Counts on threads as {@link #compositions(Stream, int)} does, for a caller that has more to do
   * for each region, such as formatting a row, and wants that done on the same threads.
   *
   * @param items the regions, with whatever belongs to them
   * @param bytes estimates the heap that an item's result takes, which bounds the batches
   * @param counter counts a batch of items with any calls of this index, on any of the threads
   * @return what the counter gave for each batch, lazily and in order
   */
  public <T, R> Stream<R> compositions(
      Stream<T> items, int threads, ToLongFunction<? super T> bytes, Function<List<T>, R> counter) {
    index.checkOpen();
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    return BatchedStream.map(
        items,
        threads,
        bytes,
        counter,
        new Meter(ProgressListener.NONE, "profile").sparingFirstStep());
  }

  /**
   * Checks that a region lies within one record of this index, in constant expected time.
   *
   * @throws IllegalArgumentException if its name is unknown or ambiguous, or it ends past the
   *     record
   */
  public void check(Region region) {
    index.places().holderOf(region);
  }

  /**
   * Counts a query's windows on the calling thread with the engine of the options, and says how
   * that was done. It costs what {@link #count(Query)} does, and throws alike, except that it
   * passes over the regions that this index lacks.
   */
  public Explanation explain(Query query, SearchOptions options) {
    return new Search(parts(), List.of(query), options).explain();
  }

  /**
   * Returns pmin and pmax for one length, or nothing if no stretch is that long. A stored length
   * takes constant time for each stretch; another takes a pass over the text on first use.
   *
   * @throws IllegalArgumentException if the length is below 1
   * @throws UnsupportedOperationException if the index has no {@link IndexInfo#binaryGroup}
   */
  public Optional<Bounds> bounds(long length) {
    return bounds(length, length).findFirst();
  }

  /**
   * Returns, lazily and in order, what {@link #bounds(long)} gives for each length from {@code
   * shortest} to {@code longest}, both inclusive. It throws alike.
   */
  public Stream<Bounds> bounds(long shortest, long longest) {
    return bounds(shortest, longest, ProgressListener.NONE);
  }

  /** Returns what {@link #bounds(long, long)} does, and reports its progress as it is read. */
  public Stream<Bounds> bounds(long shortest, long longest, ProgressListener listener) {
    if (shortest < 1) {
      throw new IllegalArgumentException("a length must be at least 1, not " + shortest);
    }
    return BoundsCursor.stream(index, shortest, longest, listener);
  }

  /**
   * Returns, lazily, how many windows of each length from {@code shortest} to {@code longest} have
   * each count of a group. The rows are in order of length and count, and none has zero windows.
   * Hundreds of short lengths share one pass over the text, and each long one takes its own. The
   * heap needed is bounded, whatever the lengths. If the reading thread is interrupted, the stream
   * throws {@link UncheckedIOException}.
   *
   * @throws IllegalArgumentException if a length is below 1, a letter cannot be counted, or a
   *     region lies in no record
   */
  public Stream<SpectrumRow> spectrum(long shortest, long longest, SpectrumOptions options) {
    return Spectrum.stream(index, shortest, longest, options, Spectrum.Limits.DEFAULT);
  }

  /**
   * Returns each Parikh vector that a window of these lengths has, in order of length and then of
   * the counts. Each length takes one pass on the calling thread, and heap for all its vectors.
   *
   * @throws IllegalArgumentException as {@link #spectrum} does, if the index has over 256 symbols,
   *     or if the vectors of a length outgrow the heap; rarely, the stream throws the last
   */
  public Stream<VectorRow> parikhSet(long shortest, long longest, SpectrumOptions options) {
    return ParikhSet.stream(
        index,
        profiler.columns(),
        shortest,
        longest,
        options,
        Runtime.getRuntime().maxMemory() / 2);
  }

  /**
   * Draws windows that resemble each region, in the order of the list. Each draw is uniform over
   * the windows of the region's length that lie within the tolerance and overlap no barrier, listed
   * region, excluded region or earlier draw. A draw takes microseconds where such windows are
   * common. Where they are rare, similar regions share one search. The heap needed grows with the
   * regions and the draws.
   *
   * @return one sample for each region, with fewer draws than asked for if no window was left
   * @throws IllegalArgumentException if a region fails {@link #check(Region)}, or GC content is
   *     asked of an index that is not DNA
   * @throws UncheckedIOException if the index is damaged, or the calling thread is interrupted
   */
  public List<Sample> sample(List<Region> regions, SampleOptions options) {
    return background(regions, options).samples();
  }

  /** Draws as {@link #sample} does, and also says how far the tolerances were widened. */
  public Background background(List<Region> regions, SampleOptions options) {
    return background(regions, options, draw -> {});
  }

  /**
   * Draws as {@link #background(List, SampleOptions)} does, and passes each draw on as it is made.
   * Its {@link Match#query} is the place of its region in the list, and its {@link Match#record}
   * tells apart records that share a name.
   */
  public Background background(List<Region> regions, SampleOptions options, Consumer<Match> draws) {
    index.checkOpen();
    regions.forEach(this::check);
    options.excluded().forEach(this::check);
    return Sampler.sample(
        index.including(Set.of(SectionType.LANES, SectionType.ENVELOPES, SectionType.CPG)),
        regions,
        options,
        SamplingLimits.USUAL,
        new CounterRandom(options.seed()),
        draws);
  }

  /**
   * Unmaps the file as soon as no query is reading it, and returns at once. A running query or a
   * half-read stream either finishes or throws {@link IllegalStateException}. Closing twice is
   * harmless.
   */
  @Override
  public void close() {
    index.close();
  }
}
