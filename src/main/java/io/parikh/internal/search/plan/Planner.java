package io.parikh.internal.search.plan;

import io.parikh.internal.index.reader.Excerpt;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.reader.Selection;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.batch.Grouping;
import io.parikh.internal.search.batch.QueryGroup;
import io.parikh.internal.search.batch.VectorGroup;
import io.parikh.internal.search.bounds.BoundsDecision;
import io.parikh.internal.search.jumping.Jumping;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.lane.LaneCounter;
import io.parikh.internal.search.lane.LaneCounters;
import io.parikh.internal.search.lane.LaneFilter;
import io.parikh.internal.search.lane.LaneScan;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.scan.CandidateJudge;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.EnvelopeScan;
import io.parikh.internal.search.scan.LookupScan;
import io.parikh.internal.search.scan.Method;
import io.parikh.internal.search.task.Delivery;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.model.Engine;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The one place that compares the costs of the search methods. It runs nothing, and returns each
 * choice as a value. A search asks it three times:
 *
 * <ol>
 *   <li>{@link #view}: which sections of an index to read, or whether to copy the regions first;
 *   <li>{@link #batch}: which queries share a pass, which the pmin/pmax tables answer, and which
 *       are searched alone;
 *   <li>{@link #query}: which methods search a range for one of the last.
 * </ol>
 *
 * <p>Costs are estimated nanoseconds. No choice changes an answer, but the first two decide how the
 * rows of different queries interleave. Those two must therefore not depend on the threads or the
 * kernels, nor on the lookup tables where a batch's rows are wanted. Safe across threads.
 */
public final class Planner {
  /**
   * The least time, in nanoseconds for each window, that an {@link EnvelopeScan} may spend on an
   * exact query over more than four symbols before the next method takes over. Its work comes in
   * bursts, and with only the next method's low cost to spend, one burst would make it give up the
   * rest of the text.
   */
  private static final double LEAST_WIDE_ALLOWANCE = 0.25;

  /**
   * The longest query, in symbols, for which the searched regions may be copied to the heap as an
   * {@link Excerpt}. The copy lacks the structures that let longer queries skip text: the envelopes
   * and the wavelet tree.
   */
  private static final int LONGEST_IN_EXCERPT = 2048;

  /**
   * The searched regions are copied to the heap only if the chunks of the index that they touch,
   * which would otherwise be scanned, hold at least this many times as many symbols as the regions
   * do.
   */
  private static final int EXCERPT_GAIN = 3;

  /**
   * Building the {@link Lanes}, a copy of the text laid out for sliding 512 windows at once, pays
   * once scans cover this multiple of the text's length.
   */
  private static final double PASSES_FOR_LANES = 1 / 8.0;

  /**
   * Building the envelopes, the bounds on counts by which an {@link EnvelopeScan} skips blocks of
   * text, pays once scans cover this multiple of the text's length.
   */
  private static final double PASSES_FOR_ENVELOPES = 16;

  private static final ViewPlan EXCERPT = new ViewPlan(true, Set.of());
  private static final ViewPlan LANES = new ViewPlan(false, Set.of(Method.LANES.section()));
  private static final ViewPlan LANES_AND_ENVELOPES =
      new ViewPlan(false, Set.of(Method.LANES.section(), Method.ENVELOPES.section()));

  private final OpenIndex index;
  private final Sections sections;
  private final Engine engine;
  private final Kernels kernels;

  /**
   * Makes a planner for searches of {@code index}, which must already be prepared as its {@link
   * ViewPlan} says. {@code engine} may force one method, and {@code kernels} are the inner loops
   * whose speed sets the cost of a {@link LaneScan}.
   */
  public Planner(OpenIndex index, Engine engine, Kernels kernels) {
    this.index = index;
    this.engine = engine;
    this.kernels = kernels;
    sections = index.sections();
  }

  public OpenIndex index() {
    return index;
  }

  public Kernels kernels() {
    return kernels;
  }

  /**
   * Returns which sections of {@code index} a search for {@code queries} reads, or that it reads a
   * heap copy of the searched regions. A single query does not repay building the section for
   * {@link EnvelopeScan}. A batch with a long query always gets that section, since its presence
   * decides which queries share a pass over the text, and so the order of the matches.
   */
  public static ViewPlan view(OpenIndex index, List<Query> queries, SearchOptions options) {
    if (options.engine() != Engine.AUTO) {
      return new ViewPlan(false, Set.of(methodOf(options.engine()).section()));
    }
    long longest = 0;
    for (Query query : queries) {
      longest = Math.max(longest, query.length());
    }
    if (!options.regions().isWhole()
        && options.parts() == 1
        && longest <= LONGEST_IN_EXCERPT
        && excerptPays(index, queries, index.select(options.regions()))) {
      return EXCERPT;
    }
    return queries.size() > 1 && longest >= EnvelopeScan.SHORTEST ? LANES_AND_ENVELOPES : LANES;
  }

  /**
   * Returns whether to copy the regions in {@code selection} to the heap and search the copy for
   * {@code queries}, because that is possible and quicker than searching {@code index} itself.
   */
  private static boolean excerptPays(OpenIndex index, List<Query> queries, Selection selection) {
    long symbols = selection.spans().size();
    // A heap copy of the regions has no lookup tables, so make none if the index's tables are
    // quicker than scanning the copy.
    if (queries.size() == 1 && queries.get(0).isExact() && queries.get(0).mismatches() == 0) {
      long length = queries.get(0).length();
      double scanning = 2 * Costs.SEARCH_SETUP + exactCost(index.sections(), length, 1) * symbols;
      if (affordableLookups(index.sections(), length, false, scanning) > 0) {
        return false;
      }
    }
    Excerpt excerpt = selection.excerpt();
    return EXCERPT_GAIN * symbols <= excerpt.touchedSymbols()
        && index.offers(Method.LANES.section())
        && index.read(excerpt::fits);
  }

  /**
   * Returns the index sections that are worth building for a caller whose scans, for windows of
   * {@code length} symbols, add up to {@code passes} times the text's length.
   */
  public static Set<SectionType> sectionsForScans(double passes, long length) {
    if (passes >= PASSES_FOR_ENVELOPES && length >= EnvelopeScan.SHORTEST) {
      return LANES_AND_ENVELOPES.sections();
    }
    return passes >= PASSES_FOR_LANES ? LANES.sections() : Set.of();
  }

  /**
   * Returns how many typical exact queries of {@code length} symbols the lookup tables answer in
   * {@code otherwise} nanoseconds, the time that another method would take. It is 0 if no table
   * serves that length.
   *
   * @param counting whether only the number of matches in the whole text is wanted
   */
  private static long affordableLookups(
      Sections sections, long length, boolean counting, double otherwise) {
    return (long) (otherwise / LookupScan.typicalCost(sections, length, counting));
  }

  /**
   * Estimates the nanoseconds for each window to search for one exact query of {@code length}
   * symbols, by the quicker of {@link LaneScan} and {@link EnvelopeScan}. It uses fixed prices, so
   * every process gets the same result. {@code cold} multiplies the costs that are higher before
   * the JIT has warmed up.
   */
  private static double exactCost(Sections sections, long length, double cold) {
    return Math.min(
        sections.table().isQuaternary() ? Costs.SHORT_QUERY : cold * Costs.FILTERED_QUERY,
        cold * EnvelopeScan.vectorCost(sections, length));
  }

  /**
   * Plans how each of {@code queries} is answered, given what {@code delivery} asks for. Throws
   * {@link InvalidQueryException} if the index or the chosen engine cannot serve one of them.
   */
  public BatchPlan batch(List<Query> queries, QueryCompiler compiler, Delivery delivery) {
    Grouping grouping =
        engine == Engine.AUTO && queries.size() > 1 ? new Grouping(sections.table().size()) : null;
    BitSet alone = new BitSet();
    BitSet byBounds = new BitSet();
    BitSet ruledOut = new BitSet();
    Map<Strand, CompiledQuery> strands = null;
    for (int number = 0; number < queries.size(); number++) {
      Query query = queries.get(number);
      CompiledQuery forward = compiler.check(query);
      EngineLimits.check(index, query, forward, compiler, engine);
      if (delivery.totals().isFull(number)) {
        continue;
      }
      strands = compiler.possibleStrands(query, forward, delivery.strands(), sections);
      if (delivery.goal() == Delivery.Goal.EXISTENCE && boundsPay(strands.values())) {
        byBounds.set(number);
      } else if (strands.isEmpty()) {
        ruledOut.set(number);
      } else if (grouping == null || !grouping.add(number, query.length(), strands)) {
        alone.set(number);
      }
    }
    List<QueryGroup> groups =
        grouping == null ? List.of() : payingGroups(grouping, delivery, alone);
    return new BatchPlan(groups, alone, byBounds, ruledOut, queries.size() == 1 ? strands : null);
  }

  /**
   * Returns whether the index's stored least and greatest counts tell more cheaply than a search
   * whether a query, compiled as {@code strands}, occurs. A search is expected to meet a match
   * within a quarter of the text.
   */
  public boolean boundsPay(Collection<CompiledQuery> strands) {
    double searching = 2 * Costs.SEARCH_SETUP + Costs.SHORT_QUERY / 4 * index.spans().size();
    boolean pay = engine == Engine.AUTO && index.bounds() != null;
    for (CompiledQuery query : strands) {
      pay = pay && BoundsDecision.cost(index, query) <= searching;
    }
    return pay;
  }

  /**
   * Returns the groups of queries in {@code grouping} for which one shared pass over the text is
   * cheaper than separate searches. The numbers of all other groups' queries are set in {@code
   * alone}.
   */
  private List<QueryGroup> payingGroups(Grouping grouping, Delivery delivery, BitSet alone) {
    List<QueryGroup> paying = new ArrayList<>();
    for (QueryGroup group : grouping.groups()) {
      if (passPays(group, group.cost(grouping.exactLengths()), delivery)) {
        paying.add(withLookups(group));
      } else {
        for (int request = 0; request < group.size(); request++) {
          alone.set(group.query(request));
        }
      }
    }
    return Collections.unmodifiableList(paying);
  }

  /**
   * Returns whether one pass over the text, at {@code cost} nanoseconds for each window, beats
   * searching for the queries of {@code group} one by one. If {@code delivery} wants the matches'
   * positions, the lookup tables are left out of the comparison, since the order of the matches
   * must not depend on them.
   */
  private boolean passPays(QueryGroup group, double cost, Delivery delivery) {
    long symbols = index.spans().size();
    double spare = cost * symbols - group.size() * Costs.SEARCH_SETUP;
    boolean lookedUp =
        group.method() == Method.SHARED_PASS
            && !delivery.keepsWindows()
            && group.size() <= affordableLookups(sections, group.length(), index.isWhole(), spare);
    return !lookedUp && group.size() * aloneCost(group) * symbols >= spare;
  }

  /**
   * Estimates the nanoseconds for each window to search for one query of {@code group} alone,
   * outside the group's shared pass over the text.
   */
  private double aloneCost(QueryGroup group) {
    return switch (group.method()) {
      case SHARED_PASS -> exactCost(sections, group.length(), Costs.COLD);
      case MISMATCH_PASS -> Costs.COLD * Costs.LOOSE_QUERY;
      case NEIGHBOUR_PASS ->
          Math.min(Costs.LOOSE_QUERY, 8 * EnvelopeScan.vectorCost(sections, group.length()));
      default -> Math.min(Costs.SHORT_QUERY, Costs.ENVELOPE_SIFT * 8 / group.length());
    };
  }

  /**
   * Returns {@code group} with limits within which it may use the lookup tables in place of its
   * pass over the text. Its matches come in the same order either way. The lookups may take up to
   * twice the pass's cost, since giving up wastes all that they have done.
   */
  private QueryGroup withLookups(QueryGroup group) {
    double pass = Costs.SHARED_PASS * index.spans().size();
    return group instanceof VectorGroup vectors && group.method() != Method.MISMATCH_PASS
        ? vectors.withLookups(affordableLookups(sections, group.length(), false, pass), 2 * pass)
        : group;
  }

  /**
   * Plans the search of {@code windows} windows for one strand of a query. If the lookup tables
   * serve its length, the plan tries them first, and lets them spend up to the cost of a scan. The
   * number of positions that they list for this query then shows whether they are quicker.
   *
   * @param counting whether only the number of matches in the whole text is wanted
   */
  public ScanPlan query(CompiledQuery query, long windows, boolean counting) {
    double lookup =
        engine == Engine.AUTO
            ? LookupScan.typicalCost(sections, query.length, counting)
            : Double.MAX_VALUE;
    if (lookup == Double.MAX_VALUE || !query.isVector()) {
      return scan(query, windows);
    }
    double rate = sections.lanes() == null ? Costs.WINDOW : exactCost(sections, query.length, 1);
    long each = Math.max(1, windows);
    return new ScanPlan(
        query,
        each,
        List.of(
            new ScanPlan.Step(Method.LOOKUP, lookup / each, rate + 2 * Costs.SEARCH_SETUP / each)));
  }

  /**
   * Plans the search of {@code windows} windows for one strand of a {@code query}, by any method
   * but the lookup tables.
   */
  public ScanPlan scan(CompiledQuery query, long windows) {
    Method forced = methodOf(engine);
    if (engine != Engine.AUTO) {
      double cost = forced == Method.WINDOW ? Costs.WINDOW : jumpingCost(query);
      return new ScanPlan(
          query, windows, List.of(new ScanPlan.Step(forced, cost, ScanPlan.UNLIMITED)));
    }
    if (sections.wavelet() != null && query.isVector()) {
      double cost = jumpingCost(query);
      double behind = Math.min(Costs.SHORT_QUERY, EnvelopeScan.vectorCost(sections, query.length));
      if (cost < behind) {
        return new ScanPlan(
            query, windows, List.of(new ScanPlan.Step(Method.JUMP_WAVELET, cost, behind)));
      }
    }
    return sweeps(query, windows);
  }

  /**
   * Returns a plan for the windows that {@code plan} left unsearched because its last method proved
   * too costly. That can happen only if it ends in the lookup tables or the Jumping Algorithm.
   */
  public ScanPlan after(ScanPlan plan) {
    return plan.steps().get(0).method() == Method.LOOKUP
        ? scan(plan.query(), plan.windows())
        : sweeps(plan.query(), plan.windows());
  }

  /**
   * Returns the search method that {@code engine} forces. For the automatic engine it returns the
   * plain sliding window, which works on any index.
   */
  private static Method methodOf(Engine engine) {
    return engine == Engine.JUMP_TABLE
        ? Method.JUMP_TABLE
        : engine == Engine.JUMP_WAVELET ? Method.JUMP_WAVELET : Method.WINDOW;
  }

  /**
   * Estimates the nanoseconds for each window that the Jumping Algorithm takes for {@code query}.
   */
  private double jumpingCost(CompiledQuery query) {
    return Jumping.estimate(sections.table(), query) / sections.table().length();
  }

  /**
   * Plans the search of {@code windows} windows for {@code query} by the methods that go through
   * the text in order. The last step is one whose cost does not depend on the text. {@link
   * Method#LANE_FILTER} and then {@link Method#ENVELOPES} are put in front, each if its estimated
   * cost is below that of the step that would follow it.
   */
  private ScanPlan sweeps(CompiledQuery query, long windows) {
    Lanes lanes = sections.lanes();
    List<LaneCounter> deciding =
        lanes == null ? null : LaneCounters.deciding(query, sections.table().size(), lanes);
    double exact =
        lanes == null || deciding == null
            ? Double.MAX_VALUE
            : LaneScan.cost(lanes, query.length, deciding, kernels);
    List<ScanPlan.Step> steps = new ArrayList<>(3);
    steps.add(
        deciding != null && exact < Costs.WINDOW
            ? new ScanPlan.Step(Method.LANES, exact, ScanPlan.UNLIMITED, deciding, List.of())
            : new ScanPlan.Step(Method.WINDOW, Costs.WINDOW, ScanPlan.UNLIMITED));
    // With at most four symbols, testing every count exactly takes no longer than a filter that
    // tests only some.
    if (lanes != null && (deciding == null || !sections.table().isQuaternary())) {
      addIfCheaper(steps, laneFilter(query, lanes, steps.get(0).cost()));
    }
    double behind = steps.get(0).cost();
    boolean wide = query.isVector() && !sections.table().isQuaternary();
    addIfCheaper(
        steps,
        new ScanPlan.Step(
            Method.ENVELOPES,
            EnvelopeScan.cost(sections, query),
            wide ? Math.max(behind, LEAST_WIDE_ALLOWANCE) : behind));
    return new ScanPlan(query, windows, Collections.unmodifiableList(steps));
  }

  private static void addIfCheaper(List<ScanPlan.Step> steps, ScanPlan.Step shortcut) {
    if (shortcut.cost() < steps.get(0).cost()) {
      steps.add(0, shortcut);
    }
  }

  /**
   * Returns a step that tests some of the counts of {@code query} for 512 windows at once, and then
   * counts in full each window that passes. It may spend {@code allowance} nanoseconds a window.
   */
  private ScanPlan.Step laneFilter(CompiledQuery query, Lanes lanes, double allowance) {
    LaneFilter filter = LaneFilter.of(query, sections.table(), lanes, kernels);
    double cost =
        LaneScan.cost(lanes, query.length, filter.counters(), kernels)
            + filter.passing() * CandidateJudge.candidateCost(sections.table(), query.length);
    return new ScanPlan.Step(
        Method.LANE_FILTER, cost, allowance, filter.counters(), filter.reserve());
  }
}
