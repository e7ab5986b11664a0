package io.parikh.cli.output;

import io.parikh.model.ProgressListener;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One line of a terminal that shows how far some work has come, and the time left. */
final class ProgressBar implements ProgressListener {
  private static final int WIDTH = 30;
  private static final long SECOND = 1_000_000_000;
  private static final long REDRAW = SECOND / 10;

  private final PrintStream err;
  private final LongSupplier clock;
  private long hiddenUntil;
  private String stage = "";
  private long stageStart;
  private long doneAtStart;
  private long shownAt;
  private int shownLength;

  /** Takes a clock in nanoseconds. Work that ends within a second shows nothing. */
  ProgressBar(PrintStream err, LongSupplier clock) {
    this.err = err;
    this.clock = clock;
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
    String line =
        String.format(Locale.ROOT, "%-8s ", stage)
            + (total > 0 ? bar(done, total, now - stageStart) : open(done, now - stageStart));
    err.print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
    shownAt = now;
    shownLength = line.length();
  }

  private String bar(long done, long total, long elapsed) {
    double share = Math.min(1, done / (double) total);
    int full = (int) (WIDTH * share);
    boolean known = done > doneAtStart && elapsed >= SECOND / 4;
    return "["
        + "#".repeat(full)
        + ".".repeat(WIDTH - full)
        + "] "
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
}
