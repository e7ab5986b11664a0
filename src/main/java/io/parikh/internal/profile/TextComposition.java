package io.parikh.internal.profile;

import io.parikh.model.Composition;
import io.parikh.model.Region;
import java.util.function.IntToLongFunction;

/** The composition of a region of protein, text or bytes. */
final class TextComposition extends RegionComposition {
  private final IntToLongFunction counts;

  TextComposition(Profiler source, Region region, long symbols, IntToLongFunction counts) {
    super(source, region, symbols);
    this.counts = counts;
  }

  @Override
  long countOf(int symbol) {
    return counts.applyAsLong(symbol);
  }

  private UnsupportedOperationException notDna() {
    return new UnsupportedOperationException(source.indexName() + " is not a dna index");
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
  public Composition reverseComplement() {
    throw notDna();
  }
}
