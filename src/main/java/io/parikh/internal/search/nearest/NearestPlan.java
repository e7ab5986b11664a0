package io.parikh.internal.search.nearest;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.storage.store.SectionType;
import java.util.Set;

/**
 * How one target is searched in one index. The slide stands behind every other method, and takes
 * over wherever the text defeats that one.
 *
 * @param shortest the least length of a window
 * @param longest the greatest length of a window, which is no more than the longest stretch
 * @param cost the expected nanoseconds for each start, with all its lengths
 */
record NearestPlan(Method method, long shortest, long longest, double cost) {
  /** The ways to search. */
  enum Method {
    /** {@link Slide} alone. */
    SLIDE,
    /** {@link Probes} on joined prefix counts. */
    PROBES,
    /** {@link BlockDescent} with {@link CountedBounds}. */
    COUNTED_BLOCKS,
    /** {@link BlockDescent} with {@link EnvelopeBounds}. */
    ENVELOPES
  }

  /** Typically, the envelopes leave over (this / length)^2 of the windows of a length. */
  private static final double ENVELOPE_BLUR = 25;

  /** Windows of at least this length get a rough first pass. */
  private static final int ROUGH_FROM = 16_384;

  /** That pass ignores gains below this many symbols times the square root of the length. */
  private static final double ROUGH_GAIN = 1;

  /** Typically, counting leaves over this / length of the windows of a length. */
  private static final double COUNTED_BLUR = 500;

  /**
   * Returns the plan of the method with the least cost.
   *
   * @param buildCost the nanoseconds for each start that it would take to build the envelopes if
   *     they are missing
   */
  static NearestPlan choose(
      Sections sections, Classes classes, long shortest, long longest, double buildCost) {
    NearestPlan best = new NearestPlan(Method.SLIDE, shortest, longest, Double.POSITIVE_INFINITY);
    for (Method method : Method.values()) {
      double cost = cost(method, sections, classes, shortest, longest);
      if (method == Method.ENVELOPES && sections.envelopes() == null) {
        cost += buildCost;
      }
      if (cost < best.cost) {
        best = new NearestPlan(method, shortest, longest, cost);
      }
    }
    return best;
  }

  /** Returns the nanoseconds for each start, or infinity if {@code method} cannot serve. */
  private static double cost(
      Method method, Sections sections, Classes classes, long shortest, long longest) {
    double lengths = longest - shortest + 1.0;
    double sliding = lengths * NearestCosts.slideStep(classes);
    int words = PackedCounts.words(classes);
    // Typically, one probe dismisses as many windows as they are long.
    double probing =
        NearestCosts.prefix(words)
            + NearestCosts.probe(words) * (lengths + 16) / Math.min(1000, shortest + longest);
    double leaves = lengths == 1 ? sliding : probing + lengths * NearestCosts.prefix(words) / 32;
    double pairs = NearestCosts.BLOCK_PAIR * (1 + lengths / 256) / 256;
    return switch (method) {
      case SLIDE -> sliding;
      case PROBES -> longest <= Probes.LONGEST_JOINED ? probing : Double.POSITIVE_INFINITY;
      case COUNTED_BLOCKS ->
          longest > Probes.LONGEST_JOINED
              ? pairs + 4 * countCost(sections) + leaves * Math.min(1, COUNTED_BLUR / shortest)
              : Double.POSITIVE_INFINITY;
      case ENVELOPES ->
          hasEnvelopes(sections, longest)
              ? pairs + leaves * Math.min(1, Math.pow(ENVELOPE_BLUR / shortest, 2))
              : Double.POSITIVE_INFINITY;
    };
  }

  private static double countCost(Sections sections) {
    return sections.table().isQuaternary() ? NearestCosts.COUNT_QUAD : NearestCosts.COUNT_SYMBOL;
  }

  /**
   * Returns whether the index has, or can build, envelopes that bound windows up to {@code
   * longest}.
   */
  private static boolean hasEnvelopes(Sections sections, long longest) {
    SymbolTable table = sections.table();
    Envelopes envelopes = sections.envelopes();
    return EnvelopeBounds.serve(table, longest)
        && (envelopes == null || EnvelopeBounds.fit(envelopes, table));
  }

  /**
   * Returns the leeway of a rough first pass, as a distance, or 0 if none is worth making. Most of
   * the work on long windows goes into finding the exact best of cells that later drop out. A pass
   * that ignores small gains is quick, and leaves a threshold that spares most of those cells.
   */
  double roughLeeway() {
    return method == Method.ENVELOPES && shortest >= ROUGH_FROM
        ? ROUGH_GAIN / Math.sqrt((double) shortest)
        : 0;
  }

  /** Returns the sections that a temporary index must build for this plan. */
  Set<SectionType> sections() {
    return method == Method.ENVELOPES ? Set.of(SectionType.ENVELOPES) : Set.of();
  }
}
