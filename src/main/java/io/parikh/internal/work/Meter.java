package io.parikh.internal.work;

import io.parikh.model.ProgressListener;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.function.LongConsumer;

/**
 * Adds up the work of any number of threads for one listener, and is where cancelled work stops.
 * Once it has thrown it always throws, so work that was cut short can never pass for finished.
 */
public final class Meter {
  /** The total of a stage whose parts are reckoned as shares. */
  public static final long WHOLE = 1L << 50;

  private final ProgressListener listener;
  private final String work;
  private volatile Thread owner = Thread.currentThread();

  private volatile boolean cancelled;
  private boolean sparesFirstStep;
  private String stage = "";
  private long done;
  private long total;

  /**
   * Starts a meter that an interrupt of the calling thread cancels.
   *
   * @param work what a message calls the work, such as "search"
   */
  public Meter(ProgressListener listener, String work) {
    this.listener = listener;
    this.work = work;
  }

  /** Lets work of a single step finish even on a thread that was interrupted before it began. */
  public Meter sparingFirstStep() {
    sparesFirstStep = true;
    return this;
  }

  /** Starts a stage, whose total is 0 if it is unknown. */
  public synchronized Meter begin(String stage, long total) {
    this.stage = stage;
    this.total = total;
    done = 0;
    advance(0);
    return this;
  }

  /** Makes this the thread whose interrupt cancels the work, as a stream may change hands. */
  public void adopt() {
    owner = Thread.currentThread();
    checkNotCancelled();
  }

  void checkNotCancelled() {
    if (cancelled) {
      throw interruption();
    }
  }

  /** Counts work, and throws if it was cancelled or its owner interrupted. */
  public synchronized void advance(long amount) {
    if (owner.isInterrupted() && !(sparesFirstStep && done == 0)) {
      cancel();
    }
    checkNotCancelled();
    done += amount;
    listener.progress(stage, total > 0 ? Math.min(done, total) : done, total);
  }

  /** Counts some units of work, which together make up a share of a stage of {@link #WHOLE}. */
  public LongConsumer part(double share, double units) {
    double scale = share * WHOLE / Math.max(1, units);
    return amount -> advance((long) (amount * scale));
  }

  /** Reports the stage as complete, whatever was skipped. */
  public synchronized void finish() {
    done = total;
    listener.progress(stage, total, total);
  }

  /** Makes the work fail at its next step. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }

  /** What interrupted work throws. */
  public UncheckedIOException interruption() {
    InterruptedIOException cause = new InterruptedIOException("the " + work + " was interrupted");
    return new UncheckedIOException(cause.getMessage(), cause);
  }
}
