package io.parikh.internal.search.plan;

import io.parikh.internal.index.lookup.LookupTables;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.search.jumping.Jumping;
import io.parikh.internal.search.jumping.Prefixes;
import io.parikh.internal.search.jumping.TablePrefixes;
import io.parikh.internal.search.jumping.WaveletPrefixes;
import io.parikh.internal.search.kernel.KernelChoice;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.lane.LaneCounter;
import io.parikh.internal.search.lane.LaneCounters;
import io.parikh.internal.search.lane.LaneFilter;
import io.parikh.internal.search.lane.LaneScan;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.CandidateJudge;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.Credit;
import io.parikh.internal.search.scan.EnvelopeScan;
import io.parikh.internal.search.scan.Hits;
import io.parikh.internal.search.scan.LookupScan;
import io.parikh.internal.search.scan.Scan;
import io.parikh.internal.search.scan.WindowScan;
import io.parikh.internal.spans.Spans;
import io.parikh.model.Engine;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches for one query on one strand, chunk by chunk. For the automatic engine it lines up
 * shortcuts, the most hopeful first, before a method whose cost does not depend on the text. Each
 * covers what its {@link Credit} allows and leaves the rest of the chunk to the next.
 */
public final class Planner {
  /**
   * For an exact query in a large alphabet the envelopes earn at least this for each window. Their
   * work comes in bursts, and at the rate of the quickest filter one burst would hand it the rest
   * of the text.
   */
  private static final double LEAST_WIDE_RATE = 0.25;

  /** One method of the plan, with what it may spend and the windows that it has judged. */
  private static final class Leg {
    final Scan scan;
    final Credit credit;
    long covered;

    Leg(Scan scan, Credit credit) {
      this.scan = scan;
      this.credit = credit;
    }
  }

  private final Sections sections;
  private final Kernels kernels;
  private final Spans spans;
  private final CompiledQuery criteria;
  private final long windows;
  private final long chunk;
  private final List<Leg> legs = new ArrayList<>();

  /** Plans a search of this many windows, for criteria that are possible. */
  public Planner(OpenIndex index, CompiledQuery criteria, Engine engine, long windows) {
    sections = index.sections();
    kernels = KernelChoice.shared();
    spans = index.spans();
    this.criteria = criteria;
    this.windows = windows;
    chunk = sections.chunkLength();
    switch (engine) {
      case WINDOW -> legs.add(new Leg(new WindowScan(sections, criteria), Credit.unlimited()));
      case JUMP_WAVELET -> legs.add(new Leg(waveletJumping(), Credit.unlimited()));
      case JUMP_TABLE -> {
        Prefixes table =
            new TablePrefixes(Objects.requireNonNull(sections.inverted())::get, sections.table());
        legs.add(
            new Leg(
                new Jumping("jump-table", table, sections.table(), criteria), Credit.unlimited()));
      }
      case AUTO -> addJumping();
    }
  }

  /** Plans a search by one method that covers any range. */
  public Planner(OpenIndex index, CompiledQuery criteria, Scan only) {
    sections = index.sections();
    kernels = KernelChoice.shared();
    spans = index.spans();
    this.criteria = criteria;
    windows = 0;
    chunk = sections.chunkLength();
    legs.add(new Leg(only, Credit.unlimited()));
  }

  /**
   * Looks a query up for a range of starts, and returns null unless the lookup tables serve it more
   * cheaply than a scan.
   *
   * @param keep whether the windows are wanted, and not only their number
   */
  public static @Nullable LookupScan lookUp(
      OpenIndex index, CompiledQuery criteria, Engine engine, long from, long to, boolean keep) {
    Sections sections = index.sections();
    if (sections.lookup() == null
        || engine != Engine.AUTO
        || criteria.length > LookupTables.LONGEST
        || !criteria.isVector()) {
      return null;
    }
    boolean counting =
        !keep && index.isWhole() && from == 0 && to + criteria.length > sections.table().length();
    return LookupScan.of(
        sections,
        criteria.packed(),
        criteria.length,
        to,
        counting,
        scanCost(
            sections,
            criteria.length,
            index.spans().sizeBefore(to) - index.spans().sizeBefore(from)));
  }

  /** A guess at the cost of scanning some windows for an exact query, with its set-up. */
  public static double scanCost(Sections sections, long length, long windows) {
    double rate =
        sections.lanes() == null
            ? Costs.WINDOW
            : Math.min(
                sections.table().isQuaternary() ? Costs.SHORT_QUERY : Costs.FILTERED_QUERY,
                EnvelopeScan.vectorCost(sections, length));
    return 2 * Costs.SEARCH_SETUP + rate * windows;
  }

