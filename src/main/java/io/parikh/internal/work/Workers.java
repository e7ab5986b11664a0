package io.parikh.internal.work;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs jobs on several threads, and outlasts them all, as they use mapped memory. */
public final class Workers {
  /** One piece of work. */
  public interface Work {
    void run() throws IOException;
  }

  /** Threads wait a moment for the next call, as a sampler makes thousands of short ones. */
  private static final class Helpers {
    static final Executor POOL =
        new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            50,
            TimeUnit.MILLISECONDS,
            new SynchronousQueue<>(),
            work -> {
              Thread thread = new Thread(work, "parikh-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  private Workers() {}

  /** Runs a job that does no I/O for each number below a count, as {@link #runAll} does. */
  public static void runEach(int count, int threads, Runnable cancel, IntConsumer job) {
    try {
      runAll(
          IntStream.range(0, count).<Work>mapToObj(number -> () -> job.accept(number)).toList(),
          threads,
          cancel);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Runs the jobs in order, on the calling thread and up to {@code threads - 1} more.
   *
   * @param cancel called at a failure or an interrupt, to make the other jobs stop
   */
  public static void runAll(List<Work> jobs, int threads, Runnable cancel) throws IOException {
    Queue<Work> waiting = new ConcurrentLinkedQueue<>(jobs);
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          for (Work job = waiting.poll();
              job != null && failure.get() == null;
              job = waiting.poll()) {
            try {
              job.run();
            } catch (IOException | RuntimeException | Error e) {
              failure.compareAndSet(null, e);
              cancel.run();
            }
          }
        };
    int helpers = Math.max(0, Math.min(threads, jobs.size()) - 1);
    Semaphore ended = new Semaphore(0);
    int started = 0;
    try {
      for (; started < helpers; started++) {
        Helpers.POOL.execute(
            () -> {
              try {
                worker.run();
              } finally {
                ended.release();
              }
            });
      }
    } catch (OutOfMemoryError e) {
      // The system allows no more threads, so those that there are do all the jobs.
    }
    worker.run();
    boolean interrupted = false;
    while (started > 0) {
      try {
        ended.acquire();
        started--;
      } catch (InterruptedException e) {
        interrupted = true;
        cancel.run();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    Throwable first = failure.get();
    if (first instanceof IOException e) {
      throw e;
    } else if (first instanceof RuntimeException e) {
      throw e;
    } else if (first instanceof Error e) {
      throw e;
    }
  }
}
