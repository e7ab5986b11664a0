package io.parikh.internal.search;

import io.parikh.internal.section.Fingerprints;
import io.parikh.internal.section.Lanes;
import io.parikh.internal.section.Sections;
import io.parikh.model.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Searches for one query on one strand, chunk by chunk. For the automatic engine it lines up
 * shortcuts, the most hopeful first, before a method whose cost does not depend on the text. Each
 * covers what its {@link Credit} allows and leaves the rest of the chunk to the next.
 */
final class Planner {
  private static final int CHUNK_WITHOUT_LANES = 1 << 20;

  /** The usual cost for each window of an exact query that is too short for the envelopes. */
  private static final double SCAN_COST = 0.15;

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
  private final Criteria criteria;
  private final long windows;
  private final long chunk;
  private final List<Leg> legs = new ArrayList<>();

  /** Plans a search of this many windows, for criteria that are possible. */
  Planner(OpenIndex index, Criteria criteria, Engine engine, long windows) {
    sections = index.sections();
    kernels = index.kernels();
    this.criteria = criteria;
    this.windows = windows;
    chunk = chunkLength(sections);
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

  /** Chunks start at multiples of this. One is a tile of the lanes. */
  static long chunkLength(Sections sections) {
    Lanes lanes = sections.lanes();
    return lanes == null ? CHUNK_WITHOUT_LANES : lanes.tileLength();
  }

  /** A guess at the cost for each window of an exact query. It is the same in every process. */
  static double vectorCost(Sections sections, long length) {
    return Math.min(SCAN_COST, EnvelopeScan.cost(sections, length, true));
  }

  private Jumping waveletJumping() {
    return new Jumping(
        "jump-wavelet", new WaveletPrefixes(sections.wavelet()), sections.table(), criteria);
  }

  private void addJumping() {
    double rate = vectorCost(sections, criteria.length);
    if (criteria.isVector()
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
    double rate = exact == null ? WindowScan.COST : Math.min(WindowScan.COST, exact.cost());
    legs.add(
        new Leg(
            exact != null && rate < WindowScan.COST ? exact : new WindowScan(sections, criteria),
            Credit.unlimited()));

    Fingerprints fingerprints = sections.fingerprints();
    // Repeats compares whole bytes. This builder writes no fingerprints for two-bit symbols, but a
    // file may have them.
    if (fingerprints != null && criteria.isVector() && !sections.symbols().isQuaternary()) {
      FingerprintScan scan = new FingerprintScan(sections, fingerprints, criteria, kernels);
      rate = addShortcut(front, scan, scan.cost(), rate);
    }
    if (lanes != null) {
      LaneCounters.Filter filter = LaneCounters.filtering(criteria, sections.table(), lanes);
      LaneScan scan =
          new LaneScan(
              sections,
              lanes,
              criteria.length,
              filter.counters(),
              new Judge(sections, criteria),
              kernels);
      rate =
          addShortcut(
              front,
              scan,
              scan.cost()
                  + filter.passing() * Judge.candidateCost(sections.table(), criteria.length),
              rate);
    }
    EnvelopeScan envelopes = EnvelopeScan.of(sections, criteria);
    if (envelopes != null) {
      addShortcut(
          front,
          envelopes,
          EnvelopeScan.cost(sections, criteria.length, criteria.isVector()),
          rate);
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
  long searchChunk(long from, long limit, Hits hits) {
    long to = Math.min(limit, (from / chunk + 1) * chunk);
    long at = from;
    for (int i = 0; at < to; i++) {
      if (i == legs.size()) {
        addScans();
      }
      Leg leg = legs.get(i);
      long reached = leg.credit.spendOn(leg.scan, at, to, hits);
      leg.covered += Math.min(limit, reached) - at;
      at = reached;
    }
    return at;
  }

  /** Adds the number of windows that each method has covered. */
  void addCoverage(Map<String, Long> coverage) {
    for (Leg leg : legs) {
      if (leg.covered > 0) {
        coverage.merge(leg.scan.title(), leg.covered, Long::sum);
      }
    }
  }

  long jumps() {
    return !legs.isEmpty() && legs.get(0).scan instanceof Jumping jumping ? jumping.jumps() : 0;
  }
}
