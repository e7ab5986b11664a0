package io.parikh.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an index holds. The library implements this interface, and may add methods to it. */
public interface IndexInfo {
  /** Returns the version of the file format. */
  int formatVersion();

  /** Returns the size of the file in bytes. */
  long fileSize();

  /** Returns the alphabet, which is never {@link Alphabet#AUTO}. */
  Alphabet alphabet();

  /** Returns whether upper and lower case are one symbol. */
  boolean ignoresCase();

  /** Returns the number of records. */
  long records();

  /** Returns the number of letters in all records, barriers included. */
  long letters();

  /** Returns the number of letters that are not barriers. */
  long symbols();

  /** Returns the number of stretches: runs of letters that no barrier or record end divides. */
  long stretches();

  /** Returns the length of the longest stretch. No longer query has a match. */
  long longestStretch();

  /** Returns the count of each symbol, in code point order. A folded group has one entry. */
  Map<String, Long> symbolCounts();

  /** Returns the count of each barrier letter, in code point order. */
  Map<String, Long> barrierCounts();

  /** Returns the size in bytes of each section, in file order. */
  Map<String, Long> sectionSizes();

  /** Returns the letters that the pmin/pmax tables count, if the index has those tables. */
  Optional<String> binaryGroup();

  /**
   * Returns the length up to which the file stores pmin and pmax, or 0 if it has no tables. Longer
   * lengths are computed on first use.
   */
  long storedBoundsLength();

  /** Returns the lengths whose exact queries have lookup tables, in increasing order. */
  default List<Long> lookupLengths() {
    return List.of();
  }
}
