package io.parikh;

import io.parikh.internal.analysis.sample.CounterRandom;
import io.parikh.internal.analysis.sample.Sampler;
import io.parikh.internal.analysis.sample.SamplingLimits;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Shard;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.search.bounds.BoundsCursor;
import io.parikh.internal.search.run.Search;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.Background;
import io.parikh.model.Bounds;
import io.parikh.model.DamagedIndexException;
import io.parikh.model.Explanation;
import io.parikh.model.IndexInfo;
import io.parikh.model.IndexTooNewException;
import io.parikh.model.Match;
import io.parikh.model.NotAnIndexException;
import io.parikh.model.ProgressListener;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import io.parikh.model.SearchOptions;
import io.parikh.model.Verification;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An index file, mapped read-only. It is immutable and safe to share between threads, and any
 * number of processes may have the same file open. The queries are those of {@link Searchable} and
 * {@link IndexedText}.
 *
 * <pre>{@code
 * try (ParikhIndex index = ParikhIndex.open(Path.of("genome.pkx"))) {
 *   long count = index.count(Query.parse("A=3,C=1,G=2"));
 * }
 * }</pre>
 *
 * <p>After {@link #close}, every method that reads the file throws {@link IllegalStateException}.
 * What is known already, such as {@link #info} and {@link #name}, stays available. An index that is
 * never closed is freed once it, and every stream from it, has been garbage-collected.
 */
public final class ParikhIndex extends Searchable implements AutoCloseable {
  private final Shard shard;

  ParikhIndex(Shard shard) {
    super(new ShardSet(List.of(shard), true));
    this.shard = shard;
    if (!shard.isUnread()) {
      // Read the description now and let the shard cache it, so that info() works after close().
      shard.describe();
    }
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
   * Opens an index as {@link #open(Path)} does, and checks as much of it as {@code verification}
   * says.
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
    OpenIndex index = OpenIndex.open(path, Storage.preferred());
    try {
      index.verify(verification, listener);
      return new ParikhIndex(index);
    } catch (Throwable e) {
      index.close();
      throw e;
    }
  }

  /**
   * Counts the windows that match {@code query}, on the calling thread and with the engine of
   * {@code options}, and returns how that was done. It costs and throws what {@link #count(Query)}
   * does, except that it ignores regions of the options that this index lacks. For the plan that a
   * whole batch really took, see {@link SearchOptions#withExplanations}.
   */
  public Explanation explain(Query query, SearchOptions options) {
    return new Search(shards.covering(options.regions()), List.of(query), options).explain();
  }

  /**
   * Returns the least and the greatest count (pmin and pmax) of the index's {@link
   * IndexInfo#binaryGroup} in any window of {@code length} letters, or nothing if no barrier-free
   * stretch is that long. A length up to {@link IndexInfo#storedBoundsLength} takes constant time
   * for each stretch; a longer one takes a pass over the text on first use.
   *
   * @throws IllegalArgumentException if the length is below 1
   * @throws UnsupportedOperationException if the index has no {@link IndexInfo#binaryGroup}
   */
  public Optional<Bounds> bounds(long length) {
    return bounds(length, length).findFirst();
  }

  /**
   * Returns, lazily and in order, what {@link #bounds(long)} gives for each length from {@code
   * shortest} to {@code longest}, both inclusive. It throws what that method does.
   */
  public Stream<Bounds> bounds(long shortest, long longest) {
    return bounds(shortest, longest, ProgressListener.NONE);
  }

  /** Returns what {@link #bounds(long, long)} does, and reports its progress as it is read. */
  public Stream<Bounds> bounds(long shortest, long longest, ProgressListener listener) {
    if (shortest < 1) {
      throw new IllegalArgumentException("a length must be at least 1, not " + shortest);
    }
    return BoundsCursor.stream(shard.whole(), shortest, longest, listener);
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
   * Draws as {@link #background(List, SampleOptions)} does, and passes each window to {@code draws}
   * as it is drawn. Its {@link Match#query} is the index of its region in {@code regions}, and its
   * {@link Match#record} tells apart records that share a name.
   */
  public Background background(List<Region> regions, SampleOptions options, Consumer<Match> draws) {
    shard.checkOpen();
    OpenIndex index = shard.whole();
    regions.forEach(this::check);
    options.excluded().forEach(this::check);
    return Sampler.sample(
        index, regions, options, SamplingLimits.USUAL, new CounterRandom(options.seed()), draws);
  }

  /**
   * Unmaps the file as soon as no query is reading it, and returns at once. A running query or a
   * half-read stream either finishes or throws {@link IllegalStateException}. Closing twice is
   * harmless.
   */
  @Override
  public void close() {
    shard.close();
  }
}
