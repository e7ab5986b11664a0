package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.jumping.Jumping;
import io.parikh.internal.search.jumping.Prefixes;
import io.parikh.internal.search.jumping.TablePrefixes;
import io.parikh.internal.search.jumping.WaveletPrefixes;
import io.parikh.internal.search.lane.LaneCounter;
import io.parikh.internal.search.lane.LaneScan;
import io.parikh.internal.search.plan.Planner;
import io.parikh.internal.search.plan.ScanPlan;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.CandidateJudge;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.Credit;
import io.parikh.internal.search.scan.EnvelopeScan;
import io.parikh.internal.search.scan.Hits;
import io.parikh.internal.search.scan.LookupScan;
import io.parikh.internal.search.scan.Method;
import io.parikh.internal.search.scan.Scan;
import io.parikh.internal.search.scan.WindowScan;
import io.parikh.internal.spans.Spans;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a {@link ScanPlan}, chunk by chunk in increasing order. It sets up each of the plan's
 * methods only when the earlier ones leave it some windows. Not safe across threads.
 */
public final class ScanRunner {
  /**
   * One search {@code method} of the plan that has come into use, with its {@code scan} and the
   * {@code credit} of time that the scan may still spend.
   */
  private static final class Leg {
    final Method method;
    final Scan scan;
    final Credit credit;

    /**
     * The number of window starts that this method has searched since the last call of {@link
     * ScanRunner#report}.
     */
    long covered;

    /**
     * The number of jumps that this method, if it is the Jumping Algorithm, had made at the last
     * call of {@link ScanRunner#report}.
     */
    long reportedJumps;

    Leg(Method method, Scan scan, Credit credit) {
      this.method = method;
      this.scan = scan;
      this.credit = credit;
    }
  }

  private final Planner planner;
  private final Sections sections;
  private final Spans spans;
  private final CompiledQuery query;
  private final List<Leg> legs = new ArrayList<>(2);

  /**
   * The exclusive end of the window starts for which a search through the lookup tables reports
   * matches.
   */
  private final long end;

  /** Whether only the number of matches in the whole text is wanted. */
  private final boolean counting;

  private ScanPlan plan;
  private int nextStep;

  private ScanRunner(Planner planner, ScanPlan plan, long end, boolean counting) {
    this.planner = planner;
    this.plan = plan;
    this.end = end;
    this.counting = counting;
    sections = planner.index().sections();
    spans = planner.index().spans();
    query = plan.query();
  }

  /**
   * Returns a search for {@code query} among the window starts in [{@code from}, {@code to}). It
   * finds the positions of the matches if {@code keep} is true, and otherwise only their number.
   */
  static ScanRunner ofRange(
      Planner planner, CompiledQuery query, long from, long to, boolean keep) {
    OpenIndex index = planner.index();
    boolean counting =
        !keep
            && index.isWhole()
            && from == 0
            && to + query.length > index.sections().table().length();
    long windows = index.spans().sizeBefore(to) - index.spans().sizeBefore(from);
    return new ScanRunner(planner, planner.query(query, windows, counting), to, counting);
  }

  /**
   * Returns a search for {@code query} in chunks of the text that the caller picks as it goes,
   * planned for about {@code windows} windows in all.
   */
  static ScanRunner ofChunks(Planner planner, CompiledQuery query, long windows) {
    return new ScanRunner(planner, planner.scan(query, windows), 0, false);
  }

  /**
   * Returns whether the lookup tables answer the query within the time that the plan allows them,
   * so that the text need not be scanned. Call it before any search.
   */
  boolean looksUp() {
    ScanPlan.Step first = plan.steps().get(0);
    return first.method() == Method.LOOKUP && scanOf(first) != null;
  }

  /**
   * Reports to {@code hits} the matches that start from {@code from} up to the end of its chunk of
   * the text, and before {@code limit}. It may search on past that chunk, and then reports those
   * matches too.
   *
   * @return the first start that has not been searched
   */
  public long searchChunk(long from, long limit, Hits hits) {
    long chunk = sections.chunkLength();
    long chunkEnd = Math.min(limit, (from / chunk + 1) * chunk);
    long at = from;
    for (int span = spans.find(at); span < spans.count(); span++) {
      at = Math.max(at, spans.start(span));
      if (at >= chunkEnd) {
        return at;
      }
      at =
          search(at, Math.min(chunkEnd, spans.end(span) - query.length + 1), chunkEnd, limit, hits);
      if (at >= chunkEnd && spans.end(span) > chunkEnd) {
        return at;
      }
    }
    return Math.max(at, limit);
  }

