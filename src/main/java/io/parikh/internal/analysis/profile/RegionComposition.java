package io.parikh.internal.analysis.profile;

import io.parikh.model.Composition;
import io.parikh.model.Region;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The letter counts of a region, with the methods that are the same for DNA and other texts. */
abstract class RegionComposition implements Composition {
  final Columns columns;
  private final Region region;
  private final long length;
  private final long symbols;

  /**
   * Starts the composition of {@code region}, which has {@code length} letters, of which {@code
   * symbols} are not barriers such as N.
   */
  RegionComposition(Columns columns, Region region, long length, long symbols) {
    this.columns = columns;
    this.region = region;
    this.length = length;
    this.symbols = symbols;
  }

  /**
   * Adds this composition's counts to {@code sums}. For DNA that array has the layout that the
   * constructor of {@link DnaComposition} takes, and otherwise it is indexed by symbol number.
   */
  abstract void addTo(long[] sums);

  /** Returns how often the symbol with the number {@code symbol} occurs in the region. */
  abstract long countOf(int symbol);

  /**
   * Returns the count of {@code letter}, a code point that occurs nowhere in the text and so has no
   * symbol number. The count is zero except in a reverse complement of DNA, where it is that of the
   * complementary base.
   */
  long countOfAbsent(int letter) {
    return 0;
  }

  @Override
  public abstract RegionComposition reverseComplement();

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

  /**
   * Returns by name the counts that a subclass has beyond those of the symbols, for {@code equals}
   * and {@code toString}.
   */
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
