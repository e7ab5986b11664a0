package io.parikh.cli.output;

import io.parikh.model.ProgressListener;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/**
 * The progress line on a terminal. It shows the command's current stage, how much of all its work
 * is done, and the time left, as a {@link Wait} estimates them.
 */
final class ProgressBar implements ProgressListener {
  private static final int WIDEST_BAR = 30;

  /**
   * The width in characters of what stands beside the bar: its brackets, the percentage and the
   * time left.
   */
  private static final int BESIDE_BAR = "[] 100%, 10:00:00 left".length();

  /**
   * The characters that are kept free at the end of the line, so that it does not wrap when the
   * terminal echoes Ctrl-C as "^C".
   */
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
   * Prepares for the stages of building an index, and shows the bar at once instead of after a
   * second.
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

  /**
   * Returns a bar {@code cells} characters wide, the percentage done, and the time {@code left},
   * given in nanoseconds, unless that is negative.
   */
  private String bar(double left, int cells) {
    int full = (int) (cells * wait.fraction());
    return (cells < 5 ? "" : "[" + "#".repeat(full) + ".".repeat(cells - full) + "] ")
        + (int) (100 * wait.fraction())
        + "%"
        + (left < 0 ? "" : ", " + time(left) + " left");
  }

  /**
   * Returns what stands in place of the bar when the total is unknown, as for a pipe: the {@code
   * bytes} done in {@code elapsed} nanoseconds, or "" if there are none.
   */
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
   * Ends the bar as the JVM exits. It also clears the "^C" that the terminal may have echoed after
   * the bar.
   */
  synchronized void endAtExit() {
    shownLength += shownLength > 0 ? ECHO : 0;
    end();
  }
}
