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
 * Runs jobs on several threads and returns their results in the order of submission. All parallel
 * work goes through this class, and so shares one pool with a thread for each core.
 *
 * <p>The thread that waits in {@link #take} runs jobs itself, and the pool's threads only help. So
 * work never waits for a free thread, and a job may start an {@code OrderedWork} of its own. A
 * helper returns to the pool when no job is left to start, so an abandoned instance holds no thread
 * and needs no closing.
 *
 * <p>To cancel, call {@link Meter#cancel} from any thread, or interrupt the thread that takes the
 * results. Jobs that have not started then fail at once, and running ones fail at their next report
 * of progress.
 *
 * @param <T> the result of a job
 */
public final class OrderedWork<T> {
  /** A job for {@link #runAll}, which returns nothing and may fail with an I/O error. */
  public interface Action {
    void run() throws IOException;
  }

  /**
   * Holds the process-wide pool, whose threads end after an idle second. As a nested class it is
   * initialised on first use, so single-threaded work never creates the pool.
   */
  private static final class Pool {
    static final int SIZE = Runtime.getRuntime().availableProcessors();
    static final ThreadPoolExecutor THREADS =
        new ThreadPoolExecutor(
            SIZE,
            SIZE,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> DaemonThreads.create("parikh-worker", work));

    static {
      THREADS.allowCoreThreadTimeOut(true);
    }
  }

  /** A submitted job and, once {@code done}, its result or what it threw. */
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
      } catch (Throwable e) {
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

  /** The jobs whose results {@link #take} has yet to return, started or not, oldest first. */
  private final Queue<Job> untaken = new ArrayDeque<>(1);

  /** The jobs that no thread has begun, oldest first. */
  private final Queue<Job> unstarted = new ArrayDeque<>(1);

  /**
   * The number of pool threads that have been asked to run this instance's jobs and have not left
   * yet.
   */
  private int helpers;

  /**
   * Creates an empty queue of jobs.
   *
   * @param threads the most threads that run jobs at once, including the one that calls {@link
   *     #take}
   * @param meter once it is cancelled, jobs fail instead of starting
   */
  public OrderedWork(int threads, Meter meter) {
    this.threads = threads;
    this.meter = meter;
  }

  /** Returns the number of submitted jobs whose results {@link #take} has not yet returned. */
  public synchronized int pending() {
    return untaken.size();
  }

  /**
   * Queues {@code work}, which must not return null. A pool thread is asked to help only if another
   * job is pending too, since the thread that calls {@link #take} runs a lone job itself.
   */
  public synchronized void submit(Supplier<T> work) {
    Job job = new Job(work);
    untaken.add(job);
    unstarted.add(job);
    if (untaken.size() > 1 && helpers < threads - 1 && helpers < Pool.SIZE) {
      helpers++;
      try {
        Pool.THREADS.execute(this::help);
      } catch (OutOfMemoryError e) {
        // The system refused to start another thread. The thread that calls take() runs the jobs.
      }
    }
  }

  private void help() {
    for (Job job = claimOrLeave(); job != null; job = claimOrLeave()) {
      job.run();
    }
  }

  /**
   * Returns the next unstarted job for a pool thread to run. If there is none, stops counting that
   * thread as a helper and returns null.
   */
  private synchronized @Nullable Job claimOrLeave() {
    helpers -= unstarted.isEmpty() ? 1 : 0;
    return unstarted.poll();
  }

  /**
   * Returns the result of the oldest pending job, and runs queued jobs on the calling thread until
   * it is ready. If that job threw, this throws the same exception, even a checked one.
   */
  public T take() {
    Job oldest;
    synchronized (this) {
      oldest = untaken.remove();
    }
    for (Job job = claimOrAwait(oldest); job != null; job = claimOrAwait(oldest)) {
      job.run();
    }
    Rethrow.ifAny(oldest.failure);
    return Objects.requireNonNull(oldest.result);
  }

  /**
   * Returns an unstarted job for the caller to run while {@code awaited} is unfinished. If there is
   * none, blocks until {@code awaited} is done and returns null. An interrupt during that wait
   * cancels the operation, and is thrown once {@code awaited} has stopped.
   */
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
   * Runs {@code actions} on up to {@code threads} threads. The first to fail cancels {@code meter},
   * which stops the others, and its exception is thrown. Even then this waits until no action is
   * running, so the caller may safely unmap the memory that they use.
   */
  public static void runAll(List<Action> actions, int threads, Meter meter) throws IOException {
    Rethrow.ifAny(runToFirstFailure(actions, threads, meter));
  }

  /**
   * Does the work of {@link #runAll}, but returns the first exception instead of throwing it, or
   * null if all actions succeeded.
   */
  private static @Nullable Throwable runToFirstFailure(
      List<Action> actions, int threads, Meter meter) {
    OrderedWork<Action> work = new OrderedWork<>(threads, meter);
    AtomicReference<@Nullable Throwable> first = new AtomicReference<>();
    for (Action action : actions) {
      work.submit(
          () -> {
            try {
              action.run();
            } catch (Throwable e) {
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
    return first.get();
  }

  /**
   * Calls {@code action} with each of 0 to {@code count - 1}, on up to {@code count} threads, and
   * waits for all calls to end. It fails as {@link #runAll} does.
   */
  public static void runEach(int count, Meter meter, IntConsumer action) {
    List<Action> actions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int number = i;
      actions.add(() -> action.accept(number));
    }
    Rethrow.ifAny(runToFirstFailure(actions, count, meter));
  }
}
