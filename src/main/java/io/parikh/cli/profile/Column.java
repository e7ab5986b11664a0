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
 * One column of numbers in the table that {@code profile} prints.
 *
 * @param title its heading, which for a symbol or a group is the letters that it counts
 * @param symbol for the kind SYMBOL, its index in {@code Composition.counts()}; otherwise -1
 */
public record Column(String title, Kind kind, int symbol) implements Serializable {
  /** Past this many symbols, a table with a column for each is of no use. */
  public static final int MOST_SYMBOLS = 256;

  /**
   * What a column holds. SYMBOL and GROUP count letters, and the others are headed by their own
   * names in lower case.
   */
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

  /**
   * Returns the columns that follow a row's name and position: the length, a count for each of the
   * {@code groups} of letters or else of the {@code symbols}, the barriers, and for DNA the GC, CpG
   * and masking columns.
   */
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
   * Returns the one of {@code columns} that a track, a plot or {@code --wide} shows: that headed
   * {@code title}. If {@code title} is empty, it is that of the first of {@code groups}, or else
   * "gc".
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

  /**
   * Returns this column's number for {@code composition}. A count is exact, as it is below 2^53.
   *
   * @param counts the result of {@code composition.counts()}, which only a SYMBOL column reads
   */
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
   * Returns this column's value for a track or a plot. A count is divided by the symbols of {@code
   * composition}, but that of barriers by its length. Ratios and the length stay as they are.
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
