package io.parikh.internal.search.batch;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.search.scan.LookupScan;
import io.parikh.internal.work.Meter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All matches of the queries of one length in a {@link SharedJob}, read from the index's lookup
 * tables so that the text need not be scanned for them. They are numbered from 0 in order of their
 * starts.
 */
final class LookedUp {

  /**
   * A match is stored as one long: the number that its Parikh vector has in the {@link QueryTable}
   * in this many low bits, and its start above them.
   */
  private static final int VECTOR_BITS = 23;

  private long[] matches = new long[16];
  private int size;

  private LookedUp() {}

  /**
   * Returns the matches of all {@code vectors}, read from the index's lookup tables. Returns null,
   * so that the text must be scanned after all, if that takes more than {@code allowance} estimated
   * nanoseconds or finds more than {@code room} matches.
   */
  static @Nullable LookedUp of(
      Sections sections, QueryTable vectors, double allowance, int room, Meter meter) {
    if (vectors.size() >= 1 << VECTOR_BITS) {
      return null;
    }
    LookedUp found = new LookedUp();
    long windows = sections.table().length() - vectors.length + 1;
    double budget = allowance;
    for (int vector = 0; vector < vectors.size(); vector++) {
      LookupScan scan =
          LookupScan.of(sections, vectors.vector(vector), vectors.length, windows, false, budget);
      if (scan == null) {
        return null;
      }
      budget -= scan.cost();
      for (long at = 0; at < windows; ) {
        at = scan.round(at);
        if (found.size + scan.matchCount() > room) {
          return null;
        }
        for (int i = 0; i < scan.matchCount(); i++) {
          found.add(scan.match(i) << VECTOR_BITS | vector);
        }
      }
      meter.advance(0);
    }
    Arrays.sort(found.matches, 0, found.size);
    return found;
  }

  private void add(long match) {
    matches = size == matches.length ? Arrays.copyOf(matches, size + size / 2) : matches;
    matches[size++] = match;
  }

  /**
   * Returns the number of the first match that starts at or after {@code position}, or the count of
   * matches if none does.
   */
  int firstFrom(long position) {
    int at = Arrays.binarySearch(matches, 0, size, position << VECTOR_BITS);
    return at < 0 ? -at - 1 : at;
  }

  /**
   * Returns the start of match number {@code match}, or the greatest long if that is past the last.
   */
  long start(int match) {
    return match < size ? matches[match] >>> VECTOR_BITS : Long.MAX_VALUE;
  }

  /**
   * Returns the number in the {@link QueryTable} of the vector that match number {@code match} has.
   */
  int vector(int match) {
    return (int) matches[match] & ((1 << VECTOR_BITS) - 1);
  }
}
