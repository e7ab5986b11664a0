package io.parikh.internal.scan;

import io.parikh.internal.succinct.Bits;
import io.parikh.internal.text.Stretches;
import java.util.Arrays;

/**
 * Takes matching windows in order, as words of 64 starts. It drops those that cross the end of a
 * stretch, so no engine needs to know of barriers or records.
 */
public final class Hits {
  private final Stretches stretches;
  private final long length;
  private final boolean keep;

  /** Pairs of a base and its mask. */
  private long[] kept = new long[0];

  private int words;
  private long count;
  private long stretch;
  private long stretchEnd;

  /** Keeps the windows of this length, or else only counts them. */
  public Hits(Stretches stretches, long length, boolean keep) {
    this.stretches = stretches;
    this.length = length;
    this.keep = keep;
  }

  /** Takes the window at {@code base + i} for each bit i. The base is a multiple of 64. */
  public void add(long base, long mask) {
    long whole = base + 63 + length <= stretchEnd ? mask : clip(base, mask);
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

  /** Whether {@link #addCount} can stand for the windows that start in a range. */
  public boolean takesCount(long from, long to) {
    enter(from);
    return !keep && to - 1 + length <= stretchEnd;
  }

  public void addCount(long windows) {
    count += windows;
  }

  private long clip(long base, long mask) {
    long whole = 0;
    for (long rest = mask; rest != 0; rest &= ~Bits.lowest(stretchEnd - base)) {
      enter(base + Long.numberOfTrailingZeros(rest));
      whole |= rest & Bits.lowest(stretchEnd - length + 1 - base);
    }
    return whole;
  }

  private void enter(long position) {
    if (position >= stretchEnd) {
      stretch = stretches.find(position, stretch);
      stretchEnd = stretches.end(stretch);
    }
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
