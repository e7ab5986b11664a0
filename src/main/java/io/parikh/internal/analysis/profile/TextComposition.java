package io.parikh.internal.analysis.profile;

import io.parikh.model.Region;
import java.util.function.IntToLongFunction;

/** The composition of a region of protein, text or bytes. */
final class TextComposition extends RegionComposition {
  private final IntToLongFunction counts;

  /**
   * Makes the composition of {@code region}.
   *
   * @param length the number of letters, barriers included
   * @param symbols the number of letters that are not barriers
   * @param counts gives the count for each symbol number of the text that {@code columns} describes
   */
  TextComposition(
      Columns columns, Region region, long length, long symbols, IntToLongFunction counts) {
    super(columns, region, length, symbols);
    this.counts = counts;
  }

  @Override
  void addTo(long[] sums) {
    for (int symbol = 0; symbol < sums.length; symbol++) {
      sums[symbol] += counts.applyAsLong(symbol);
    }
  }

  @Override
  long countOf(int symbol) {
    return counts.applyAsLong(symbol);
  }

  private UnsupportedOperationException notDna() {
    return new UnsupportedOperationException(columns.name + " is not a dna index");
  }

  @Override
  public long bases(char base) {
    throw notDna();
  }

  @Override
  public long unknownBases() {
    throw notDna();
  }

  @Override
  public double gc() {
    throw notDna();
  }

  @Override
  public double gcSkew() {
    throw notDna();
  }

  @Override
  public long cpg() {
    throw notDna();
  }

  @Override
  public double cpgObservedOverExpected() {
    throw notDna();
  }

  @Override
  public long masked() {
    throw notDna();
  }

  @Override
  public RegionComposition reverseComplement() {
    throw notDna();
  }
}
