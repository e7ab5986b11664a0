package io.parikh.bench;

import io.parikh.model.Query;
import java.util.Arrays;
import java.util.Random;

/** The baseline: one 64-bit sum of weights that slides over a heap array. */
final class TunedWindow {
  private final byte[] text;
  private final long[] weights = new long[256];
  private final int length;
  private final long low;
  private final long high;

  /** Random weights for an exact query, and weights of 0 and 1 for a range of one group. */
  TunedWindow(HeapText heap, Query query) {
    text = heap.symbols();
    length = (int) query.length();
    if (query.isExact()) {
      Random random = new Random(2);
      Arrays.setAll(weights, symbol -> random.nextLong());
      low =
          query.terms().stream()
              .mapToLong(term -> term.min() * weights[heap.letters().indexOf(term.letters())])
              .sum();
      high = low;
    } else {
      Query.Term term = query.terms().get(0);
      term.letters().chars().forEach(letter -> weights[heap.letters().indexOf(letter)] = 1);
      low = term.min();
      high = term.max();
    }
  }

  long count() {
    long sum = 0;
    for (int i = 0; i < length; i++) {
      sum += weights[text[i] & 0xFF];
    }
    return low == high
        ? countEqual(text, weights, length, sum, low)
        : countBetween(text, weights, length, sum, low, high);
  }

  /** Each loop copies the weights: knowing their number, the JIT drops the range checks. */
  private static int countEqual(byte[] text, long[] table, int length, long first, long wanted) {
    long[] weights = Arrays.copyOf(table, 256);
    long sum = first;
    int count = sum == wanted ? 1 : 0;
    for (int i = length; i < text.length; i++) {
      sum += weights[text[i] & 0xFF] - weights[text[i - length] & 0xFF];
      if (sum == wanted) {
        count++;
      }
    }
    return count;
  }

  private static int countBetween(
      byte[] text, long[] table, int length, long first, long low, long high) {
    long[] weights = Arrays.copyOf(table, 256);
    long sum = first;
    int count = sum >= low && sum <= high ? 1 : 0;
    for (int i = length; i < text.length; i++) {
      sum += weights[text[i] & 0xFF] - weights[text[i - length] & 0xFF];
      if (sum >= low && sum <= high) {
        count++;
      }
    }
    return count;
  }
}
