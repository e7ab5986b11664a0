package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.Locator;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.task.Delivery;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.search.task.SearchTask;
import io.parikh.model.Match;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Gives the matches of a batch in one shard, with their records and offsets. It drains the tasks of
 * a {@link Pipeline}, merges windows into regions if the options ask for that, and stops each query
 * at the limit.
 */
final class ShardMatches implements MatchSource, SearchTask.Sink {

  /**
   * About how many matches one call of {@link #take} makes ready, under a single guarded read of
   * the index.
   */
  private static final int BATCH = 256;

  /**
   * A call of {@link #take} stops making matches once their record names have this many characters
   * together, which bounds the heap that they take.
   */
  private static final int NAME_LETTERS = 1 << 16;

  private final OpenIndex index;
  private final Pipeline pipeline;
  private final QueryTotals totals;
  private final Locator locator;
  private final @Nullable Joiner joiner;

  /** Whether matches are only counted in {@link #totals}, so that {@link #next} returns none. */
  private final boolean counting;

  private final Queue<Match> ready = new ArrayDeque<>();

  private Pipeline.@Nullable Turn turn;

  /**
   * The total length of the record names of the matches that this call of {@link #take} has made.
   */
  private long names;

  /**
   * Prepares to run {@code jobs}, which search shard number {@code shard}. Unless their goal is
   * {@link Delivery.Goal#MATCHES}, the matches are only counted, and {@link #next} returns none.
   */
  ShardMatches(BatchJobs jobs, int shard, SearchOptions options) {
    counting = jobs.delivery().goal() != Delivery.Goal.MATCHES;
    index = jobs.index();
    pipeline = new Pipeline(jobs, options.threads());
    totals = jobs.delivery().totals();
    locator = new Locator(index.sections(), shard);
    Trimmer trimmer = options.trim().isEmpty() ? null : new Trimmer(index, options.trim().get());
    joiner = options.merge() ? new Joiner(locator, trimmer, !counting, this::emit) : null;
  }

  @Override
  public boolean joins() {
    return joiner != null;
  }

  @Override
  public void accept(int query, Strand strand, long start, long length) {
    if (joiner != null) {
      joiner.add(query, strand, start, length);
    } else {
      emit(query, strand, start, length);
    }
  }

  @Override
  public @Nullable Match next() {
    while (ready.isEmpty()) {
      Pipeline.Turn current = turn == null ? pipeline.next() : turn;
      if (current == null) {
        return null;
      }
      turn = index.read(() -> take(current)) ? current : null;
    }
    return ready.remove();
  }

  /**
   * Advances the search task in {@code current} by one step: it turns some of the windows that the
   * task has found into matches, or has it search further if it holds none. Returns whether the
   * task may have more.
   */
  private boolean take(Pipeline.Turn current) {
    boolean more = true;
    names = 0;
    for (int i = 0; more && i < BATCH && ready.size() < BATCH && names < NAME_LETTERS; i++) {
      more = current.task().drain(totals, this);
    }
    // Give the matches that are ready before searching on, since the caller may want no more.
    if (more || !ready.isEmpty() || pipeline.resume(current)) {
      return true;
    }
    if (joiner != null && (current.last() || current.job().isSatisfied())) {
      joiner.flush();
    }
    return false;
  }

  private void emit(int query, Strand strand, long start, long length) {
    if (counting) {
      totals.add(query, 1);
    } else if (!totals.isFull(query)) {
      totals.add(query, 1);
      Match match = locator.match(query, strand, start, length);
      names += match.recordName().length();
      ready.add(match);
    }
  }
}
