package io.parikh.internal.search.scan;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes matching windows in order, as words of 64 starts. It drops those that do not lie in one
 * extent, so no engine needs to know of barriers, records or regions.
 */
public final class Hits {
  private final Extents extents;
  private final long length;
  private final boolean keep;

  /** Pairs of a base and its mask. */
  private long[] kept = new long[0];

  private int words;
  private long count;

  /**
   * Starts without any window.
   *
   * @param length the length of each window
   * @param keep whether the windows are wanted, and not only their number
   */
  public Hits(Extents extents, long length, boolean keep) {
    this.extents = extents;
    this.length = length;
    this.keep = keep;
  }

  /** Takes the window at {@code base + i} for each bit i. The base is a multiple of 64. */
  public void add(long base, long mask) {
    assert base % 64 == 0;
    long whole =
        base >= extents.start() && base + 63 + length <= extents.end() ? mask : clip(base, mask);
    count += Long.bitCount(whole);
    if (keep && whole != 0) {
      append(base, whole);
    }
  }

  public void add(long start) {
    add(start & -64, 1L << start);
  }

  void addRange(long from, long to) {
    for (long base = from & -64; base < to; base += 64) {
      add(base, Bits.between(from - base, to - base));
    }
  }

  /**
   * The extents, if only the number of windows is wanted and {@link #addCount} may stand for them.
   */
  public @Nullable Extents countedIn() {
    return keep ? null : extents;
  }

  public void addCount(long windows) {
    count += windows;
  }

  private long clip(long base, long mask) {
    long whole = 0;
    for (long rest = mask; rest != 0; rest &= ~Bits.lowest(extents.end() - base)) {
      extents.enter(base + Long.numberOfTrailingZeros(rest));
      whole |= rest & Bits.between(extents.start() - base, extents.end() - length + 1 - base);
    }
    return whole;
  }

  private void append(long base, long mask) {
    if (words > 0 && kept[2 * words - 2] == base) {
      kept[2 * words - 1] |= mask;
      return;
    }
    if (2 * words == kept.length) {
      kept = Arrays.copyOf(kept, Math.max(16, 2 * kept.length));
    }
    kept[2 * words] = base;
    kept[2 * words++ + 1] = mask;
  }

  public long count() {
    return count;
  }

  public int words() {
    return words;
  }

  public long base(int word) {
    return kept[2 * word];
  }

  public long mask(int word) {
    return kept[2 * word + 1];
  }

  /** Forgets the windows so far. Later ones must still come after them. */
  public void clear() {
    words = 0;
    count = 0;
  }
}
