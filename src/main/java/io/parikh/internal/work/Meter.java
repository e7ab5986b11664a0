package io.parikh.internal.work;

import io.parikh.model.ProgressListener;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the progress of one operation, such as a search or a build, and lets it be cancelled. Any
 * number of threads report their work to {@link #advance}, which passes the running total to the
 * user's listener.
 *
 * <p>Cancelling is permanent: every later {@code advance} throws, so work that was cut short can
 * never pass for finished.
 */
public final class Meter {
  /**
   * The total to give {@link #begin} for a stage of an operation whose tasks measure their work in
   * different units. {@link #part} scales each task's work to its fraction of this number.
   */
  public static final long WHOLE = 1L << 50;

  private final ProgressListener listener;
  private final String work;

  /**
   * The thread whose interrupt cancels the operation: the meter's creator, or the last to call
   * {@link #adopt}.
   */
  private volatile Thread owner = Thread.currentThread();

  private volatile boolean cancelled;
  private boolean sparesFirstStep;
  private String stage = "";
  private long done;
  private long total;
  private @Nullable Exception listenerFailure;

  /**
   * Creates a meter that reports to {@code listener}. Interrupting the calling thread cancels it.
   *
   * @param work the noun in the message "the ... was interrupted", such as "search"
   */
  public Meter(ProgressListener listener, String work) {
    this.listener = listener;
    this.work = work;
  }

  /**
   * Makes {@link #advance} ignore an interrupt until some work has been counted, so that an
   * operation of a single step finishes even on an interrupted thread. Returns this meter.
   */
  public Meter sparingFirstStep() {
    sparesFirstStep = true;
    return this;
  }

  /**
   * Starts a new stage with no work done, reports that to the listener, and returns this meter.
   *
   * @param stage its name for people, such as "reading"
   * @param total the sum that the amounts given to {@link #advance} will reach, or 0 if that is
   *     unknown
   */
  public synchronized Meter begin(String stage, long total) {
    this.stage = stage;
    this.total = total;
    done = 0;
    advance(0);
    return this;
  }

  /**
   * Makes the calling thread the one whose interrupt cancels the operation, and throws if it is
   * cancelled already. A lazy stream calls this on each read, since its reader may change threads.
   */
  public void adopt() {
    owner = Thread.currentThread();
    checkNotCancelled();
  }

  void checkNotCancelled() {
    if (cancelled) {
      throw interruption();
    }
  }

  /**
   * Adds {@code amount} to the work done in the current stage, and tells the listener.
   *
   * @throws UncheckedIOException if the operation was cancelled, or the thread that owns it is
   *     interrupted
   */
  public synchronized void advance(long amount) {
    if (owner.isInterrupted() && !(sparesFirstStep && done == 0)) {
      cancel();
    }
    checkNotCancelled();
    done += amount;
    report();
  }

  private void report() {
    try {
      listener.progress(stage, total > 0 ? Math.min(done, total) : done, total);
    } catch (Exception e) {
      listenerFailure = e;
      throw e;
    }
  }

  /**
   * Runs {@code call}, a call of the user's listener other than a progress report, such as a
   * warning. It never overlaps a report, and {@link #rethrowListenerFailure} covers what it throws.
   */
  public synchronized void callListener(Runnable call) {
    try {
      call.run();
    } catch (Exception e) {
      listenerFailure = e;
      throw e;
    }
  }

  /**
   * Throws again the exception that the user's listener threw, if it threw one. Code that rewords
   * I/O errors calls this first, so that a listener's own {@code IOException} is not blamed on a
   * file.
   */
  public synchronized void rethrowListenerFailure() {
    Rethrow.ifAny(listenerFailure);
  }

  /**
   * As {@link #rethrowListenerFailure}, for a caller that declares {@code IOException}. If the
   * listener threw an {@code UncheckedIOException}, this throws the {@code IOException} inside it.
   */
  public synchronized void rethrowListenerFailureChecked() throws IOException {
    if (listenerFailure instanceof UncheckedIOException wrapper) {
      throw wrapper.getCause();
    }
    rethrowListenerFailure();
  }

  /**
   * Returns a progress callback for one task of a stage that began with the total {@link #WHOLE}.
   * Passing it amounts that add up to {@code units} advances the stage by the fraction {@code
   * share}, from 0 to 1.
   */
  public LongConsumer part(double share, double units) {
    double scale = share * WHOLE / Math.max(1, units);
    return amount -> advance((long) (amount * scale));
  }

  /**
   * Tells the listener that the current stage has reached its total, even if some of its work was
   * skipped and never counted.
   */
  public synchronized void finish() {
    done = total;
    report();
  }

  /**
   * Cancels the operation: every later {@link #advance}, on any thread, throws {@link
   * #interruption}. Any thread may call this.
   */
  public void cancel() {
    cancelled = true;
  }

  /**
   * Returns the exception for a cancelled operation: an {@link InterruptedIOException} in an
   * unchecked wrapper.
   */
  public UncheckedIOException interruption() {
    InterruptedIOException cause = new InterruptedIOException("the " + work + " was interrupted");
    return new UncheckedIOException(cause.getMessage(), cause);
  }
}
