package io.parikh.cli.profile;

import io.parikh.cli.syntax.Misuse;
import io.parikh.model.Alphabet;
import io.parikh.model.Composition;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * One column of a profile.
 *
 * @param symbol its place among the counts of the symbols, if it is one of those
 */
public record Column(String title, Kind kind, int symbol) implements Serializable {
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
  public static List<Column> of(Alphabet alphabet, List<String> symbols, List<String> groups) {
    List<Column> columns = new ArrayList<>(List.of(named(Kind.LENGTH)));
    if (groups.isEmpty() && symbols.size() > MOST_SYMBOLS) {
      throw new IllegalArgumentException(
          "the index has "
              + symbols.size()
              + " symbols, too many for a column each; name some with --letters");
    }
    for (int symbol = 0; groups.isEmpty() && symbol < symbols.size(); symbol++) {
      columns.add(new Column(symbols.get(symbol), Kind.SYMBOL, symbol));
    }
    groups.forEach(group -> columns.add(new Column(group, Kind.GROUP, -1)));
    for (Kind kind :
        EnumSet.range(Kind.BARRIERS, alphabet == Alphabet.DNA ? Kind.MASKED : Kind.BARRIERS)) {
      columns.add(named(kind));
    }
    return columns;
  }

  /**
   * The column of a track, a plot or a wide table: the one with a title, or else the first group or
   * GC.
   */
  public static Column chosen(List<Column> columns, String title, List<String> groups) {
    String wanted = !title.isEmpty() ? title : groups.isEmpty() ? "gc" : groups.get(0);
    for (Column column : columns) {
      if (column.title().equals(wanted)) {
        return column;
      }
    }
    throw new Misuse(
        title.isEmpty()
            ? "only DNA has a GC content; say what to show with --letters or --value"
            : "--value is '"
                + wanted
                + "', expected one of "
                + columns.stream().map(Column::title).collect(Collectors.joining(", ")));
  }

  private static Column named(Kind kind) {
    return new Column(kind.name().toLowerCase(Locale.ROOT), kind, -1);
  }

  public boolean isRatio() {
    return kind == Kind.GC || kind == Kind.GC_SKEW || kind == Kind.CPG_OE;
  }

  /** A count is exact, as it is below 2^53. */
  public double in(Composition composition, long[] counts) {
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

  /**
   * The value for a track or a plot, in which a count is a share of the symbols, and barriers are
   * one of the length.
   */
  double value(Composition composition) {
    double value = in(composition, kind == Kind.SYMBOL ? composition.counts() : new long[0]);
    return isRatio() || kind == Kind.LENGTH
        ? value
        : value / (kind == Kind.BARRIERS ? composition.length() : composition.symbols());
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
