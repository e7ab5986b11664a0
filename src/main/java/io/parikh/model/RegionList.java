package io.parikh.model;

import io.parikh.internal.spans.Positions;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;

/** An immutable list of regions, each made only when it is read, as there may be millions. */
final class RegionList extends AbstractList<Region> implements RandomAccess {
  // The regions are stored in runs that share a record and a name. Each array has an element for
  // each run: its record, its name, and the start and end of each of its regions in turn.
  private final String[] records;
  private final String[] names;
  private final Positions[] bounds;

  /**
   * The list index of the first region of each run of regions in one record, followed by the size
   * of the list.
   */
  private final int[] firsts;

  private RegionList(String[] records, String[] names, Positions[] bounds) {
    this.records = records;
    this.names = names;
    this.bounds = bounds;
    firsts = new int[bounds.length + 1];
    for (int run = 0; run < bounds.length; run++) {
      firsts[run + 1] = firsts[run] + bounds[run].length() / 2;
    }
  }

  /** Returns the ranges with these {@code bounds}, under the record and name of {@code whole}. */
  static RegionList of(Region whole, Positions bounds) {
    return new RegionList(
        new String[] {whole.recordName()}, new String[] {whole.name()}, new Positions[] {bounds});
  }

  /** Returns the ranges of each record, named after it. Each record must have at least one. */
  static RegionList of(Map<String, Positions> ranges) {
    String[] records = ranges.keySet().toArray(new String[0]);
    return new RegionList(records, records, ranges.values().toArray(new Positions[0]));
  }

  @Override
  public Region get(int index) {
    int found = Arrays.binarySearch(firsts, Objects.checkIndex(index, size()));
    int run = found >= 0 ? found : -found - 2;
    int at = 2 * (index - firsts[run]);
    return new Region(records[run], bounds[run].get(at), bounds[run].get(at + 1), names[run]);
  }

  @Override
  public int size() {
    return firsts[bounds.length];
  }
}
