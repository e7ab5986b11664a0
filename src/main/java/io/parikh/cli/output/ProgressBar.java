package io.parikh.cli.output;

import io.parikh.model.BuildListener;
import java.util.Locale;

/** Shows a build's warnings, and on a terminal its progress, redrawn in one line. */
public final class ProgressBar implements BuildListener, AutoCloseable {
  private static final int WIDTH = 30;
  private static final long REDRAW_NANOS = 100_000_000;

  private final Terminal terminal;
  private final boolean visible;
  private String shownStage = "";
  private long shownAt;
  private int shownLength;

  public ProgressBar(Terminal terminal, boolean wanted) {
    this.terminal = terminal;
    visible = wanted && terminal.interactive();
  }

  @Override
  public void warning(String message) {
    close();
    terminal.warn(message);
  }

  @Override
  public void progress(String stage, long done, long total) {
    if (!visible || (stage.equals(shownStage) && System.nanoTime() - shownAt < REDRAW_NANOS)) {
      return;
    }
    int full = total == 0 ? 0 : (int) (WIDTH * done / total);
    String line =
        String.format(Locale.ROOT, "%-9s", stage)
            + (total > 0
                ? "["
                    + "#".repeat(full)
                    + ".".repeat(WIDTH - full)
                    + "] "
                    + 100 * done / total
                    + "%"
                : done > 0 ? (done >> 20) + " MiB" : "");
    terminal.err().print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
    shownStage = stage;
    shownAt = System.nanoTime();
    shownLength = line.length();
  }

  /** Clears the line. */
  @Override
  public void close() {
    if (shownLength > 0) {
      terminal.err().print("\r" + " ".repeat(shownLength) + "\r");
      shownLength = 0;
    }
  }
}
