package io.parikh.internal.sample;

import io.parikh.internal.criteria.Criteria;
import io.parikh.internal.index.Locator;
import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.index.Sections;
import io.parikh.internal.scan.WindowCounts;
import io.parikh.internal.succinct.Bits;
import io.parikh.internal.text.SymbolTable;
import io.parikh.model.Alphabet;
import io.parikh.model.Match;
import io.parikh.model.Region;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import io.parikh.model.Strand;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws background windows. It tries uniform starts until one is eligible; where those are too
 * rare, it counts them all and picks one by its number. Either way each eligible window is equally
 * likely.
 */
public final class Sampler {
  /** One trial costs about as much as searching this many windows. */
  private static final int WINDOWS_PER_TRIAL = 8192;

  private static final int LEAST_TRIALS = 32;

  private final OpenIndex index;
  private final Sections sections;
  private final SampleOptions options;
  private final List<int[]> groups;
  private final BlockedRanges blocked = new BlockedRanges();
  private final Locator locator;
  private long randomState;

  /** A region's symbols. */
  private record Span(long from, long to) {}

  private Sampler(OpenIndex index, SampleOptions options) {
    this.index = index;
    sections = index.sections();
    this.options = options;
    groups = groups();
    locator = new Locator(sections, 0);
    randomState = Bits.mix(options.seed());
  }

  /** Draws for each region in turn. Every region has been checked against its record. */
  public static List<Sample> sample(OpenIndex index, List<Region> regions, SampleOptions options) {
    Sampler sampler = new Sampler(index, options);
    Stream.concat(regions.stream(), options.excluded().stream())
        .map(sampler::spanOf)
        .forEach(span -> sampler.blocked.add(span.from(), span.to()));
    List<Sample> samples = new ArrayList<>();
    for (Region region : regions) {
      samples.add(index.read(() -> new Sample(region, sampler.draws(region))));
    }
    return samples;
  }

  /** The sets of symbols whose shares are matched. */
  private List<int[]> groups() {
    SymbolTable table = sections.table();
    if (options.likeness() == SampleOptions.Likeness.COMPOSITION) {
      return IntStream.range(0, table.size()).mapToObj(symbol -> new int[] {symbol}).toList();
    }
    int[] strong =
        "GC".chars().map(table::symbolOf).filter(symbol -> symbol >= 0).distinct().toArray();
    if (table.folding().alphabet() != Alphabet.DNA
        || Arrays.stream(strong)
            .anyMatch(symbol -> symbol == table.symbolOf('A') || symbol == table.symbolOf('T'))) {
      throw new IllegalArgumentException(
          index.name()
              + ": GC content needs a dna index that keeps G and C apart from A and T; match the composition instead");
    }
    return List.of(strong);
  }

  private Span spanOf(Region region) {
    return index.read(
        () -> {
          long record = sections.names().find(region.recordName());
          return new Span(
              sections.stretches().symbolsBefore(record, region.start()),
              sections.stretches().symbolsBefore(record, region.end()));
        });
  }

  private List<Region> draws(Region region) {
    List<Region> draws = new ArrayList<>();
    Span span = spanOf(region);
    long length = region.end() - region.start();
    Criteria criteria = span.to() > span.from() ? resembling(span, length) : null;
    if (criteria == null || !sections.mayHold(criteria)) {
      return draws;
    }
    EligibleWindows eligible = null;
    while (draws.size() < options.draws()) {
      long start = eligible == null ? tryStarts(criteria) : -1;
      if (start < 0) {
        eligible = eligible == null ? new EligibleWindows(index, criteria, blocked) : eligible;
        if (eligible.count() == 0) {
          break;
        }
        start = eligible.get(random(eligible.count()));
      }
      blocked.add(start, start + length);
      if (eligible != null) {
        eligible.recountAround(start);
      }
      Match match = locator.match(0, Strand.FORWARD, start, length);
      draws.add(new Region(match.recordName(), match.start(), match.end(), region.name()));
    }
    return draws;
  }

  /** Shares are those of the region's symbols, so barriers in it do not dilute them. */
  private Criteria resembling(Span span, long length) {
    long[] counts = new WindowCounts(sections, span.to() - span.from()).at(span.from());
    BigDecimal symbols = BigDecimal.valueOf(span.to() - span.from());
    BigDecimal leeway = BigDecimal.valueOf(options.tolerance()).movePointLeft(2).multiply(symbols);
    Criteria.Term[] terms = new Criteria.Term[groups.size()];
    for (int i = 0; i < terms.length; i++) {
      BigDecimal own =
          BigDecimal.valueOf(
              Arrays.stream(groups.get(i)).mapToLong(symbol -> counts[symbol]).sum());
      long min =
          own.subtract(leeway)
              .multiply(BigDecimal.valueOf(length))
              .divide(symbols, 0, RoundingMode.CEILING)
              .longValue();
      long max =
          own.add(leeway)
              .multiply(BigDecimal.valueOf(length))
              .divide(symbols, 0, RoundingMode.FLOOR)
              .longValue();
      min = Math.max(0, min);
      max = Math.min(length, max);
      terms[i] = new Criteria.Term(groups.get(i), min, max);
    }
    return new Criteria(length, terms, 0, true, sections.table().size());
  }

  /** An eligible start, or -1 if none came up before counting them all became cheaper. */
  private long tryStarts(Criteria criteria) {
    long windows = sections.table().length() - criteria.length + 1;
    WindowCounts counts = new WindowCounts(sections, criteria.length);
    for (long trials = LEAST_TRIALS + windows / WINDOWS_PER_TRIAL; trials > 0; trials--) {
      long start = random(windows);
      if (criteria.verdict(counts.at(start)) > 0
          && start + criteria.length <= locator.stretchEnd(start)
          && blocked.free(start, 1, criteria.length) != 0) {
        return start;
      }
    }
    return -1;
  }

  /** Uniform below a bound, and the same in every JVM. */
  private long random(long bound) {
    long value;
    do {
      value = Bits.random(randomState++) & Bits.lowest(Bits.width(bound - 1));
    } while (value >= bound);
    return value;
  }
}
