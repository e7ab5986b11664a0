package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.structure.CpgCounts;
import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.WindowCounts;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Marks;
import io.parikh.internal.work.Meter;
import io.parikh.model.Alphabet;
import io.parikh.model.SampleOptions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The quantities in which a background window must resemble its region, each with a tolerance.
 * These <i>measures</i> are numbered: first the counts of groups of symbols (G and C together, or
 * each symbol alone), then that of lower case, then that of CpG, as far as the options ask for
 * them.
 */
final class Measures {
  /**
   * Up to this window length, counting CpGs in the bases themselves is quicker than using the
   * index's stored running counts.
   */
  private static final int SHORT = 256;

  private final Sections sections;
  private final List<int[]> groups = new ArrayList<>();

  /**
   * For each matched quantity, how far a window's share may differ from the region's, in percentage
   * points.
   */
  private final List<BigDecimal> tolerances = new ArrayList<>();

  private final boolean endsWithCpg;

  /**
   * The functions that count lower case and CpG, if those are matched. Each takes a range [from,
   * to) of the symbol string with no barrier or record end inside.
   */
  private final List<LongBinaryOperator> others = new ArrayList<>();

  Measures(OpenIndex index, SampleOptions options, Meter meter) {
    sections = index.sections();
    Map<SampleOptions.Share, Double> shares = options.shares();
    endsWithCpg = shares.containsKey(SampleOptions.Share.CPG);
    if (shares.isEmpty()
        && options.likeness(sections.table().folding().alphabet())
            == SampleOptions.Likeness.COMPOSITION) {
      for (int symbol = 0; symbol < sections.table().size(); symbol++) {
        groups.add(new int[] {symbol});
        tolerances.add(BigDecimal.valueOf(options.tolerance()));
      }
      return;
    }
    (shares.isEmpty() ? Map.of(SampleOptions.Share.GC, options.tolerance()) : shares)
        .forEach(
            (share, points) -> {
              tolerances.add(BigDecimal.valueOf(points));
              switch (share) {
                case GC -> groups.add(strong(index));
                case MASKED -> others.add(lowerCase(index, meter));
                case CPG -> others.add(cpg(index));
              }
            });
  }

  /**
   * Returns the index sections, besides the text's symbols, that are read to count what {@code
   * options} asks to match, such as CpG or lower case. A temporary index must build them first.
   */
  static Set<SectionType> sectionsFor(SampleOptions options) {
    if (options.shares().containsKey(SampleOptions.Share.CPG)) {
      return Set.of(SectionType.CPG, SectionType.BASE_COUNTS);
    }
    return options.shares().containsKey(SampleOptions.Share.MASKED)
        ? Set.of(SectionType.BASE_COUNTS)
        : Set.of();
  }

  /**
   * Returns the symbol numbers of G and C. Throws if {@code index} is not DNA, or stores G or C as
   * the same symbol as A or T.
   */
  private static int[] strong(OpenIndex index) {
    SymbolTable table = index.sections().table();
    int[] strong =
        "GC".chars().map(table::symbolOf).filter(symbol -> symbol >= 0).distinct().toArray();
    if (table.folding().alphabet() != Alphabet.DNA
        || Arrays.stream(strong)
            .anyMatch(symbol -> symbol == table.symbolOf('A') || symbol == table.symbolOf('T'))) {
      throw new IllegalArgumentException(
          index.name()
              + ": GC content needs a dna index that keeps G and C apart from A and T; match the composition instead");
    }
    return strong;
  }

  /**
   * Returns a function that counts the CpGs in a range [from, to) of the symbol string with no
   * barrier or record end inside. Throws unless {@code index} is DNA with the four bases kept
   * apart.
   */
  private static LongBinaryOperator cpg(OpenIndex index) {
    SymbolTable table = index.sections().table();
    if (table.folding().alphabet() != Alphabet.DNA || new Bases(table).areFolded()) {
      throw new IllegalArgumentException(
          index.name() + ": matching CpG needs a dna index without folded bases");
    }
    BaseCounts sampled = index.sections().baseCounts();
    CpgCounts plain = index.sections().cpg();
    return (from, to) ->
        sampled != null && to - from > SHORT
            ? sampled.pairs(from, to)
            : plain.countUnbroken(from, to);
  }