  /** Throws if an engine cannot serve a query on an index. */
  public static void check(OpenIndex index, Query query, CompiledQuery criteria, Engine engine) {
    if (engine != Engine.JUMP_TABLE && engine != Engine.JUMP_WAVELET) {
      return;
    }
    if (!query.isExact()
        || query.mismatches() > 0
        || Arrays.stream(criteria.terms).anyMatch(term -> term.symbols().length > 1)) {
      throw new InvalidQueryException(
          query.toString(),
          "the jump engines need an exact count for each letter, and serve no groups, ranges or mismatches; use the engine auto or window");
    }
    if (engine == Engine.JUMP_TABLE && index.sections().inverted() == null) {
      throw Message.of(
              "the engine jump-table needs the inverted table, which ",
              index.name(),
              " lacks; rebuild it without ",
              Setting.BUILD_COMPACT)
          .as(cause -> new InvalidQueryException(query.toString(), cause));
    }
  }

  /** A guess at the cost for each window of an exact query. It is the same in every process. */
  public static double vectorCost(Sections sections, long length) {
    return Math.min(Costs.SHORT_QUERY, EnvelopeScan.vectorCost(sections, length));
  }

  private Jumping waveletJumping() {
    return new Jumping(
        "jump-wavelet",
        new WaveletPrefixes(Objects.requireNonNull(sections.wavelet())),
        sections.table(),
        criteria);
  }

  private void addJumping() {
    double rate = vectorCost(sections, criteria.length);
    if (sections.wavelet() != null
        && criteria.isVector()
        && Jumping.estimate(sections.table(), criteria) < rate * sections.table().length()) {
      legs.add(new Leg(waveletJumping(), new Credit(rate, windows)));
    }
  }

  /** Adds the legs behind jumping, from the last to the first, each where it promises a gain. */
  private void addScans() {
    int front = legs.size();
    Lanes lanes = sections.lanes();
    List<LaneCounter> deciding =
        lanes == null ? null : LaneCounters.deciding(criteria, sections.table().size(), lanes);
    LaneScan exact =
        lanes == null || deciding == null
            ? null
            : new LaneScan(sections, lanes, criteria.length, deciding, null, kernels);
    double rate = exact == null ? Costs.WINDOW : Math.min(Costs.WINDOW, exact.cost());
    legs.add(
        new Leg(
            exact != null && rate < Costs.WINDOW ? exact : new WindowScan(sections, criteria),
            Credit.unlimited()));

    // Four symbols are counted exactly in no more time than a filter takes.
    if (lanes != null && (exact == null || !sections.table().isQuaternary())) {
      LaneFilter filter = LaneFilter.of(criteria, sections.table(), lanes, kernels);
      LaneScan scan =
          new LaneScan(
                  sections,
                  lanes,
                  criteria.length,
                  filter.counters(),
                  new CandidateJudge(sections, criteria),
                  kernels)
              .withReserve(filter.reserve());
      rate =
          addShortcut(
              front,
              scan,
              scan.cost()
                  + filter.passing()
                      * CandidateJudge.candidateCost(sections.table(), criteria.length),
              rate);
    }
    EnvelopeScan envelopes = EnvelopeScan.of(sections, criteria, kernels);
    if (envelopes != null && envelopes.cost() < rate) {
      boolean wide = criteria.isVector() && !sections.table().isQuaternary();
      legs.add(
          front,
          new Leg(envelopes, new Credit(wide ? Math.max(rate, LEAST_WIDE_RATE) : rate, windows)));
      if (envelopes.cost() > Costs.SHORT_QUERY) {
        kernels.passedOver(envelopes.cost() * windows);
      }
    }
  }

  private double addShortcut(int place, Scan shortcut, double cost, double rate) {
    if (cost >= rate) {
      return rate;
    }
    legs.add(place, new Leg(shortcut, new Credit(rate, windows)));
    return cost;
  }

  /**
   * Reports the matches from a start to the end of its chunk, or to a limit.
   *
   * @return the start up to which every window has been judged, which may lie further on
   */
  public long searchChunk(long from, long limit, Hits hits) {
    long end = Math.min(limit, (from / chunk + 1) * chunk);
    long at = from;
    for (int span = spans.find(at); span < spans.count(); span++) {
      at = Math.max(at, spans.start(span));
      if (at >= end) {
        return at;
      }
      at = search(at, Math.min(end, spans.end(span) - criteria.length + 1), end, limit, hits);
      if (at >= end && spans.end(span) > end) {
        return at;
      }
    }
    return Math.max(at, limit);
  }

  /**
   * Offers a range of starts to each leg in turn, and returns the first start that is not judged.
   */
  private long search(long from, long to, long chunkEnd, long limit, Hits hits) {
    long at = from;
    for (int i = 0; at < to; i++) {
      if (i == legs.size()) {
        addScans();
      }
      Leg leg = legs.get(i);
      long reached =
          leg.credit.spendOn(leg.scan, at, leg.scan.takesWholeChunks() ? chunkEnd : to, hits);
      leg.covered += Math.min(limit, reached) - at;
      at = reached;
    }
    return at;
  }

  /** Adds the number of windows that each method has covered. */
  public void addCoverage(Map<String, Long> coverage) {
    for (Leg leg : legs) {
      if (leg.covered > 0) {
        coverage.merge(leg.scan.title(), leg.covered, Long::sum);
      }
    }
  }

  public long jumps() {
    return !legs.isEmpty() && legs.get(0).scan instanceof Jumping jumping ? jumping.jumps() : 0;
  }
}
