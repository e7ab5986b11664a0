package io.parikh.internal.work;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs on several threads and hands over their results in the order of submission. All
 * parallel work goes through this class, and so shares one pool with a thread for each core.
 *
 * <p>The thread that waits for a result runs jobs itself, and the pool's threads only help. So work
 * never waits for a free thread, and a job may start ordered work of its own. A helper leaves when
 * no job is left to start, so work that is abandoned holds no thread and needs no closing.
 *
 * <p>Work is cancelled through its {@link Meter}, by {@link Meter#cancel} from any thread or by an
 * interrupt of the taking thread. Jobs that have not started then fail at once, and those that are
 * running fail at their next report of progress.
 *
 * @param <T> the result of a job
 */
public final class OrderedWork<T> {
  /** One piece of work without a result. */
  public interface Action {
    void run() throws IOException;
  }

  /** Apart, so that work on a single thread never loads it. */
  private static final class Pool {
    static final int SIZE = Runtime.getRuntime().availableProcessors();
    static final ThreadPoolExecutor THREADS =
        new ThreadPoolExecutor(
            SIZE,
            SIZE,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> {
              Thread thread = new Thread(work, "parikh-worker");
              thread.setDaemon(true);
              return thread;
            });

    static {
      THREADS.allowCoreThreadTimeOut(true);
    }
  }

  private final class Job {
    final Supplier<T> work;
    @Nullable T result;
    @Nullable Throwable failure;
    boolean done;

    Job(Supplier<T> work) {
      this.work = work;
    }

    void run() {
      try {
        meter.checkNotCancelled();
        result = work.get();
      } catch (RuntimeException | Error e) {
        failure = e;
      }
      synchronized (OrderedWork.this) {
        done = true;
        OrderedWork.this.notifyAll();
      }
    }
  }

  private final int threads;
  private final Meter meter;
  private final Queue<Job> untaken = new ArrayDeque<>();
  private final Queue<Job> unstarted = new ArrayDeque<>();
  private int helpers;

  /**
   * Starts work without jobs.
   *
   * @param threads the most threads that run jobs at once, the taking one included
   */
  public OrderedWork(int threads, Meter meter) {
    this.threads = threads;
    this.meter = meter;
  }

  /** The number of jobs whose results have not been taken. */
  public synchronized int pending() {
    return untaken.size();
  }

  public synchronized void submit(Supplier<T> work) {
    Job job = new Job(work);
    untaken.add(job);
    unstarted.add(job);
    if (untaken.size() > 1 && helpers < threads - 1 && helpers < Pool.SIZE) {
      helpers++;
      try {
        Pool.THREADS.execute(this::help);
      } catch (OutOfMemoryError e) {
        // The system allows no more threads, so the taking thread does the jobs.
      }
    }
  }

  private void help() {
    for (Job job = claimOrLeave(); job != null; job = claimOrLeave()) {
      job.run();
    }
  }

  private synchronized @Nullable Job claimOrLeave() {
    helpers -= unstarted.isEmpty() ? 1 : 0;
    return unstarted.poll();
  }

  /** Returns the result of the oldest pending job, or throws what that job threw. */
  public T take() {
    Job oldest;
    synchronized (this) {
      oldest = untaken.remove();
    }
    for (Job job = claimOrAwait(oldest); job != null; job = claimOrAwait(oldest)) {
      job.run();
    }
    if (oldest.failure instanceof RuntimeException e) {
      throw e;
    }
    if (oldest.failure instanceof Error e) {
      throw e;
    }
    return Objects.requireNonNull(oldest.result);
  }

  /** Returns a job to run in the meantime, or null once the awaited one is done. */
  private synchronized @Nullable Job claimOrAwait(Job awaited) {
    if (!awaited.done && !unstarted.isEmpty()) {
      return unstarted.remove();
    }
    boolean interrupted = false;
    while (!awaited.done) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
        meter.cancel();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
      throw meter.interruption();
    }
    return null;
  }

  /**
   * Runs some actions, and returns only when none is running, as they may use mapped memory that
   * the caller then unmaps. The first to fail cancels the others, and its failure is thrown.
   */
  public static void runAll(List<Action> actions, int threads, Meter meter) throws IOException {
    OrderedWork<Action> work = new OrderedWork<>(threads, meter);
    AtomicReference<@Nullable Throwable> first = new AtomicReference<>();
    for (Action action : actions) {
      work.submit(
          () -> {
            try {
              action.run();
            } catch (IOException | RuntimeException | Error e) {
              first.compareAndSet(null, e);
              meter.cancel();
            }
            return action;
          });
    }
    while (work.pending() > 0) {
      try {
        work.take();
      } catch (UncheckedIOException cancelled) {
        first.compareAndSet(null, cancelled);
      }
    }
    Throwable failure = first.get();
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
  }

  /** Runs an action for each number below a count, all at once if there are threads for it. */
  public static void runEach(int count, Meter meter, IntConsumer action) {
    List<Action> actions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int number = i;
      actions.add(() -> action.accept(number));
    }
    try {
      runAll(actions, count, meter);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
