package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.text.Bases;
import io.parikh.model.Region;
import java.util.Arrays;
import java.util.Map;

/** The composition of a region of DNA. */
final class DnaComposition extends RegionComposition {
  /**
   * The index, in an array of DNA counts, of the number of letters that are neither a base nor N,
   * such as R or a gap. The lower indexes are those that {@link BaseCounts} fills.
   */
  static final int AMBIGUOUS = BaseCounts.MASKED + 1;

  /** The length of an array of DNA counts: four bases, CpG, lower case and ambiguous letters. */
  static final int COUNTS = AMBIGUOUS + 1;

  /**
   * The counts of A, C, G and T, and then of CpG pairs, of lower-case bases, and of the letters
   * that are neither a base nor N, such as R or a gap.
   */
  private final long[] bases;

  /**
   * Makes the composition of {@code region}, which has {@code length} letters, barriers included.
   *
   * @param counts the counts of A, C, G, T, CpG, lower-case bases, and letters that are neither a
   *     base nor N, in that order; the array is not copied
   */
  DnaComposition(Columns columns, Region region, long length, long[] counts) {
    super(columns, region, length, counts[0] + counts[1] + counts[2] + counts[3]);
    bases = counts;
  }

  @Override
  void addTo(long[] sums) {
    for (int i = 0; i < COUNTS; i++) {
      sums[i] += bases[i];
    }
  }

  @Override
  long countOf(int symbol) {
    long count = 0;
    for (int base = 0; base < 4; base++) {
      count += columns.bases.symbol(base) == symbol ? bases[base] : 0;
    }
    return count;
  }

  @Override
  public long[] counts() {
    return columns.bases.areFolded()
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
    return barriers() - bases[AMBIGUOUS];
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
    return bases[BaseCounts.CPG];
  }

  @Override
  public double cpgObservedOverExpected() {
    return cpg() * (double) symbols() / (bases[Bases.C] * (double) bases[Bases.G]);
  }

  @Override
  public long masked() {
    return bases[BaseCounts.MASKED];
  }

  @Override
  public RegionComposition reverseComplement() {
    return new DnaComposition(
        columns,
        region(),
        length(),
        new long[] {bases[3], bases[2], bases[1], bases[0], cpg(), masked(), bases[AMBIGUOUS]});
  }

  @Override
  Map<String, Object> otherCounts() {
    return Map.of(
        "bases",
        Arrays.stream(bases, 0, 4).boxed().toList(),
        "cpg",
        cpg(),
        "masked",
        masked(),
        "unknownBases",
        unknownBases());
  }
}
