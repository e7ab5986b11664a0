package io.parikh.internal.search.scan;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects the starts of matching windows in increasing order, as 64-bit masks that each stand for
 * 64 consecutive starts. It drops windows that cross a barrier, the end of a record or the edge of
 * a searched region, so no scan needs to know of those.
 */
public final class Hits {
  private final Extents extents;
  private final long length;
  private final boolean keep;

  /**
   * The matches, as two entries for each 64 consecutive window starts that have any: the first of
   * those starts, and a mask with bit i set if the window i further on matches.
   */
  private long[] kept = new long[0];

  private int words;
  private long count;

  /**
   * Makes an empty collection of matches.
   *
   * @param extents the barrier-free ranges to search, within one of which a match must lie
   * @param length the length of each window, in symbols
   * @param keep true to keep the starts, and false only to count them
   */
  public Hits(Extents extents, long length, boolean keep) {
    this.extents = extents;
    this.length = length;
    this.keep = keep;
  }

  /**
   * Adds the window that starts at {@code base + i} for each set bit i of {@code mask}. {@code
   * base} is a multiple of 64.
   */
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

  /** Adds every window that starts in [{@code from}, {@code to}). */
  void addRange(long from, long to) {
    for (long base = from & -64; base < to; base += 64) {
      add(base, Bits.between(from - base, to - base));
    }
  }

  /**
   * Returns null if the start of each match is wanted. If only their number is, it returns the
   * ranges within which a window must lie, so that a scan can count its matches itself and call
   * {@link #addCount}.
   */
  public @Nullable Extents countedIn() {
    return keep ? null : extents;
  }

  /**
   * Counts {@code windows} more matches without their starts. The caller must have left out those
   * that do not lie within one of the ranges of {@link #countedIn}.
   */
  public void addCount(long windows) {
    count += windows;
  }

  /**
   * Returns {@code mask} without the windows that do not lie within one of the {@code extents}, the
   * searched ranges that no barrier or record end interrupts. Its bit 0 stands for the start {@code
   * base}.
   */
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

  /**
   * Returns the number of 64-bit masks that hold the matches, each for 64 consecutive window
   * starts. None of them is 0.
   */
  public int words() {
    return words;
  }

  /** Returns the window start that bit 0 of {@code mask(word)} stands for. */
  public long base(int word) {
    return kept[2 * word];
  }

  /**
   * Returns a mask with bit i set if the window that starts at {@code base(word) + i} matches.
   * {@code word} is below {@link #words()}.
   */
  public long mask(int word) {
    return kept[2 * word + 1];
  }

  /**
   * Forgets the matches and their count so far. Matches added later must still start after them.
   */
  public void clear() {
    words = 0;
    count = 0;
  }
}
