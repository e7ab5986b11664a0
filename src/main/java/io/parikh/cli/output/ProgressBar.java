package io.parikh.cli.output;

import io.parikh.model.ProgressListener;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/**
 * One line of a terminal that shows the current stage of a {@link Wait}, how much of that wait is
 * over, and the time left.
 */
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
  private Wait wait = new Wait(false);
  private boolean ended;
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

  /**
   * Prepares for the building of an index, which is long as a rule, and is shown from its start.
   */
  synchronized void expectBuild() {
    hiddenUntil = clock.getAsLong();
    wait = new Wait(true);
  }

  @Override
  public synchronized void progress(String stage, long done, long total) {
    if (ended) {
      return;
    }
    long now = clock.getAsLong();
    boolean newStage = wait.report(stage, done, total, now);
    if (now - hiddenUntil < 0 || (!newStage && shownLength > 0 && now - shownAt < REDRAW)) {
      return;
    }
    if (width == 0 || now - measuredAt > 5 * SECOND) {
      width = Math.max(1, columns.getAsInt() - ECHO - 1);
      measuredAt = now;
    }
    String line = String.format(Locale.ROOT, "%-9s ", stage);
    line +=
        wait.isMeasured()
            ? bar(wait.left(now), Math.min(WIDEST_BAR, width - line.length() - BESIDE_BAR))
            : open(done, wait.inStage(now));
    line = line.substring(0, Math.min(width, line.length()));
    shownLength = Math.min(width, shownLength);
    err.print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
    shownAt = now;
    shownLength = line.length();
  }

  /** Draws a bar {@code cells} wide, and the nanoseconds {@code left} unless they are negative. */
  private String bar(double left, int cells) {
    int full = (int) (cells * wait.fraction());
    return (cells < 5 ? "" : "[" + "#".repeat(full) + ".".repeat(cells - full) + "] ")
        + (int) (100 * wait.fraction())
        + "%"
        + (left < 0 ? "" : ", " + time(left) + " left");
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

  /** Clears the line, and ignores all later reports. */
  synchronized void end() {
    ended = true;
    clear();
  }

  /**
   * Does the same as the program ends, when the terminal may have echoed a Ctrl-C after the bar.
   */
  synchronized void endAtExit() {
    shownLength += shownLength > 0 ? ECHO : 0;
    end();
  }
}
