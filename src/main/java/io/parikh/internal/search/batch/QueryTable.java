package io.parikh.internal.search.batch;

import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * A hash table of the distinct Parikh vectors that the queries of one length ask for, each with the
 * list of those queries. Every symbol has a 64-bit hash value, its weight, and the key of a vector
 * or a window is the sum of its symbols' weights. Vectors are packed as by {@link
 * CompiledQuery#packed}, and queries coded as by {@link StrandedQueries}.
 *
 * <p>A window is within one substitution of a query if and only if the two have the same vector
 * once each has lost one letter. So for one mismatch, the table holds each query less each of its
 * letters, and the Bloom filter holds all vectors within one substitution of a query.
 */
final class QueryTable {

  final int length;

  /**
   * A Bloom filter of the hashes of the Parikh vectors that match. Each hash sets two bits of one
   * word, or four if the queries allow a mismatch. It dismisses most windows without a look at the
   * hash table.
   */
  private final long[] filter;

  private final long[] weights;
  private final boolean mismatch;

  /**
   * The hash table of the distinct Parikh vectors, with linear probing. An entry is a vector's
   * index in {@link #vectors} plus 1, or 0 if it is empty.
   */
  private final int[] slots;

  /** The hash of each of the {@link #vectors}. */
  private final long[] sums;

  private final int[][] vectors;
  private int size;

  /**
   * For each Parikh vector, the first node, or link, of the linked list of the queries that ask for
   * it, in the order of the batch. Links count from 1, and 0 ends a list.
   */
  private final int[] firstLink;

  private final int[] nextLink;
  private final int[] strandedQueries;
  private int links;

  /**
   * For each entry in the vectors' lists of queries, a symbol or -1. The entry is skipped for a
   * window that was looked up with that symbol taken out. With one mismatch, a query is entered
   * once for each distinct letter that can be taken out of it. A window with the query's own counts
   * finds all those entries, so all but one are skipped.
   */
  private final int[] ignored;

  /**
   * For each Parikh vector, a mask with bit {@code s % 64} set if the symbol s is the {@link
   * #ignored} symbol of an entry in its list of queries.
   */
  private final long[] ignoring;

  /**
   * Builds the table of the Parikh vectors that {@code requests} ask for, all of {@code length}
   * symbols.
   *
   * @param weights the 64-bit hash value of each symbol
   * @param mismatch true if every query allows one substitution, and false if all are exact
   */
  QueryTable(int length, List<VectorGroup.Request> requests, long[] weights, boolean mismatch) {
    this.length = length;
    this.weights = weights;
    this.mismatch = mismatch;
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

  /**
   * Returns a copy of {@code vector}, which is encoded as by {@link CompiledQuery#packed}, with one
   * fewer of the symbol at index {@code entry}.
   */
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

  /** Adds {@code sum}, the hash of a Parikh vector, to the Bloom filter. */
  private void admit(long sum) {
    filter[(int) (sum >>> 32) & (filter.length - 1)] |=
        (1L << (sum >>> 58)) | (1L << (sum >>> 52)) | (mismatch ? secondBits(sum) : 0);
  }

  /**
   * Returns the third and fourth bit that the hash {@code sum} sets in its word of the Bloom
   * filter, if the queries allow a mismatch.
   */
  private static long secondBits(long sum) {
    return (1L << (sum >>> 26)) | (1L << (sum >>> 20));
  }

  /**
   * Returns whether the hash {@code sum} of a window has its third and fourth bit set in the Bloom
   * filter, where {@link #filter(long[], int, int[])} tests only the first two. Only a table for
   * queries with one mismatch sets those, since a false positive costs far more there.
   */
  boolean confirms(long sum) {
    return (~filter[(int) (sum >>> 32) & (filter.length - 1)] & secondBits(sum)) == 0;
  }

  /**
   * Adds the Parikh {@code vector} if it is new, puts {@code strandedQuery} at the front of its
   * list of queries, and returns the vector's hash. {@code ignoredLetter} is the new entry's value
   * in {@link #ignored}.
   */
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

  /**
   * Writes to {@code candidates} the starts in [0, {@code windows}) whose windows pass the Bloom
   * filter, and returns how many they are. {@code prefixes[i]} is the sum of the hash values of the
   * first i symbols.
   */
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

  /**
   * Returns whether some query of vector number {@code vector} may have to be skipped, to avoid a
   * duplicate, for a window that was looked up with the symbol {@code lost} taken out. If not, the
   * window counts for all of them.
   */
  boolean isIgnored(int vector, int lost) {
    return (ignoring[vector] >>> lost & 1) != 0;
  }

  /** Returns the number of distinct Parikh vectors in the table, which are numbered from 0. */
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

  /**
   * Returns the number of the first Parikh vector that has the hash {@code sum} and that {@code
   * check} accepts, or -1 if there is none.
   */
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
   * Gives {@code consumer} the {@link StrandedQueries} code of each query and strand that asks for
   * vector number {@code vector}. Queries that have reached their limit in {@code totals} are
   * removed from the list instead.
   *
   * @param lost the symbol that was taken out of the window to look it up; entries that have it in
   *     {@link #ignored} are skipped. To skip none, give a number that is neither negative nor a
   *     symbol.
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