  /**
   * Returns a function that counts the lower-case bases in a range [from, to) of the symbol string.
   * If the index has no section that marks them, it first finds them in one pass over the text and
   * keeps them on the heap.
   */
  private static LongBinaryOperator lowerCase(OpenIndex index, Meter meter) {
    Sections sections = index.sections();
    SymbolTable table = sections.table();
    if (table.folding().alphabet() != Alphabet.DNA) {
      throw new IllegalArgumentException(index.name() + ": matching lower case needs a dna index");
    }
    Marks marks = sections.lowerCase();
    BaseCounts sampled = sections.baseCounts();
    if (marks != null) {
      return sampled != null ? sampled::masked : marks::count;
    }
    return sections.text().findLowerCase(meter.begin("unpacking", table.letters())::advance)::count;
  }

  /** Returns the number of quantities that are matched, such as 2 for GC and CpG. */
  int size() {
    return tolerances.size();
  }

  /**
   * Returns the functions that count lower case and CpG in a range [from, to), for those of the two
   * that are matched. In a {@link Box} their counts follow those of the groups of symbols.
   */
  List<LongBinaryOperator> others() {
    return others;
  }

  /** Returns whether matched quantity number {@code measure} is the count of CpG. */
  boolean isCpg(int measure) {
    return endsWithCpg && measure == size() - 1;
  }

  /**
   * Returns how many of the matched quantities are counts of a group of symbols, such as GC. They
   * come before those of lower case and CpG.
   */
  int groups() {
    return groups.size();
  }

  /**
   * Returns the count of each matched quantity, such as GC or CpG, in [{@code from}, {@code to}) of
   * the symbol string.
   */
  long[] count(long from, long to) {
    long[] symbols = new WindowCounts(sections, to - from).at(from);
    long[] counts = new long[size()];
    for (int i = 0; i < groups.size(); i++) {
      for (int symbol : groups.get(i)) {
        counts[i] += symbols[symbol];
      }
    }
    for (int i = 0; i < others.size(); i++) {
      counts[groups.size() + i] = others.get(i).applyAsLong(from, to);
    }
    // The range may span barriers and record ends, which the CpG function in "others" ignores.
    if (endsWithCpg) {
      counts[counts.length - 1] = sections.cpg().count(from, to, 0);
    }
    return counts;
  }

  /**
   * Returns the ranges of counts that a window of {@code length} symbols must have for each of its
   * shares to be within the tolerance of a region's share.
   *
   * @param counts the region's counts, from {@link #count}
   * @param symbols the region's length without barriers such as N, so that those do not dilute its
   *     shares
   * @param widening the percentage points to add to each tolerance
   */
  Box resembling(long[] counts, long symbols, long length, int widening) {
    Box box = new Box(length, new long[size()], new long[size()]);
    BigDecimal all = BigDecimal.valueOf(symbols);
    BigDecimal scale = BigDecimal.valueOf(length);
    for (int i = 0; i < counts.length; i++) {
      BigDecimal leeway =
          tolerances.get(i).add(BigDecimal.valueOf(widening)).movePointLeft(2).multiply(all);
      BigDecimal own = BigDecimal.valueOf(counts[i]);
      box.min()[i] =
          Math.max(
              0,
              own.subtract(leeway)
                  .multiply(scale)
                  .divide(all, 0, RoundingMode.CEILING)
                  .longValue());
      box.max()[i] =
          Math.min(
              length,
              own.add(leeway).multiply(scale).divide(all, 0, RoundingMode.FLOOR).longValue());
    }
    return box;
  }

  /**
   * Returns the symbols of the matched group, such as G and C, if exactly one group is matched, and
   * else null.
   */
  int @Nullable [] onlyGroup() {
    return groups.size() == 1 ? groups.get(0) : null;
  }

  /**
   * Returns a search query for the windows whose counts of groups of symbols lie in the ranges of
   * {@code box}. Ranges on lower case and CpG are left out, since no search can test them.
   */
  CompiledQuery queryOf(Box box) {
    List<CompiledQuery.Term> terms = new ArrayList<>();
    for (int i = 0; i < Math.min(groups.size(), box.min().length); i++) {
      if (groups.get(i).length > 0 && (box.min()[i] > 0 || box.max()[i] < box.length())) {
        terms.add(new CompiledQuery.Term(groups.get(i), box.min()[i], box.max()[i]));
      }
    }
    return new CompiledQuery(
        box.length(), terms.toArray(new CompiledQuery.Term[0]), 0, true, sections.table().size());
  }
}
