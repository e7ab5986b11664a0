package io.parikh.internal.search.batch;

import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * The distinct Parikh vectors of one length in a batch, found by the sum of their symbols' weights.
 * A vector is packed as by {@link CompiledQuery#packed}.
 *
 * <p>A window is within one substitution of a query just if both have the same vector once each has
 * lost a letter. So for one mismatch the table holds each query less each of its letters, and the
 * filter holds all its neighbours.
 */
final class QueryTable {

  final int length;

  /** A Bloom filter with two bits of one word for each sum. It dismisses most windows unprobed. */
  private final long[] filter;

  private final long[] weights;
  private final int[] slots;
  private final long[] sums;
  private final int[][] vectors;
  private int size;

  // The strandedQueries of a vector form a list, in the order of the batch.
  private final int[] firstLink;
  private final int[] nextLink;
  private final int[] strandedQueries;
  private int links;

  /**
   * A window that equals a query meets it through every letter, and must count once. So all of a
   * query's links but one name the letter that it lost, and ignore a window that lost the same.
   * Otherwise -1.
   */
  private final int[] ignored;

  /** For each vector, a bit for each symbol that its links ignore, modulo 64. */
  private final long[] ignoring;

  QueryTable(int length, List<VectorGroup.Request> requests, long[] weights, boolean mismatch) {
    this.length = length;
    this.weights = weights;
    int capacity =
        mismatch
            ? requests.stream().mapToInt(request -> request.vector().length).sum()
            : requests.size();
    filter =
        new long[1 << Math.max(6, Bits.width(capacity * (mismatch ? weights.length : 1L)) - 2)];
    slots = new int[2 << Bits.width(capacity)];
    sums = new long[capacity];
    vectors = new int[capacity][];
    firstLink = new int[capacity];
    nextLink = new int[capacity + 1];
    strandedQueries = new int[capacity + 1];
    ignored = new int[capacity + 1];
    ignoring = new long[mismatch ? capacity : 0];
    for (int i = requests.size() - 1; i >= 0; i--) {
      int[] vector = requests.get(i).vector();
      if (!mismatch) {
        admit(add(vector, requests.get(i).strandedQuery(), -1));
      }
      for (int lost = 0; mismatch && lost < vector.length; lost++) {
        long sum =
            add(
                without(vector, lost),
                requests.get(i).strandedQuery(),
                lost == 0 ? -1 : vector[lost] >>> 16);
        for (long weight : weights) {
          admit(sum + weight);
        }
      }
    }
  }

  private static int[] without(int[] vector, int entry) {
    if ((vector[entry] & 0xFFFF) > 0) {
      int[] less = vector.clone();
      less[entry]--;
      return less;
    }
    int[] less = Arrays.copyOf(vector, vector.length - 1);
    System.arraycopy(vector, entry + 1, less, entry, less.length - entry);
    return less;
  }

  private void admit(long sum) {
    filter[(int) (sum >>> 32) & (filter.length - 1)] |=
        (1L << (sum >>> 58)) | (1L << (sum >>> 52)) | (ignoring.length > 0 ? secondBits(sum) : 0);
  }

  private static long secondBits(long sum) {
    return (1L << (sum >>> 26)) | (1L << (sum >>> 20));
  }

  /** A window that passes costs far more with a mismatch, so then the filter has two more bits. */
  boolean confirms(long sum) {
    return (~filter[(int) (sum >>> 32) & (filter.length - 1)] & secondBits(sum)) == 0;
  }

  /** Adds an strandedQuery in front of those that the vector has, and returns its sum. */
  private long add(int[] vector, int strandedQuery, int ignoredLetter) {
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
    }
    strandedQueries[++links] = strandedQuery;
    nextLink[links] = firstLink[slots[slot] - 1];
    firstLink[slots[slot] - 1] = links;
    ignored[links] = ignoredLetter;
    if (ignoredLetter >= 0) {
      ignoring[slots[slot] - 1] |= 1L << ignoredLetter;
    }
    return sum;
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

  /** Whether some strandedQuery of a vector ignores a window that lost this symbol. */
  boolean isIgnored(int vector, int lost) {
    return (ignoring[vector] >>> lost & 1) != 0;
  }

  int size() {
    return size;
  }

  int[] vector(int number) {
    return vectors[number];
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

  /**
   * Passes on the strandedQueries of a vector, and forgets those that have reached the limit.
   *
   * @param lost the symbol that the window lost, or any other number that is not negative if none
   *     is ignored
   */
  void forEachQuery(int vector, int lost, QueryTotals totals, IntConsumer consumer) {
    int previous = 0;
    for (int link = firstLink[vector]; link != 0; link = nextLink[link]) {
      if (!totals.isFull(StrandedQueries.query(strandedQueries[link]))) {
        if (ignored[link] != lost) {
          consumer.accept(strandedQueries[link]);
        }
        previous = link;
      } else if (previous == 0) {
        firstLink[vector] = nextLink[link];
      } else {
        nextLink[previous] = nextLink[link];
      }
    }
  }
}
