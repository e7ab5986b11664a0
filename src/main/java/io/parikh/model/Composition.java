package io.parikh.model;

/**
 * The letter counts of one region. It is immutable, and stays valid after its index is closed. Two
 * are equal if they have the same region, the same symbols and the same counts of every kind, from
 * whichever index. The library implements this interface, and may add methods to it.
 *
 * <p>The methods from {@link #bases} on are for DNA, and throw {@link
 * UnsupportedOperationException} for any other alphabet. They tell the four bases apart even where
 * the index folds them. A ratio is NaN where its divisor is zero.
 */
public interface Composition {
  /** Returns the region that was counted. */
  Region region();

  /**
   * Returns the number of letters, barriers included. It is the region's length, unless several
   * parts were counted.
   */
  long length();

  /** Returns the number of letters that are not barriers. */
  long symbols();

  /** Returns the number of barriers. */
  long barriers();

  /**
   * Returns the count of each of the index's {@code symbols()}, in their order: the Parikh vector.
   */
  long[] counts();

  /**
   * Returns the count of a group of letters, which are folded as the text was.
   *
   * @throws IllegalArgumentException if one is a barrier, or is not in the alphabet
   */
  long count(String letters);

  /**
   * Returns the count of one base, with U counted as T.
   *
   * @throws IllegalArgumentException unless it is one of ACGTU in either case
   */
  long bases(char base);

  /** Returns the number of barriers that are N, in either case. */
  long unknownBases();

  /** Returns (G + C) / symbols, so barriers do not dilute it. */
  double gc();

  /** Returns (G - C) / (G + C). */
  double gcSkew();

  /** Returns the number of places where G directly follows C, both inside the region. */
  long cpg();

  /** Returns CpG observed over expected: cpg * symbols / (C * G). */
  double cpgObservedOverExpected();

  /** Returns the number of symbols written in lower case. */
  long masked();

  /** Returns the composition of the other strand. */
  Composition reverseComplement();
}
