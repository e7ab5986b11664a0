package io.parikh.cli.output;

import io.parikh.model.ProgressListener;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/** One line of a terminal that shows how far some work has come, and the time left. */
final class ProgressBar implements ProgressListener {
  private static final int WIDEST_BAR = 30;

  /** The columns beside the bar: its brackets, the percentage and the time left. */
  private static final int BESIDE_BAR = "[] 100%, 10:00:00 left".length();

  /** A terminal echoes Ctrl-C as two characters, which must not wrap the line either. */
  private static final int ECHO = 2;

  private static final long SECOND = 1_000_000_000;
  private static final long REDRAW = SECOND / 10;

  private final PrintStream err;
  private final LongSupplier clock;
  private final IntSupplier columns;
  private long hiddenUntil;
  private String stage = "";
  private long stageStart;
  private long doneAtStart;
  private long shownAt;
  private int shownLength;

  private int width;
  private long measuredAt;

  /**
   * Starts a bar that shows nothing for work that ends within a second.
   *
   * @param clock gives nanoseconds
   * @param columns gives the width of the terminal, and may take milliseconds
   */
  ProgressBar(PrintStream err, LongSupplier clock, IntSupplier columns) {
    this.err = err;
    this.clock = clock;
    this.columns = columns;
    hiddenUntil = clock.getAsLong() + SECOND;
  }

  synchronized void showAtOnce() {
    hiddenUntil = clock.getAsLong();
  }

  @Override
  public synchronized void progress(String current, long done, long total) {
    long now = clock.getAsLong();
    if (!current.equals(stage) || done < doneAtStart) {
      stage = current;
      stageStart = now;
      doneAtStart = done;
      shownAt = now - REDRAW;
    }
    if (now - hiddenUntil < 0 || now - shownAt < REDRAW) {
      return;
    }
    if (width == 0 || now - measuredAt > 5 * SECOND) {
      width = Math.max(1, columns.getAsInt() - ECHO - 1);
      measuredAt = now;
    }
    String line = String.format(Locale.ROOT, "%-8s ", stage);
    line +=
        total > 0
            ? bar(
                done,
                total,
                now - stageStart,
                Math.min(WIDEST_BAR, width - line.length() - BESIDE_BAR))
            : open(done, now - stageStart);
    line = line.substring(0, Math.min(width, line.length()));
    shownLength = Math.min(width, shownLength);
    err.print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
    shownAt = now;
    shownLength = line.length();
  }

  private String bar(long done, long total, long elapsed, int cells) {
    double share = Math.min(1, done / (double) total);
    int full = (int) (cells * share);
    boolean known = done > doneAtStart && elapsed >= SECOND / 4;
    return (cells < 5 ? "" : "[" + "#".repeat(full) + ".".repeat(cells - full) + "] ")
        + (int) (100 * share)
        + "%"
        + (known
            ? ", "
                + time(elapsed * (double) Math.max(0, total - done) / (done - doneAtStart))
                + " left"
            : "");
  }

  /** Work without a total is reading from a pipe, or waiting for the disk. */
  private static String open(long bytes, long elapsed) {
    return bytes > 0 ? (bytes >> 20) + " MiB in " + time((double) elapsed) : "";
  }

  private static String time(double nanos) {
    long seconds = (long) Math.ceil(nanos / SECOND);
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
        : String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }

  /** Clears the line, so that something else can be printed. */
  synchronized void clear() {
    if (shownLength > 0) {
      err.print("\r" + " ".repeat(shownLength) + "\r");
      shownLength = 0;
    }
  }

  /** Clears the line as the program ends, when other threads may still report. */
  synchronized void clearForGood() {
    hiddenUntil = clock.getAsLong() + 3600 * SECOND;
    shownLength += shownLength > 0 ? ECHO : 0;
    clear();
  }
}
