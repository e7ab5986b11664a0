package io.parikh.internal.search.nearest;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.search.scan.Credit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches one strand for the windows nearest to a target, on one thread and one range of starts at
 * a time. It tries the plan's {@link Shortcut} first, and uses {@link Slide} wherever that gives up
 * or has so far cost more than it saved.
 */
final class StrandSearch {
  /**
   * The number of window starts that are searched at a time when the plan has no {@link Shortcut}.
   */
  private static final long SLIDE_CHUNK = 1 << 20;

  /**
   * The least estimated cost of sliding over a range of starts, in nanoseconds, for which a {@link
   * Shortcut} is tried first.
   */
  private static final double WORTH_A_SHORTCUT = 150;

  /**
   * While a {@link Shortcut} is suspended for costing more than it saved, this fraction of the cost
   * of sliding is credited to it, so that it is tried again in time.
   */
  private static final double RETRY = 1.0 / 32;

  private final NearestPlan plan;
  private final Threshold threshold;
  private final Effort effort;
  private final Slide slide;
  private final @Nullable Shortcut shortcut;

  /** The most window starts that are searched at a time, a power of two. */
  private final long chunk;

  private final Box box = new Box();

  /**
   * The balance of what the {@link Shortcut} has saved over sliding, less what it has cost, in
   * nanoseconds. {@link Credit#pay} is given {@link #earned} in place of a text position.
   */
  private final Credit credit;

  /** The total nanoseconds of sliding that the {@link Shortcut} has been credited with saving. */
  private long earned;

  private boolean inCredit = true;

  /**
   * Creates a search by {@code plan} for the target in {@code classes}, which offers its windows to
   * {@code threshold}.
   *
   * @param starts the number of window starts that this thread can expect to search, which sets how
   *     much may be spent on trying the plan's {@link Shortcut}
   */
  StrandSearch(
      NearestPlan plan,
      Classes classes,
      Sections sections,
      Threshold threshold,
      Effort effort,
      long starts) {
    this.plan = plan;
    this.threshold = threshold;
    this.effort = effort;
    Deviations deviations = new Deviations(classes, sections, effort);
    slide = new Slide(classes, sections.symbols(), deviations, threshold, effort);
    shortcut = shortcut(classes, sections, deviations);
    chunk = shortcut == null ? SLIDE_CHUNK : shortcut.chunkLength();
    double lengths = plan.longest() - plan.shortest() + 1.0;
    credit = new Credit(1, (long) (starts * lengths * NearestCosts.slideStep(classes)));
  }

  /**
   * Creates the {@link Shortcut} that the plan names, or returns null if the plan is only to slide.
   */
  private @Nullable Shortcut shortcut(Classes classes, Sections sections, Deviations deviations) {
    if (plan.method() == NearestPlan.Method.SLIDE) {
      return null;
    }
    Symbols symbols = sections.symbols();
    long longest = plan.longest();
    if (plan.method() == NearestPlan.Method.PROBES) {
      return probes(
          new PackedCounts(
              classes, symbols, deviations, effort, true, Probes.joinedReach(longest)));
    }
    BlockBounds bounds =
        plan.method() == NearestPlan.Method.ENVELOPES
            ? new EnvelopeBounds(
                classes,
                Objects.requireNonNull(sections.envelopes()),
                sections.table(),
                effort,
                longest)
            : new CountedBounds(classes, deviations, effort, longest);
    Probes leaves =
        plan.shortest() == longest
            ? null
            : probes(
                new PackedCounts(classes, symbols, deviations, effort, false, BlockDescent.LEAF));
    return new BlockDescent(bounds, leaves, slide, threshold, effort);
  }

  private Probes probes(PackedCounts counts) {
    return new Probes(counts, slide, threshold, effort, plan.longest());
  }

  /**
   * Offers the {@link Threshold} every window that may beat it, of those that start in [{@code
   * from}, {@code to}) and end at or before {@code end}.
   */
  void search(long from, long to, long end) {
    for (long first = from; first < to; first = (first | (chunk - 1)) + 1) {
      long last = Math.min(to - 1, first | (chunk - 1));
      long shortest = Math.max(plan.shortest(), threshold.shortestWinner(first));
      if (box.set(first, last, first, end, shortest, plan.longest())
          && (shortcut == null || !tries(shortcut))) {
        slide.search(box);
      }
    }
  }

  /**
   * Lets {@code method} search the windows of {@link #box}, unless it has cost more than it saved
   * or the box is too small to be worth it. Returns whether it finished; if not, the caller must
   * slide over the box.
   */
  private boolean tries(Shortcut method) {
    double sliding = slide.cost(box);
    if (sliding < WORTH_A_SHORTCUT) {
      return false;
    }
    double before = effort.spent();
    boolean finished = inCredit && method.search(box, before + sliding);
    earned += (long) (finished ? sliding : inCredit ? 0 : sliding * RETRY);
    inCredit = credit.pay(effort.spent() - before, earned);
    return finished;
  }
}
