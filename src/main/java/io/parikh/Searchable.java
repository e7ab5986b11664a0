package io.parikh;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.io.regionfile.Aliases;
import io.parikh.internal.io.regionfile.Catalog;
import io.parikh.internal.search.nearest.Nearest;
import io.parikh.internal.search.run.Search;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Match;
import io.parikh.model.NearestOptions;
import io.parikh.model.Query;
import io.parikh.model.RankedMatch;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import io.parikh.model.Target;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * The queries that one index and a set of shards both answer. All methods are safe to call from any
 * number of threads, and run on the calling thread unless the options ask for more.
 *
 * <p>A search takes time linear in the text at worst, and much less for long queries. Its heap does
 * not grow with the text or with the number of matches. Every method may throw:
 *
 * <ul>
 *   <li>{@link InvalidQueryException} if a query names a barrier, or asks for what the index or the
 *       engine cannot do. All queries are checked before the first result.
 *   <li>{@link IllegalStateException} if the index has been closed.
 *   <li>{@link UncheckedIOException} if the search meets damage in the file. Its cause is an {@link
 *       InterruptedIOException} if the calling thread was interrupted, which stops a search after
 *       its current step.
 *   <li>{@link IllegalArgumentException} if a region of the options lies in no shard.
 * </ul>
 *
 * <p>A stream may also throw {@code IllegalStateException} or {@code UncheckedIOException} while it
 * is read.
 */
public abstract sealed class Searchable extends IndexedText permits ParikhIndex, Shards {
  Searchable(ShardSet shards) {
    super(shards);
  }

  /**
   * Returns the names and lengths of the records, also under {@code aliases}, for checking the rows
   * of a region file.
   */
  final Catalog catalog(Aliases aliases) {
    return new Catalog(shards.name(), shards::lengthOf, aliases);
  }

  /**
   * Returns the number of symbols that a search within {@code regions} looks at. Regions that the
   * text lacks are ignored.
   */
  public final long countSymbols(RegionSet regions) {
    long symbols = 0;
    for (OpenIndex part : shards.covering(regions)) {
      symbols += part.select(regions).spans().size();
    }
    return symbols;
  }

  private Search search(List<Query> queries, SearchOptions options) {
    return new Search(shards.covering(options.regions()), List.copyOf(queries), options);
  }

  /**
   * Returns whether any window matches. It stops at the first, and takes constant time for each
   * stretch if the query asks only about the index's binary group.
   */
  public final boolean contains(Query query) {
    return contains(query, SearchOptions.defaults());
  }

  /**
   * Returns whether any window matches. The limit, merging and trimming of the options do not
   * apply.
   */
  public final boolean contains(Query query, SearchOptions options) {
    return containsEach(List.of(query), options)[0];
  }

  /** Returns whether each query has a match, in the order of the list. */
  public final boolean[] containsEach(List<Query> queries, SearchOptions options) {
    return search(queries, options).contains();
  }

  /** Returns the number of matching windows, overlapping ones included. */
  public final long count(Query query) {
    return count(query, SearchOptions.defaults());
  }

  /** Returns the number of results that {@link #find(Query, SearchOptions)} gives. */
  public final long count(Query query, SearchOptions options) {
    return countEach(List.of(query), options)[0];
  }

  /** Returns the count of each query, in the order of the list. Exact queries can share a pass. */
  public final long[] countEach(List<Query> queries, SearchOptions options) {
    return search(queries, options).count();
  }

  /**
   * Returns the matches in order of shard, record and start, the forward strand first. The stream
   * is lazy: the text is searched as it is read. It need not be closed.
   */
  public final Stream<Match> find(Query query) {
    return find(query, SearchOptions.defaults());
  }

  /**
   * Returns the matches as {@link #find(Query)} does. Closing the stream, from any thread, cancels
   * the search as an interrupt does.
   */
  public final Stream<Match> find(Query query, SearchOptions options) {
    return findEach(List.of(query), options);
  }

  /**
   * Returns the matches of all {@code queries}, lazily. {@link Match#query} gives the index in that
   * list of each match's query. One query's matches are in order; those of different queries may
   * interleave, in the same way for any number of threads. The heap needed grows with the number of
   * queries.
   */
  public final Stream<Match> findEach(List<Query> queries, SearchOptions options) {
    return search(queries, options).find();
  }

  /** Throws what a search for this query would throw at its start, without reading the text. */
  public final void check(Query query, SearchOptions options) {
    new Search(shards.forChecks(), List.of(query), options).check();
  }

  /** Returns the ten windows of the target's length that are nearest to it and do not overlap. */
  public final Stream<RankedMatch> nearest(Target target) {
    return nearest(target, NearestOptions.defaults());
  }

  /**
   * Returns the windows whose composition is nearest to a target, the best first. Among equals the
   * longer comes first, and then the order of {@link #find(Query)} decides. A window that overlaps
   * a better one of the result is passed over, whatever its strand. The options may instead ask for
   * the best window of each record.
   *
   * <p>It takes at worst the time of one sliding count for each length, and most often far less.
   * The heap needed grows only with {@link NearestOptions#top}. The stream is lazy and need not be
   * closed, but closing it from any thread cancels the search as an interrupt does.
   *
   * @throws InvalidQueryException if neither the target nor the options give a length, or if a
   *     window could have over 2^30 letters
   */
  public final Stream<RankedMatch> nearest(Target target, NearestOptions options) {
    return nearestEach(List.of(target), options);
  }

  /**
   * Returns what {@link #nearest(Target, NearestOptions)} does for each of {@code targets} in turn.
   * {@link Match#query} gives the index in that list of each window's target.
   */
  public final Stream<RankedMatch> nearestEach(List<Target> targets, NearestOptions options) {
    return Nearest.find(shards.covering(options.regions()), List.copyOf(targets), options);
  }

  /** Throws what {@link #nearest} would throw at its start, without reading the text. */
  public final void checkNearest(Target target, NearestOptions options) {
    Nearest.check(shards.forChecks(), List.of(target), options);
  }

  /**
   * Returns the letters of a match as the input had them, on the forward strand. Takes time and
   * heap linear in its length.
   *
   * @throws IndexOutOfBoundsException if the match does not lie in this index
   */
  public final String text(Match match) {
    return new RecordReader(shards.shard(match.shard()))
        .letters(match.record(), match.start(), match.end());
  }
}
