package io.parikh.internal.search;

import io.parikh.internal.section.BinaryTables;
import io.parikh.internal.section.Sections;
import io.parikh.internal.section.Stretches;
import io.parikh.internal.section.Symbols;
import io.parikh.model.Bounds;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * pmin and pmax of each stretch at any length. Lengths that the file does not store are computed on
 * first use and remembered, which is the paper's lazy variant. Safe across threads.
 */
final class BoundsTable {
  private static final int REMEMBERED = 1 << 14;
  private static final int PIECE = 4096;

  private record Key(long stretch, long length) {}

  private final Symbols symbols;
  private final Stretches stretches;
  private final BinaryTables tables;

  /** In the order of use, the oldest first. */
  private final Map<Key, Bounds> remembered = new LinkedHashMap<>(16, 0.75f, true);

  BoundsTable(Sections sections, BinaryTables tables) {
    symbols = sections.symbols();
    stretches = sections.stretches();
    this.tables = tables;
  }

  long storedLength() {
    return tables.storedLength();
  }

  /** Whether the tables alone can say if a query occurs. */
  boolean decides(QueryJob job) {
    return job.strands().values().stream()
        .allMatch(criteria -> criteria.dependsOnlyOn(tables::inGroup));
  }

  /** By the interval lemma, every count between a stretch's bounds occurs in that stretch. */
  boolean contains(QueryJob job) {
    for (Criteria criteria : job.strands().values()) {
      Criteria.Range wanted = criteria.rangeOf(tables::inGroup);
      for (long stretch = 0; stretch < stretches.count(); stretch++) {
        if (stretches.end(stretch) - stretches.start(stretch) >= criteria.length) {
          Bounds bounds = of(stretch, criteria.length);
          if (Math.max(bounds.min(), wanted.min()) <= Math.min(bounds.max(), wanted.max())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The bounds of a stretch that has at least this length. */
  Bounds of(long stretch, long length) {
    if (length <= tables.storedLength(stretch)) {
      return new Bounds(length, tables.min(stretch, length), tables.max(stretch, length));
    }
    Key key = new Key(stretch, length);
    synchronized (remembered) {
      Bounds known = remembered.get(key);
      if (known != null) {
        return known;
      }
    }
    Bounds bounds = compute(stretches.start(stretch), stretches.end(stretch), length);
    synchronized (remembered) {
      remembered.put(key, bounds);
      if (remembered.size() > REMEMBERED) {
        remembered.remove(remembered.keySet().iterator().next());
      }
    }
    return bounds;
  }

  private Bounds compute(long start, long end, long length) {
    int[] members =
        IntStream.range(0, symbols.table().size())
            .map(symbol -> tables.inGroup(symbol) ? 1 : 0)
            .toArray();
    char[] entering = new char[(int) Math.min(PIECE, end - start)];
    char[] leaving = new char[entering.length];
    long count = 0;
    for (long at = start; at < start + length; at += PIECE) {
      int piece = (int) Math.min(PIECE, start + length - at);
      symbols.read(at, entering, piece);
      for (int i = 0; i < piece; i++) {
        count += members[entering[i]];
      }
    }
    long min = count;
    long max = count;
    for (long at = start + length; at < end; at += PIECE) {
      int piece = (int) Math.min(PIECE, end - at);
      symbols.read(at, entering, piece);
      symbols.read(at - length, leaving, piece);
      for (int i = 0; i < piece; i++) {
        count += members[entering[i]] - members[leaving[i]];
        min = Math.min(min, count);
        max = Math.max(max, count);
      }
    }
    return new Bounds(length, min, max);
  }
}
