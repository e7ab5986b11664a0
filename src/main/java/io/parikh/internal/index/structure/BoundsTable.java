package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.Symbols;
import io.parikh.model.Bounds;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives pmin and pmax, the least and greatest count of a group of symbols in the windows of one
 * length, for any length and any barrier-free stretch of the text. It reads them from the {@link
 * BinaryTables} if they are stored. Otherwise it slides a window over the stretch, and caches the
 * result. Thread-safe.
 */
public final class BoundsTable {
  private static final int REMEMBERED = 1 << 14;
  private static final int PIECE = 4096;

  private record Key(long stretch, long length) {}

  private final Symbols symbols;
  private final Stretches stretches;
  private final BinaryTables tables;

  /**
   * Caches the least and greatest counts that the index does not store and that had to be computed.
   * The least recently used come first, which is the order of eviction.
   */
  private final Map<Key, Bounds> remembered = new LinkedHashMap<>(16, 0.75f, true);

  public BoundsTable(Symbols symbols, Stretches stretches, BinaryTables tables) {
    this.symbols = symbols;
    this.stretches = stretches;
    this.tables = tables;
  }

  public long storedLength() {
    return tables.storedLength();
  }

  /**
   * Returns whether {@code symbol} belongs to the group of symbols whose least and greatest counts
   * {@link #of} returns.
   */
  public boolean inGroup(int symbol) {
    return tables.inGroup(symbol);
  }

  /**
   * Returns the least and greatest count of the chosen group of symbols in the windows of {@code
   * length} symbols within the barrier-free stretch numbered {@code stretch}, which must be at
   * least that long.
   */
  public Bounds of(long stretch, long length) {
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

  /**
   * Slides a window of {@code length} symbols over [{@code start}, {@code end}), and returns its
   * least and greatest count of the chosen group of symbols.
   */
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
