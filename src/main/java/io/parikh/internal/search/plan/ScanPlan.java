package io.parikh.internal.search.plan;

import io.parikh.internal.search.lane.LaneCounter;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Method;
import java.util.List;
import java.util.Locale;

/**
 * The methods that search some windows for one query on one strand. Each chunk of the text is
 * offered to the steps in order. A step covers as many windows as it can within its allowance of
 * time, and leaves the rest to the next. If the last step may also leave some, {@link
 * Planner#after} plans the steps behind it when they are needed.
 *
 * @param windows the number of windows to search
 */
public record ScanPlan(CompiledQuery query, long windows, List<Step> steps) {
  /**
   * The {@link Step#allowance} of a method that searches every window offered to it, however long
   * that takes.
   */
  public static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /**
   * One search method of a {@link ScanPlan}.
   *
   * @param cost its estimated nanoseconds for each window
   * @param allowance the nanoseconds for each window that it may really spend, which is about the
   *     estimated cost of the method that would take over
   * @param counters the conditions on counts that a lane scan tests for 512 windows at once, or
   *     empty for any other method. A scan works on copies of them.
   * @param reserve further such conditions, which a lane scan that only filters windows adds if too
   *     many pass
   */
  public record Step(
      Method method,
      double cost,
      double allowance,
      List<LaneCounter> counters,
      List<LaneCounter> reserve) {
    Step(Method method, double cost, double allowance) {
      this(method, cost, allowance, List.of(), List.of());
    }

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%s (%.3g ns a window)", method, cost);
    }
  }

  @Override
  public String toString() {
    return steps + " for " + windows + " windows of length " + query.length;
  }
}
