package io.parikh.internal.work;

import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the jobs of a build on several threads, and outlasts them all: they write to mapped memory.
 */
public final class Workers {
  /** One piece of work. */
  public interface Work {
    void run() throws IOException;
  }

  private Workers() {}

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
        Stream.generate(() -> new Thread(worker, "parikh-build"))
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
