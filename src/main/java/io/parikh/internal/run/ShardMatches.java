package io.parikh.internal.run;

import io.parikh.internal.index.Locator;
import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.task.QueryTotals;
import io.parikh.internal.task.SearchTask;
import io.parikh.model.Match;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The matches of a batch in one index, joined into regions if asked, and cut off at the limit. */
final class ShardMatches implements MatchSource, SearchTask.Sink {
  private static final int BATCH = 256;

  /** A batch also ends once its record names are this long together. */
  private static final int NAME_LETTERS = 1 << 16;

  /** Windows joined so far, in positions of the symbol string. */
  private static final class Run {
    final int query;
    final Strand strand;
    long start;
    long end;
    long stretchEnd;

    Run(int query, Strand strand) {
      this.query = query;
      this.strand = strand;
    }
  }

  private final OpenIndex index;
  private final Pipeline pipeline;
  private final QueryTotals totals;
  private final Locator locator;
  private final boolean merge;
  private final @Nullable Trimmer trimmer;
  private final Queue<Match> ready = new ArrayDeque<>();
  private final Map<Integer, Run> open = new LinkedHashMap<>();
  private Pipeline.@Nullable Turn turn;
  private long names;

  ShardMatches(
      OpenIndex index, int shard, Pipeline pipeline, QueryTotals totals, SearchOptions options) {
    this.index = index;
    this.pipeline = pipeline;
    this.totals = totals;
    locator = new Locator(index.sections(), shard);
    merge = options.merge();
    trimmer = options.trim().isEmpty() ? null : new Trimmer(index, options.trim().get());
  }

  @Override
  public boolean joins() {
    return merge;
  }

  @Override
  public void accept(int query, Strand strand, long start, long length) {
    if (merge) {
      join(query, strand, start, length);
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

  /** Turns some of a task's windows into matches, and returns whether the task may have more. */
  private boolean take(Pipeline.Turn current) {
    boolean more = true;
    names = 0;
    for (int i = 0; more && i < BATCH && ready.size() < BATCH && names < NAME_LETTERS; i++) {
      more = current.task().drain(totals, this);
    }
    // What is ready goes out first: the caller may want no more than that.
    if (more || !ready.isEmpty() || pipeline.resume(current)) {
      return true;
    }
    if (current.last() || current.job().isSatisfied(totals)) {
      open.values().forEach(this::emit);
      open.clear();
    }
    return false;
  }

  private void join(int query, Strand strand, long start, long length) {
    Run run =
        open.computeIfAbsent(
            2 * query + (strand == Strand.FORWARD ? 0 : 1), key -> new Run(query, strand));
    if (start > run.end || start >= run.stretchEnd) {
      emit(run);
      run.start = start;
      run.stretchEnd = locator.stretchEnd(start);
    }
    run.end = start + length;
  }

  private void emit(Run run) {
    long start = trimmer == null ? run.start : trimmer.start(run.strand, run.start, run.end);
    long end = trimmer == null ? run.end : trimmer.end(run.strand, start, run.end);
    if (end > start) {
      emit(run.query, run.strand, start, end - start);
    }
  }

  private void emit(int query, Strand strand, long start, long length) {
    if (!totals.isFull(query)) {
      totals.add(query, 1);
      Match match = locator.match(query, strand, start, length);
      names += match.recordName().length();
      ready.add(match);
    }
  }
}
