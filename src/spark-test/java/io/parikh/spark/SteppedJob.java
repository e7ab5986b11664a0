package io.parikh.spark;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A job on a thread of its own, which runs only while the test waits for it. So the test alone
 * decides how jobs interleave. The folder is checked after each change.
 */
final class SteppedJob {
  private final Semaphore resumed = new Semaphore(0);
  private final Semaphore paused = new Semaphore(0);
  private final WatchedFolder folder;
  private final boolean countsReads;
  private int steps;
  private boolean changed;
  private boolean skipping;
  private boolean dead;
  private boolean finished;
  private boolean succeeded;
  private @Nullable Throwable bug;

  /**
   * Prepares {@code job}, as {@link WatchedFolder#run} takes it.
   *
   * @param countsReads whether a read is a step, or only a change
   */
  SteppedJob(WatchedFolder folder, String job, boolean countsReads) {
    this.folder = folder;
    this.countsReads = countsReads;
    Thread thread = new Thread(() -> run(job));
    thread.setDaemon(true);
    thread.start();
  }

  private void run(String job) {
    resumed.acquireUninterruptibly();
    try {
      folder.run(job, this::beforeStep);
      succeeded = true;
    } catch (IOException e) {
      // A job may fail. What it leaves behind is checked all the same.
    } catch (RuntimeException | Error e) {
      bug = e;
    }
    finished = true;
    paused.release();
  }

  private void beforeStep(boolean changes) throws IOException {
    if (changed && !skipping) {
      folder.check();
    }
    if (!dead && (changes || countsReads) && steps-- == 0) {
      paused.release();
      resumed.acquireUninterruptibly();
      steps--;
    }
    changed = changes && !dead;
    if (dead) {
      throw new IOException("the driver has died");
    }
  }

  /** Lets the job take up to {@code count} steps, and returns whether it has more to take. */
  boolean advance(int count) throws IOException {
    if (!finished && count > 0) {
      steps = count;
      resumed.release();
      paused.acquireUninterruptibly();
      if (bug != null) {
        throw new AssertionError(bug);
      }
      folder.check();
    }
    return !finished;
  }

  /** As {@link #advance}, but checks only the last state, for a test that tries every count. */
  boolean skipAhead(int count) throws IOException {
    skipping = true;
    boolean more = advance(count);
    skipping = false;
    return more;
  }

  /** Runs the job to its end, and returns whether it reported success. */
  boolean finish() throws IOException {
    advance(Integer.MAX_VALUE);
    return succeeded;
  }

  /** Ends the job where it stands, as a kill would. */
  void kill() throws IOException {
    dead = true;
    finish();
  }
}
