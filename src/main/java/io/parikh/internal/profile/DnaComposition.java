package io.parikh.internal.profile;

import io.parikh.internal.text.Bases;
import io.parikh.model.Composition;
import io.parikh.model.Region;
import java.util.Arrays;
import java.util.Map;

/** The composition of a region of DNA. */
final class DnaComposition extends RegionComposition {
  private final long[] bases;
  private final long cpg;
  private final long masked;
  private final long ambiguous;

  /**
   * Holds some counts.
   *
   * @param bases the counts of A, C, G and T
   * @param ambiguous the number of barriers other than N
   */
  DnaComposition(
      Profiler source, Region region, long[] bases, long cpg, long masked, long ambiguous) {
    super(source, region, bases[0] + bases[1] + bases[2] + bases[3]);
    this.bases = bases;
    this.cpg = cpg;
    this.masked = masked;
    this.ambiguous = ambiguous;
  }

  @Override
  long countOf(int symbol) {
    long count = 0;
    for (int base = 0; base < 4; base++) {
      count += source.bases().symbol(base) == symbol ? bases[base] : 0;
    }
    return count;
  }

  @Override
  public long[] counts() {
    return source.bases().areFolded()
        ? super.counts()
        : new long[] {bases[0], bases[1], bases[2], bases[3]};
  }

  @Override
  long countOfAbsent(int letter) {
    return bases[Bases.of(letter)];
  }

  @Override
  public long bases(char base) {
    if (Bases.of(base) < 0) {
      throw new IllegalArgumentException("'" + base + "' is not a base");
    }
    return bases[Bases.of(base)];
  }

  @Override
  public long unknownBases() {
    return barriers() - ambiguous;
  }

  @Override
  public double gc() {
    return (bases[Bases.G] + bases[Bases.C]) / (double) symbols();
  }

  @Override
  public double gcSkew() {
    return (bases[Bases.G] - bases[Bases.C]) / (double) (bases[Bases.G] + bases[Bases.C]);
  }

  @Override
  public long cpg() {
    return cpg;
  }

  @Override
  public double cpgObservedOverExpected() {
    return cpg * (double) symbols() / (bases[Bases.C] * (double) bases[Bases.G]);
  }

  @Override
  public long masked() {
    return masked;
  }

  @Override
  public Composition reverseComplement() {
    return new DnaComposition(
        source,
        region(),
        new long[] {bases[3], bases[2], bases[1], bases[0]},
        cpg,
        masked,
        ambiguous);
  }

  @Override
  Map<String, Object> otherCounts() {
    return Map.of(
        "bases",
        Arrays.stream(bases, 0, 4).boxed().toList(),
        "cpg",
        cpg,
        "masked",
        masked,
        "unknownBases",
        unknownBases());
  }
}
