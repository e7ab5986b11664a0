package io.parikh.internal.work;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs jobs on several threads, and outlasts them all, as they use mapped memory. */
public final class Workers {
  /** One piece of work. */
  public interface Work {
    void run() throws IOException;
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
    List<Thread> others =
        Stream.generate(() -> new Thread(worker, "parikh-worker"))
            .limit(Math.max(0, Math.min(threads, jobs.size()) - 1))
            .toList();
    others.forEach(Thread::start);
    worker.run();
    boolean interrupted = false;
    for (Thread other : others) {
      while (other.isAlive()) {
        try {
          other.join();
        } catch (InterruptedException e) {
          interrupted = true;
          cancel.run();
        }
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
