package io.parikh.bench;

import io.parikh.model.Query;
import java.util.Arrays;
import java.util.Random;

/**
 * The baseline: one 64-bit sum of weights that slides over a heap array. Which way of writing the
 * loop is the fastest depends on the JVM and the processor, so the benchmark times them all.
 */
final class TunedWindow {
  enum Form {
    /** The weights in a local copy, and the hits in an int. */
    LOCAL,
    /** The weights in a static final array, and the hits in a long. */
    STATIC,
    /** The same over pieces of 8,192 symbols. */
    PIECES,
    /** The two halves of the text at once, so that two sums overlap in the processor. */
    HALVES
  }

  private static final int PIECE = 8192;
  private static final long[] WEIGHTS = new long[256];

  private final byte[] text;
  private final long[] weights = new long[256];
  private final int length;
  private final long low;
  private final long high;
  private long reached;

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

  long count(Form form) {
    System.arraycopy(weights, 0, WEIGHTS, 0, WEIGHTS.length);
    reached = sumBefore(length);
    long count = reached >= low && reached <= high ? 1 : 0;
    return count
        + switch (form) {
          case LOCAL ->
              low == high
                  ? localEqual(text, length, reached, low)
                  : localBetween(text, length, reached, low, high);
          case STATIC -> slide(length, text.length);
          case PIECES -> pieces();
          case HALVES -> halves();
        };
  }

  private long sumBefore(int end) {
    long sum = 0;
    for (int i = end - length; i < end; i++) {
      sum += WEIGHTS[text[i] & 0xFF];
    }
    return sum;
  }

  private long pieces() {
    long count = 0;
    for (int from = length; from < text.length; from += PIECE) {
      count += slide(from, Math.min(text.length, from + PIECE));
    }
    return count;
  }

  private long halves() {
    int half = (text.length - length) / 2;
    long count = twoSlides(text, length, half, reached, sumBefore(length + half), low, high - low);
    reached = sumBefore(length + 2 * half);
    return count + slide(length + 2 * half, text.length);
  }

  private long slide(int from, int to) {
    return low == high
        ? slideEqual(text, length, from, to, low)
        : slideBetween(text, length, from, to, low, high);
  }

  private long slideEqual(byte[] symbols, int gap, int from, int to, long wanted) {
    long sum = reached;
    long count = 0;
    for (int i = from; i < to; i++) {
      sum += WEIGHTS[symbols[i] & 0xFF] - WEIGHTS[symbols[i - gap] & 0xFF];
      if (sum == wanted) {
        count++;
      }
    }
    reached = sum;
    return count;
  }

  private long slideBetween(byte[] symbols, int gap, int from, int to, long least, long most) {
    long sum = reached;
    long count = 0;
    for (int i = from; i < to; i++) {
      sum += WEIGHTS[symbols[i] & 0xFF] - WEIGHTS[symbols[i - gap] & 0xFF];
      if (sum >= least && sum <= most) {
        count++;
      }
    }
    reached = sum;
    return count;
  }

  /** A sum is in range if its distance from the least, taken as unsigned, is at most the span. */
  private static long twoSlides(
      byte[] text, int length, int half, long first, long second, long least, long span) {
    long one = first - least + Long.MIN_VALUE;
    long other = second - least + Long.MIN_VALUE;
    long most = span + Long.MIN_VALUE;
    long count = 0;
    for (int i = 0; i < half; i++) {
      one += WEIGHTS[text[i + length] & 0xFF] - WEIGHTS[text[i] & 0xFF];
      other += WEIGHTS[text[i + half + length] & 0xFF] - WEIGHTS[text[i + half] & 0xFF];
      if (one <= most) {
        count++;
      }
      if (other <= most) {
        count++;
      }
    }
    return count;
  }

  /** Knowing the number of weights from the copy, the JIT drops their range checks. */
  private static int localEqual(byte[] text, int length, long first, long wanted) {
    long[] weights = Arrays.copyOf(WEIGHTS, 256);
    long sum = first;
    int count = 0;
    for (int i = length; i < text.length; i++) {
      sum += weights[text[i] & 0xFF] - weights[text[i - length] & 0xFF];
      if (sum == wanted) {
        count++;
      }
    }
    return count;
  }

  private static int localBetween(byte[] text, int length, long first, long low, long high) {
    long[] weights = Arrays.copyOf(WEIGHTS, 256);
    long sum = first;
    int count = 0;
    for (int i = length; i < text.length; i++) {
      sum += weights[text[i] & 0xFF] - weights[text[i - length] & 0xFF];
      if (sum >= low && sum <= high) {
        count++;
      }
    }
    return count;
  }
}
