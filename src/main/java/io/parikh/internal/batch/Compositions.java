package io.parikh.internal.batch;

import io.parikh.internal.criteria.Criteria;
import io.parikh.internal.succinct.Bits;
import io.parikh.internal.task.QueryTotals;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * The distinct Parikh vectors of one length in a batch, found by the sum of their symbols' weights.
 * A vector is packed as one int for each symbol that it has: the symbol, and its count less one.
 */
public final class Compositions {
  /** The longest length whose counts can be packed. */
  public static final int MAX_LENGTH = 1 << 16;

  final int length;

  /** A Bloom filter with two bits of one word for each sum. It dismisses most windows unprobed. */
  private final long[] filter;

  private final long[] weights;
  private final int[] slots;
  private final long[] sums;
  private final int[][] vectors;
  private int size;

  // The askers of a vector form a list, in the order of the batch. An asker is 2 * query + strand.
  private final int[] firstLink;
  private final int[] nextLink;
  private final int[] askers;
  private int links;

  Compositions(int length, int capacity, long[] weights) {
    this.length = length;
    this.weights = weights;
    filter = new long[1 << Math.max(6, Bits.width(capacity) - 2)];
    slots = new int[2 << Bits.width(capacity)];
    sums = new long[capacity];
    vectors = new int[capacity][];
    firstLink = new int[capacity];
    nextLink = new int[capacity + 1];
    askers = new int[capacity + 1];
  }

  public static int[] pack(Criteria criteria) {
    int[] vector = new int[criteria.terms.length];
    int size = 0;
    for (Criteria.Term term : criteria.terms) {
      if (term.min() > 0) {
        vector[size++] = term.symbols()[0] << 16 | (int) (term.min() - 1);
      }
    }
    Arrays.sort(vector, 0, size);
    return size == vector.length ? vector : Arrays.copyOf(vector, size);
  }

  /** Adds an asker in front of those that the vector has. */
  void add(int[] vector, int asker) {
    long sum = 0;
    for (int entry : vector) {
      sum += weights[entry >>> 16] * ((entry & 0xFFFF) + 1);
    }
    int slot = firstSlot(sum);
    while (slots[slot] != 0
        && !(sums[slots[slot] - 1] == sum && Arrays.equals(vectors[slots[slot] - 1], vector))) {
      slot = nextSlot(slot);
    }
    if (slots[slot] == 0) {
      sums[size] = sum;
      vectors[size] = vector;
      slots[slot] = ++size;
      filter[(int) (sum >>> 32) & (filter.length - 1)] |=
          (1L << (sum >>> 58)) | (1L << (sum >>> 52));
    }
    askers[++links] = asker;
    nextLink[links] = firstLink[slots[slot] - 1];
    firstLink[slots[slot] - 1] = links;
  }

  /** Lists the windows that may have one of the vectors, given the prefix sums of a piece. */
  int filter(long[] prefixes, int windows, int[] candidates) {
    long[] words = filter;
    int gap = length;
    int passed = 0;
    for (int i = 0; i < windows; i++) {
      long sum = prefixes[i + gap] - prefixes[i];
      long word = words[(int) (sum >>> 32) & (words.length - 1)];
      if (((word >>> (sum >>> 58)) & (word >>> (sum >>> 52)) & 1) != 0) {
        candidates[passed++] = i;
      }
    }
    return passed;
  }

  int size() {
    return size;
  }

  private int firstSlot(long sum) {
    return (int) (Bits.mix(sum) & (slots.length - 1));
  }

  private int nextSlot(int slot) {
    return (slot + 1) & (slots.length - 1);
  }

  /** The first vector with this sum that a check confirms, or -1. */
  int find(long sum, Predicate<int[]> check) {
    for (int slot = firstSlot(sum); slots[slot] != 0; slot = nextSlot(slot)) {
      int vector = slots[slot] - 1;
      if (sums[vector] == sum && check.test(vectors[vector])) {
        return vector;
      }
    }
    return -1;
  }

  /** Passes on the askers of a vector, and forgets those that have reached the limit. */
  void forEachAsker(int vector, QueryTotals totals, IntConsumer consumer) {
    int previous = 0;
    for (int link = firstLink[vector]; link != 0; link = nextLink[link]) {
      if (!totals.isFull(askers[link] >>> 1)) {
        consumer.accept(askers[link]);
        previous = link;
      } else if (previous == 0) {
        firstLink[vector] = nextLink[link];
      } else {
        nextLink[previous] = nextLink[link];
      }
    }
  }
}
