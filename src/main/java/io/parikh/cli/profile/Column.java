package io.parikh.cli.profile;

import io.parikh.ParikhIndex;
import io.parikh.model.Alphabet;
import io.parikh.model.Composition;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/**
 * One column of a profile.
 *
 * @param symbol its place among the counts of the symbols, if it is one of those
 */
public record Column(String title, Kind kind, int symbol) {
  /** Past this many symbols, a table with a column for each is of no use. */
  public static final int MOST_SYMBOLS = 256;

  /** The kinds from LENGTH on are titled by their names. */
  public enum Kind {
    SYMBOL,
    GROUP,
    LENGTH,
    BARRIERS,
    GC,
    GC_SKEW,
    CPG,
    CPG_OE,
    MASKED
  }

  /** The columns from the length on. */
  static List<Column> of(ParikhIndex index, List<String> groups) {
    List<Column> columns = new ArrayList<>(List.of(named(Kind.LENGTH)));
    if (groups.isEmpty() && index.symbols().size() > MOST_SYMBOLS) {
      throw new IllegalArgumentException(
          "the index has "
              + index.symbols().size()
              + " symbols, too many for a column each; name some with --letters");
    }
    for (int symbol = 0; groups.isEmpty() && symbol < index.symbols().size(); symbol++) {
      columns.add(new Column(index.symbols().get(symbol), Kind.SYMBOL, symbol));
    }
    for (String group : groups) {
      columns.add(new Column(group, Kind.GROUP, -1));
      // A group that cannot be counted is refused before the first row.
      index.composition(0, 0, 0).count(group);
    }
    for (Kind kind :
        EnumSet.range(
            Kind.BARRIERS, index.info().alphabet() == Alphabet.DNA ? Kind.MASKED : Kind.BARRIERS)) {
      columns.add(named(kind));
    }
    return columns;
  }

  private static Column named(Kind kind) {
    return new Column(kind.name().toLowerCase(Locale.ROOT), kind, -1);
  }

  boolean isRatio() {
    return kind == Kind.GC || kind == Kind.GC_SKEW || kind == Kind.CPG_OE;
  }

  /** A count is exact, as it is below 2^53. */
  double in(Composition composition, long[] counts) {
    return switch (kind) {
      case SYMBOL -> (double) counts[symbol];
      case GROUP -> (double) composition.count(title);
      case LENGTH -> (double) composition.length();
      case BARRIERS -> (double) composition.barriers();
      case GC -> composition.gc();
      case GC_SKEW -> composition.gcSkew();
      case CPG -> (double) composition.cpg();
      case CPG_OE -> composition.cpgObservedOverExpected();
      case MASKED -> (double) composition.masked();
    };
  }

  /** The value for a track or a plot, in which a count is a share of the symbols. */
  double value(Composition composition) {
    double value = in(composition, kind == Kind.SYMBOL ? composition.counts() : new long[0]);
    return isRatio() || kind == Kind.LENGTH ? value : value / composition.symbols();
  }

  String valueTitle() {
    return switch (kind) {
      case GC -> "GC content";
      case GC_SKEW -> "GC skew";
      case CPG_OE -> "CpG observed / expected";
      case LENGTH -> "length";
      default -> "share of " + title;
    };
  }
}
