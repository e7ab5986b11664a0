package io.parikh.internal.analysis.profile;

import io.parikh.model.Composition;
import io.parikh.model.Region;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the compositions of all alphabets share. */
abstract class RegionComposition implements Composition {
  final Columns columns;
  private final Region region;
  private final long length;
  private final long symbols;

  RegionComposition(Columns columns, Region region, long length, long symbols) {
    this.columns = columns;
    this.region = region;
    this.length = length;
    this.symbols = symbols;
  }

  /** Adds the counts to those from which a composition of this kind is made. */
  abstract void addTo(long[] sums);

  /** The count of a symbol of the index. */
  abstract long countOf(int symbol);

  /** The count of a letter that the text lacks, which is zero unless the other strand is read. */
  long countOfAbsent(int letter) {
    return 0;
  }

  @Override
  public Region region() {
    return region;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public long symbols() {
    return symbols;
  }

  @Override
  public long barriers() {
    return length() - symbols;
  }

  @Override
  public long[] counts() {

    long[] counts = new long[columns.titles().size()];
    for (int column = 0; column < counts.length; column++) {
      counts[column] =
          columns.symbol(column) >= 0
              ? countOf(columns.symbol(column))
              : countOfAbsent(columns.titles().get(column).codePointAt(0));
    }
    return counts;
  }

  @Override
  public long count(String letters) {
    Columns.Group group = columns.group(letters);
    long count = 0;
    for (int symbol : group.symbols()) {
      count += countOf(symbol);
    }
    for (int letter : group.absent()) {
      count += countOfAbsent(letter);
    }
    return count;
  }

  /** The counts that an alphabet has beyond those of its symbols, by name. */
  Map<String, Object> otherCounts() {
    return Map.of();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof RegionComposition that
        && region.equals(that.region)
        && length == that.length
        && columns.titles().equals(that.columns.titles())
        && Arrays.equals(counts(), that.counts())
        && otherCounts().equals(that.otherCounts());
  }

  @Override
  public final int hashCode() {
    return Objects.hash(region, Arrays.hashCode(counts()), otherCounts());
  }

  @Override
  public final String toString() {
    StringJoiner text = new StringJoiner(", ", "Composition[", "]").add(region.toString());
    long[] counts = counts();
    for (int column = 0; column < counts.length; column++) {
      if (counts[column] > 0) {
        text.add(columns.titles().get(column) + "=" + counts[column]);
      }
    }
    text.add("barriers=" + barriers());
    new TreeMap<>(otherCounts()).forEach((name, count) -> text.add(name + "=" + count));
    return text.toString();
  }
}
