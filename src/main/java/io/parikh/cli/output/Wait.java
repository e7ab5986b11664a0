package io.parikh.cli.output;

/**
 * Estimates how much of a command's whole running time, the wait, is over, and the time left, from
 * the progress of its stages.
 *
 * <p>The library reports each stage from 0 to its own total, and does not say which stages will
 * follow. So a stage that only prepares the text, such as "reading", fills a fixed part of what is
 * left of the wait, and a stage that gives the answer fills all the rest. Times are in nanoseconds.
 */
final class Wait {
  /**
   * The nanoseconds for which work must have run before its rate is used to estimate the time left.
   */
  private static final long SETTLED = 250_000_000;

  private final boolean buildsIndex;

  private String stage = "";
  private long total;

  /**
   * The clock's time, in nanoseconds, at the start of the first stage that moved {@link #fraction}
   * above 0.
   */
  private long start;

  private double fraction;

  // The time, the work done and the wait's fraction at the current stage's first report.
  private long stageStart;
  private long doneAtStart;
  private double fractionAtStart;

  /** The fraction of the current stage's work that has been done since its first report. */
  private double stageFraction;

  /**
   * Starts with nothing done.
   *
   * @param buildsIndex whether the command builds a whole index, so that "indexing" is its longest
   *     stage
   */
  Wait(boolean buildsIndex) {
    this.buildsIndex = buildsIndex;
  }

  /**
   * Returns the share of the command's remaining time that {@code stage} is expected to take. It is
   * 1 for a stage that gives the answer, and so comes last.
   */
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
   * Records that {@code done} of the {@code currentTotal} units of the stage {@code current} are
   * done at the time {@code now}, in nanoseconds. Returns whether this report begins a new stage.
   */
  boolean report(String current, long done, long currentTotal, long now) {
    boolean begins = !current.equals(stage) || currentTotal != total || done < doneAtStart;
    if (begins) {
      // After a stage that gives the answer, the fraction starts again from 0. The exception is a
      // preparing stage that interrupts an unfinished answer to read more of the text.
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

  /**
   * Returns whether {@link #fraction()} means anything. It does not while input of unknown size,
   * such as a pipe, is read.
   */
  boolean isMeasured() {
    return total > 0 || (fraction > 0 && partOf(stage) < 1 && !stage.equals("reading"));
  }

  /** Returns the estimated share of the command's running time that is over, from 0 to 1. */
  double fraction() {
    return fraction;
  }

  /** Returns the nanoseconds for which the current stage has lasted at the time {@code now}. */
  long inStage(long now) {
    return now - stageStart;
  }

  /**
   * Estimates the nanoseconds left at the time {@code now}, or returns -1 if it is too early to
   * tell. The estimate comes from the rate of all stages so far. If the current stage is the last,
   * or has outlasted all before it, the estimate is at least what that stage's own rate implies.
   * Other stages' own rates are not used, since a stage may begin with work that it does not
   * report.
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
