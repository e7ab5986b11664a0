package io.parikh.cli.output;

/**
 * Joins the stages of a command into one wait, with one fraction done and one time left.
 *
 * <p>The library reports each stage from 0 to its own total, and does not say which stages will
 * follow. So a stage that only prepares the text, such as "reading", fills a fixed part of what is
 * left of the wait, and a stage that gives the answer fills all the rest. Times are in nanoseconds.
 */
final class Wait {
  /** A rate is trusted once it has been measured for this long. */
  private static final long SETTLED = 250_000_000;

  private final boolean buildsIndex;

  private String stage = "";
  private long total;

  /** The time at which the first stage with a known total began. */
  private long start;

  private double fraction;

  // The time, the work done and the wait's fraction at the current stage's first report.
  private long stageStart;
  private long doneAtStart;
  private double fractionAtStart;

  /** The fraction of the current stage's work that has been done since its first report. */
  private double stageFraction;

  /**
   * Starts a wait with nothing done.
   *
   * @param buildsIndex whether it is for a whole index, of which indexing is the longest stage
   */
  Wait(boolean buildsIndex) {
    this.buildsIndex = buildsIndex;
  }

  /** Returns the part of the remaining wait that {@code stage} fills, which is 1 for a last one. */
  private double partOf(String stage) {
    return switch (stage) {
      case "skimming" -> 0.7;
      case "reading" -> buildsIndex ? 0.3 : 0.65;
      case "encoding" -> buildsIndex ? 0.15 : 0.3;
      case "indexing" -> buildsIndex ? 0.9 : 0.5;
      case "unpacking", "saving" -> 0.3;
      default -> 1;
    };
  }

  /**
   * Takes a report, as a {@code ProgressListener} does, at the time {@code now}. Returns whether it
   * begins a stage.
   */
  boolean report(String current, long done, long currentTotal, long now) {
    boolean begins = !current.equals(stage) || currentTotal != total || done < doneAtStart;
    if (begins) {
      // What follows a stage that gave an answer is a new wait, unless it breaks in to read more.
      if (partOf(stage) == 1 && (partOf(current) == 1 || fraction > 0.99)) {
        fraction = 0;
      }
      start = fraction == 0 ? now : start;
      stage = current;
      total = currentTotal;
      stageStart = now;
      doneAtStart = done;
      fractionAtStart = fraction;
    }
    stageFraction =
        total > doneAtStart
            ? Math.min(1, (done - doneAtStart) / (double) (total - doneAtStart))
            : 0;
    fraction =
        Math.max(fraction, fractionAtStart + (1 - fractionAtStart) * partOf(stage) * stageFraction);
    return begins;
  }

  /** Returns whether the wait has a {@link #fraction}. It has none while it reads from a pipe. */
  boolean isMeasured() {
    return total > 0 || (fraction > 0 && partOf(stage) < 1 && !stage.equals("reading"));
  }

  /** Returns how much of the wait is over, from 0 to 1. */
  double fraction() {
    return fraction;
  }

  /** Returns how long the current stage has lasted at the time {@code now}. */
  long inStage(long now) {
    return now - stageStart;
  }

  /**
   * Estimates the time left at {@code now}, or returns -1 if it is too early to tell. A last stage,
   * or one that has outlasted all before it, is given at least the time that its own rate implies.
   * The early rate of other stages is not used, since they may begin with work that they do not
   * count.
   */
  double left(long now) {
    boolean dominates = partOf(stage) == 1 || inStage(now) > stageStart - start;
    return Math.max(
        left(now - start, fraction), dominates ? left(inStage(now), stageFraction) : -1);
  }

  private static double left(long elapsed, double fraction) {
    return fraction > 0 && elapsed >= SETTLED ? elapsed * (1 - fraction) / fraction : -1;
  }
}
