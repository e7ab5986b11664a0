package io.parikh.internal.analysis.spectrum;

import io.parikh.internal.storage.succinct.Bits;

/**
 * An open-addressing hash table from a vector of symbol counts, packed into longs, to the number of
 * windows that have it. It can be sorted in place. An entry is the longs of the vector followed by
 * that number, and a number of zero marks a free slot.
 */
final class VectorTable {
  private final int words;
  private final int stride;
  private final long mostBytes;
  private long[] entries;
  private int capacity = 64;
  private int size;

  /**
   * Makes an empty table for keys of {@code words} longs, which may grow to {@code mostBytes} of
   * heap.
   */
  VectorTable(int words, long mostBytes) {
    this.words = words;
    this.mostBytes = mostBytes;
    stride = words + 1;
    entries = new long[capacity * stride];
  }

  /**
   * Returns how many distinct keys of {@code words} longs are sure to fit a table that may take
   * {@code mostBytes} of heap.
   */
  static double room(int words, long mostBytes) {
    return Math.min(mostBytes / 1.5, 8.0 * Integer.MAX_VALUE) / (8.0 * (words + 1)) * 3 / 8;
  }

  /**
   * Adds {@code windows} to the total of the key that starts at {@code vector[from]}. Returns false
   * if the table is now full and cannot grow within its limit of heap.
   */
  boolean add(long[] vector, int from, long windows) {
    long hash = 0;
    for (int i = 0; i < words; i++) {
      hash = Bits.mix(hash + vector[from + i]);
    }
    for (int slot = (int) hash & (capacity - 1); ; slot = (slot + 1) & (capacity - 1)) {
      int at = slot * stride;
      if (entries[at + words] == 0) {
        System.arraycopy(vector, from, entries, at, words);
        entries[at + words] = windows;
        return ++size <= capacity / 4 * 3 || grow();
      }
      int same = 0;
      while (same < words && entries[at + same] == vector[from + same]) {
        same++;
      }
      if (same == words) {
        entries[at + words] += windows;
        return true;
      }
    }
  }

  /** Doubles the capacity. Returns false, and changes nothing, if the heap does not allow that. */
  private boolean grow() {
    long[] old = entries;
    if (3L * Long.BYTES * old.length > mostBytes || 2L * old.length >= Integer.MAX_VALUE - 8) {
      return false;
    }
    try {
      entries = new long[2 * old.length];
    } catch (OutOfMemoryError e) {
      return false;
    }
    capacity *= 2;
    size = 0;
    for (int at = 0; at < old.length; at += stride) {
      if (old[at + words] != 0) {
        add(old, at, old[at + words]);
      }
    }
    return true;
  }

  int size() {
    return size;
  }

  /** Returns long number {@code word} of the key of entry number {@code entry}. */
  long word(int entry, int word) {
    return entries[entry * stride + word];
  }

  /** Returns the number of windows that have the key of entry number {@code entry}. */
  long windows(int entry) {
    return word(entry, words);
  }

  /**
   * Moves the entries to indexes 0 to {@code size() - 1}, in increasing order of their keys as
   * unsigned longs. This destroys the hash table, so {@link #add} must not be called afterwards.
   */
  void sort() {
    int kept = 0;
    for (int slot = 0; slot < capacity; slot++) {
      if (windows(slot) != 0) {
        swap(kept++, slot);
      }
    }
    sort(0, size);
  }

  /**
   * Sorts the entries in [{@code from}, {@code to}) by quicksort. The keys are distinct and hashing
   * has shuffled them, so the last entry is as good a pivot as a random one.
   */
  private void sort(int from, int to) {
    if (to - from > 1) {
      int below = from;
      for (int entry = from; entry < to - 1; entry++) {
        if (isBefore(entry, to - 1)) {
          swap(below++, entry);
        }
      }
      swap(below, to - 1);
      sort(from, below);
      sort(below + 1, to);
    }
  }

  private boolean isBefore(int first, int second) {
    int word = 0;
    while (word < words - 1 && word(first, word) == word(second, word)) {
      word++;
    }
    return Long.compareUnsigned(word(first, word), word(second, word)) < 0;
  }

  private void swap(int first, int second) {
    for (int word = 0; word < stride; word++) {
      long kept = entries[first * stride + word];
      entries[first * stride + word] = entries[second * stride + word];
      entries[second * stride + word] = kept;
    }
  }
}