  /**
   * Offers the window starts in [{@code from}, {@code to}) to each method of the plan in turn, and
   * returns the first start that none has covered, which is {@code to} or later.
   *
   * @param chunkEnd the end of the range for a method that {@link Scan#takesWholeChunks}
   * @param limit the end of all starts that the caller wants, past which none counts as covered
   */
  private long search(long from, long to, long chunkEnd, long limit, Hits hits) {
    long at = from;
    for (int i = 0; at < to; i++) {
      while (i == legs.size()) {
        reachNextStep();
      }
      Leg leg = legs.get(i);
      long reached =
          leg.credit.spendOn(leg.scan, at, leg.scan.takesWholeChunks() ? chunkEnd : to, hits);
      leg.covered += Math.min(limit, reached) - at;
      at = reached;
    }
    return at;
  }

  /**
   * Sets up the plan's next method and adds it to {@link #legs}, planning further methods if none
   * is left. It adds nothing if that method is the lookup tables and they list too many positions
   * to be worth reading.
   */
  private void reachNextStep() {
    if (nextStep == plan.steps().size()) {
      plan = planner.after(plan);
      nextStep = 0;
    }
    ScanPlan.Step step = plan.steps().get(nextStep++);
    Scan scan = scanOf(step);
    if (scan != null) {
      boolean pays = step.allowance() < ScanPlan.UNLIMITED && step.method() != Method.LOOKUP;
      legs.add(
          new Leg(
              step.method(),
              scan,
              pays ? new Credit(step.allowance(), plan.windows()) : Credit.unlimited()));
    }
  }

  /**
   * Returns a new scan by the method of {@code step}, or null if that is the lookup tables and they
   * would take longer than the step allows.
   */
  private @Nullable Scan scanOf(ScanPlan.Step step) {
    return switch (step.method()) {
      case LOOKUP ->
          LookupScan.of(
              sections,
              query.packed(),
              query.length,
              end,
              counting,
              step.allowance() * plan.windows());
      case JUMP_TABLE ->
          jumping(
              new TablePrefixes(
                  Objects.requireNonNull(sections.inverted())::get, sections.table()));
      case JUMP_WAVELET -> jumping(new WaveletPrefixes(Objects.requireNonNull(sections.wavelet())));
      case ENVELOPES -> envelopes(step);
      case LANE_FILTER -> lanes(step, new CandidateJudge(sections, query));
      case LANES -> lanes(step, null);
      case WINDOW -> new WindowScan(sections, query);
      default -> throw new IllegalArgumentException(step.method() + " is not a scan");
    };
  }

  private Scan jumping(Prefixes prefixes) {
    return new Jumping(prefixes, sections.table(), query);
  }

  private Scan envelopes(ScanPlan.Step step) {
    // With the Vector API, a LaneScan would be cheaper than this EnvelopeScan. So count the work
    // toward warming up the Vector API loops.
    if (step.cost() > Costs.SHORT_QUERY) {
      planner.kernels().passedOver(step.cost() * plan.windows());
    }
    return new EnvelopeScan(sections, query, planner.kernels());
  }

  /**
   * Returns a scan that tests the counters of {@code step} for 512 windows at once.
   *
   * @param judge confirms each window that passes, or is null if the counters alone decide a match
   */
  private Scan lanes(ScanPlan.Step step, @Nullable CandidateJudge judge) {
    Lanes lanes = Objects.requireNonNull(sections.lanes());
    return new LaneScan(
            sections,
            lanes,
            query.length,
            LaneCounter.copies(step.counters()),
            judge,
            planner.kernels())
        .withReserve(LaneCounter.copies(step.reserve()));
  }

  /**
   * Adds to {@code log} the windows that each method has covered and the jumps made since the last
   * report, under query number {@code number}.
   */
  void report(ShardLog log, int number) {
    for (Leg leg : legs) {
      long jumps = leg.scan instanceof Jumping jumping ? jumping.jumps() : 0;
      log.scanned(number, leg.method, leg.covered, jumps - leg.reportedJumps);
      leg.covered = 0;
      leg.reportedJumps = jumps;
    }
  }
}
