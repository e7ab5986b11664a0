package io.parikh;

import io.parikh.internal.bounds.BoundsCursor;
import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.kernel.KernelChoice;
import io.parikh.internal.run.Search;
import io.parikh.internal.sample.Sampler;
import io.parikh.internal.store.Storage;
import io.parikh.model.Bounds;
import io.parikh.model.DamagedIndexException;
import io.parikh.model.Explanation;
import io.parikh.model.IndexInfo;
import io.parikh.model.IndexTooNewException;
import io.parikh.model.NotAnIndexException;
import io.parikh.model.Query;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import io.parikh.model.SearchOptions;
import io.parikh.model.Verification;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
  private final RecordReader records;
  private final IndexInfo info;

  private ParikhIndex(OpenIndex index) {
    this.index = index;
    records = new RecordReader(index);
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
    Objects.requireNonNull(verification);
    OpenIndex index = OpenIndex.open(path, Storage.preferred(), KernelChoice.shared());
    try {
      index.verify(verification);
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
    return records.info(number);
  }

  /**
   * Returns the record with a name, if there is one, in constant expected time.
   *
   * @throws IllegalArgumentException if several records have that name
   */
  public Optional<RecordInfo> record(String name) {
    long number = records.find(name);
    return number < 0 ? Optional.empty() : Optional.of(records.info(number));
  }

  /**
   * Returns the letters of a record from {@code start} up to but not including {@code end}, as the
   * input had them and with any barriers. Takes time and heap linear in their number.
   *
   * @throws IndexOutOfBoundsException if there is no such record, or the range lies outside it
   */
  public String extract(long record, long start, long end) {
    StringBuilder text = new StringBuilder();
    records.append(record, start, end, text);
    return text.toString();
  }

  /**
   * Checks that a region lies within one record of this index, in constant expected time.
   *
   * @throws IllegalArgumentException if its name is unknown or ambiguous, or it ends past the
   *     record
   */
  public void check(Region region) {
    records.holderOf(region);
  }

  /**
   * Counts a query's windows on the calling thread with the engine of the options, and says how
   * that was done. It costs what {@link #count(Query)} does, and throws alike.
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
    if (shortest < 1) {
      throw new IllegalArgumentException("a length must be at least 1, not " + shortest);
    }
    return BoundsCursor.stream(index, shortest, longest);
  }

  /**
   * Draws windows that resemble each region, in the order of the list. Each draw is uniform over
   * the windows of the region's length that lie within the tolerance and overlap no barrier, listed
   * region, excluded region or earlier draw. A draw takes microseconds where such windows are
   * common, and one search where they are rare. The heap needed grows with the regions and the
   * draws.
   *
   * @return one sample for each region, with fewer draws than asked for if no window was left
   * @throws IllegalArgumentException if a region fails {@link #check(Region)}, or GC content is
   *     asked of an index that is not DNA
   */
  public List<Sample> sample(List<Region> regions, SampleOptions options) {
    index.checkOpen();
    regions.forEach(this::check);
    options.excluded().forEach(this::check);
    return Collections.unmodifiableList(Sampler.sample(index, regions, options));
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
