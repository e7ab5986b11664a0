package io.parikh.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * Counts the words of one length. A word counts where it lies wholly in a range and holds no
 * barrier. Each call returns one count for each of {@link #words}, in time linear in the letters
 * and the words. It is safe across threads. The library implements this interface, and may add
 * methods to it.
 */
public interface Kmers {
  /** Which words of DNA share a count. */
  enum Pairing {
    /** Each word has its own count. */
    NONE,
    /** A word and its reverse complement count under the one that comes first in the alphabet. */
    CANONICAL,
    /**
     * A word and its reverse complement count under the one with C or T in the middle, as in
     * mutational signatures.
     */
    PYRIMIDINE
  }

  /**
   * Returns the words in alphabetical order. A symbol of several folded letters stands in square
   * brackets.
   */
  List<String> words();

  /**
   * Counts the words of a region.
   *
   * @throws IllegalArgumentException if it lies in no record
   */
  long[] count(Region region);

  /**
   * Counts the words of the record with the number {@code record} that lie wholly in one of {@code
   * parts}, and also in {@code within}.
   *
   * @throws IndexOutOfBoundsException if there is no such record, or a part lies outside it
   */
  long[] count(long record, List<Region> parts, RegionSet within);

  /**
   * Counts the words of the union of some regions, or of the whole text, less what is excluded.
   *
   * @throws IllegalArgumentException if an included region lies in no record
   */
  long[] total(RegionSet regions);

  /**
   * Adds up the words of {@code segments} by group, as the index's {@code sums} adds up their
   * letters. The stream throws what {@link #count(long, List, RegionSet)} and {@link
   * #reverseComplement} do.
   */
  default Stream<KmerSum> sums(Stream<Segment> segments, SumOptions options) {
    throw new UnsupportedOperationException(
        "only the library's own counters add words up by group");
  }

  /**
   * Returns the counts on the other strand, given the {@code counts} of {@link #words} on one.
   *
   * @throws UnsupportedOperationException unless the text is DNA without folded bases
   */
  long[] reverseComplement(long[] counts);
}
