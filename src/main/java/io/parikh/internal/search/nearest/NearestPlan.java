package io.parikh.internal.search.nearest;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.storage.store.SectionType;
import java.util.Set;

/**
 * The method by which one index is searched for the windows nearest to one target. Wherever the
 * text makes that method slow, {@link Slide} takes over.
 *
 * @param shortest the least length of a window, in symbols
 * @param longest the greatest length of a window, no more than the text's longest run of symbols
 *     without a barrier or a record's end
 * @param cost the expected nanoseconds to search the windows of all lengths at one start
 */
record NearestPlan(Method method, long shortest, long longest, double cost) {
  /** The ways to search. */
  enum Method {
    /** {@link Slide} alone. */
    SLIDE,
    /**
     * {@link Probes} alone, with one array of prefix counts for both the starts and the ends of
     * windows.
     */
    PROBES,
    /** {@link BlockDescent} with {@link CountedBounds}. */
    COUNTED_BLOCKS,
    /** {@link BlockDescent} with {@link EnvelopeBounds}. */
    ENVELOPES
  }

  /**
   * A constant of the cost model, in symbols: {@link EnvelopeBounds} typically fails to dismiss a
   * fraction (ENVELOPE_BLUR / L)^2 of the windows of length L.
   */
  private static final double ENVELOPE_BLUR = 25;

  /**
   * The least window length, in symbols, for which an approximate first pass is made (see {@link
   * #roughLeeway}).
   */
  private static final int ROUGH_FROM = 16_384;

  /**
   * The approximate first pass may skip a window that beats the best so far by fewer symbols than
   * ROUGH_GAIN times the square root of the shortest window length.
   */
  private static final double ROUGH_GAIN = 1;

  /**
   * A constant of the cost model, in symbols: {@link CountedBounds} typically fails to dismiss a
   * fraction COUNTED_BLUR / L of the windows of length L.
   */
  private static final double COUNTED_BLUR = 500;

  /**
   * Returns the cheapest plan to find the windows of {@code shortest} to {@code longest} symbols,
   * inclusive, that are nearest to the target in {@code classes}.
   *
   * @param buildCost the nanoseconds for each window start that it would take to build the {@link
   *     Envelopes} if {@code sections} lacks them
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

  /**
   * Returns the expected nanoseconds that {@code method} takes for the windows of {@code shortest}
   * to {@code longest} symbols at one start, or infinity if it cannot be used for this text and
   * these lengths.
   */
  private static double cost(
      Method method, Sections sections, Classes classes, long shortest, long longest) {
    double lengths = longest - shortest + 1.0;
    double sliding = lengths * NearestCosts.slideStep(classes);
    int words = PackedCounts.words(classes);
    // Typically, each window that Probes estimates rules out about as many windows as it has
    // symbols.
    double probing =
        NearestCosts.prefix(words)
            + NearestCosts.probe(words) * (lengths + 16) / Math.min(1000, shortest + longest);
    // BlockDescent pays "pairs" to bound pairs of a start block and an end block, and "leaves" for
    // each start that the bounds fail to dismiss.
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
   * Returns whether the index has, or can build, {@link Envelopes} with which {@link
   * EnvelopeBounds} can bound windows of up to {@code longest} symbols.
   */
  private static boolean hasEnvelopes(Sections sections, long longest) {
    SymbolTable table = sections.table();
    Envelopes envelopes = sections.envelopes();
    return EnvelopeBounds.serve(table, longest)
        && (envelopes == null || EnvelopeBounds.fit(envelopes, table));
  }

  /**
   * Returns the improvement in distance, as a fraction of a window's length, that an approximate
   * first pass may ignore, or 0 if no such pass is worth making. Most of the work on long windows
   * goes into finding the exact best in parts of the text that later drop out of the ranking. A
   * pass that ignores small gains is quick, and finds windows good enough to dismiss most of those
   * parts.
   */
  double roughLeeway() {
    return method == Method.ENVELOPES && shortest >= ROUGH_FROM
        ? ROUGH_GAIN / Math.sqrt((double) shortest)
        : 0;
  }

  /**
   * Returns the index sections that this plan reads and that a temporary index builds only on
   * request.
   */
  Set<SectionType> sections() {
    return method == Method.ENVELOPES ? Set.of(SectionType.ENVELOPES) : Set.of();
  }
}
