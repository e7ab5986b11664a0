package io.parikh.internal.search.scan;

import io.parikh.internal.storage.store.SectionType;

/**
 * The ways to answer a query, as a plan names them. Those from {@link #LOOKUP} to {@link #WINDOW}
 * search for one query, and stand in the order in which a plan tries them.
 */
public enum Method {
  /** Reads the starts of an exact query from the lookup tables. */
  LOOKUP("lookup tables", SectionType.LOOKUP),
  /** The Jumping Algorithm over the inverted prefix table. */
  JUMP_TABLE("jump-table", SectionType.INVERTED),
  /** The Jumping Algorithm over the wavelet tree. */
  JUMP_WAVELET("jump-wavelet", SectionType.WAVELET),
  /**
   * Dismisses blocks of text by the stored range of each running count within them, and counts the
   * windows of the blocks that are left.
   */
  ENVELOPES("envelopes", SectionType.ENVELOPES),
  /**
   * Tests a few counts of 512 windows at once, and confirms each window that passes by its full
   * counts.
   */
  LANE_FILTER("lane filter", SectionType.LANES),
  /** Tests 512 windows at once, by enough counts to decide exactly which of them match. */
  LANES("lanes", SectionType.LANES),
  /** Slides one window over the text. It serves any query on any index. */
  WINDOW("window", SectionType.SYMBOLS),
  /**
   * Decides whether a query about one group of letters occurs at all, from the pmin/pmax tables:
   * the group's stored least and greatest count for each window length.
   */
  BOUNDS("pmin/pmax tables", SectionType.BOUNDS),
  /** One pass for many exact queries, which looks each window up in a hash table of them. */
  SHARED_PASS("shared pass", SectionType.SYMBOLS),
  /** One pass for many queries with one mismatch each, in an alphabet of 5 to 128 symbols. */
  MISMATCH_PASS("mismatch pass", SectionType.SYMBOLS),
  /**
   * One pass for many queries with up to three mismatches over at most four symbols, which lists
   * every Parikh vector that each query matches and searches for those exactly.
   */
  NEIGHBOUR_PASS("neighbour pass", SectionType.SYMBOLS),
  /**
   * One pass for many queries of one length that each ask for a range of the count of the same
   * group of letters.
   */
  RANGE_PASS("range pass", SectionType.SYMBOLS);

  private final String title;
  private final SectionType section;

  Method(String title, SectionType section) {
    this.title = title;
    this.section = section;
  }

  /** Returns the section of the index that this method reads. */
  public SectionType section() {
    return section;
  }

  /** Returns the name that {@code --explain} prints for this method. */
  @Override
  public String toString() {
    return title;
  }
}
