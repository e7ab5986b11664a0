package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.task.SearchJob;
import io.parikh.internal.search.task.SearchTask;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the jobs of one index into tasks, and hands those over in order, each with its first step
 * done. A step searches until the task's buffer holds enough matches. With several threads, the
 * first steps of later tasks run in advance. The order of the results never depends on where the
 * jobs were cut.
 */
final class Pipeline {

  /**
   * The bytes of heap to allow for each task that has searched in advance on another thread, and
   * holds its matches until they are taken.
   */
  private static final long TASK_BYTES = 8 << 20;

  /** The most tasks that are under way at once for each thread. */
  private static final int TASKS_PER_THREAD = 4;

  /**
   * The most symbols that one task searches, unless {@link SearchJob#grain}, the smallest piece
   * into which its job can be cut, is longer.
   */
  private static final long MOST_SYMBOLS = 1 << 25;

  /** A {@code task} of {@code job}. {@code last} says whether it covers the end of that job. */
  record Turn(SearchJob job, SearchTask task, boolean last) {}

  private final OpenIndex index;
  private final BatchJobs jobs;
  private final boolean keep;
  private final Meter meter;

  /** The most tasks that are under way at once. It is 1 on a single thread. */
  private final int lookahead;

  /**
   * Whether so many queries have jobs of their own that they keep the threads busy without being
   * cut into several tasks.
   */
  private final boolean manyJobs;

  private final OrderedWork<Turn> work;
  private @Nullable SearchJob job;

  /** The first window start of {@link #job} that is in no task yet. */
  private long position;

  /**
   * Prepares to run the tasks of {@code jobs} on up to {@code threads} threads, and runs none yet.
   */
  Pipeline(BatchJobs jobs, int threads) {
    this.jobs = jobs;
    index = jobs.index();
    meter = jobs.delivery().meter();
    keep = jobs.delivery().keepsWindows();
    lookahead =
        threads == 1
            ? 1
            : (int)
                Math.max(
                    1,
                    Math.min(
                        (long) TASKS_PER_THREAD * threads,
                        Runtime.getRuntime().maxMemory() / TASK_BYTES));
    manyJobs = jobs.separateJobs() >= lookahead;
    work = new OrderedWork<>(threads, meter);
  }

  /**
   * Returns the next task once it has done its first {@link SearchTask#step}, or null after the
   * last task.
   */
  @Nullable Turn next() {
    meter.adopt();
    if (lookahead == 1) {
      Turn turn = cut();
      return turn == null ? null : step(turn, false);
    }
    while (work.pending() < lookahead) {
      Turn turn = cut();
      if (turn == null) {
        break;
      }
      work.submit(() -> step(turn, true));
    }
    return work.pending() == 0 ? null : work.take();
  }

  /**
   * Lets the task of {@code turn}, whose buffered matches must have been taken, search on, and
   * returns true. Returns false instead if its range is finished or its queries have reached the
   * limit on results.
   */
  boolean resume(Turn turn) {
    meter.adopt();
    if (turn.task().isDone() || turn.job().isSatisfied()) {
      return false;
    }
    step(turn, false);
    return true;
  }

  private Turn step(Turn turn, boolean ahead) {
    return index.read(
        () -> {
          turn.task().step(ahead);
          return turn;
        });
  }

  /**
   * Makes the next task, or returns null after the last. A job is split into several only if that
   * keeps more threads busy.
   */
  private @Nullable Turn cut() {
    while (job == null || position >= job.windows() || job.isSatisfied()) {
      job = jobs.next();
      position = 0;
      if (job == null) {
        return null;
      }
    }
    long from = position;
    position = job.windows();
    if (lookahead > 1 && !(manyJobs && job instanceof QueryJob) && (from > 0 || job.scans())) {
      long chunk = job.grain();
      Spans spans = index.spans();
      long chunks =
          job instanceof QueryJob || !keep
              ? Math.min(MOST_SYMBOLS, spans.size() / lookahead) / chunk
              : 1;
      long last = spans.sizeBefore(from) + chunk * Math.max(1, chunks) - 1;
      position =
          last < spans.size()
              ? Math.min(position, (spans.select(last) / chunk + 1) * chunk)
              : position;
    }
    return new Turn(job, job.task(from, position, jobs.progress()), position == job.windows());
  }
}
