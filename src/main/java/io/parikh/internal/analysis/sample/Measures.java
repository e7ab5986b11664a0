package io.parikh.internal.analysis.sample;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.structure.CpgCounts;
import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.WindowCounts;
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
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is matched: some groups of symbols, and after them lower case and CpG if they are wanted.
 */
final class Measures {
  /** Up to this length, counting the CpGs of a window is quicker than ranking its ends. */
  private static final int SHORT = 256;

  private final Sections sections;
  private final List<int[]> groups = new ArrayList<>();
  private final List<BigDecimal> tolerances = new ArrayList<>();

  private final boolean endsWithCpg;

  /** Each counts a window of the symbol string, which lies in one stretch. */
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

  /** An index without the case section gets one on the heap, from one pass over its text. */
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

  int size() {
    return tolerances.size();
  }

  /** Those after the groups. */
  List<LongBinaryOperator> others() {
    return others;
  }

  boolean isCpg(int measure) {
    return endsWithCpg && measure == size() - 1;
  }

  int groups() {
    return groups.size();
  }

  /** The count of each measure in a range of the symbol string. */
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
    if (endsWithCpg) {
      counts[counts.length - 1] = sections.cpg().count(from, to, 0);
    }
    return counts;
  }

  /**
   * The windows of a length that resemble a region. Its shares are those of its symbols, so
   * barriers in it do not dilute them.
   *
   * @param widening the percentage points that each tolerance gains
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

  /** The symbols of the one group that is matched, or null if there are more or none. */
  int @Nullable [] onlyGroup() {
    return groups.size() == 1 ? groups.get(0) : null;
  }

  /** What a box asks of the groups of symbols. */
  CompiledQuery criteriaOf(Box box) {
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
