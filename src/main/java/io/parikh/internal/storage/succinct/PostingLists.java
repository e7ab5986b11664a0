package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each of many keys, an increasing list of positions, in about {@code 3 + log2(keys)} bits a
 * position. Finding a list reads two places in memory.
 *
 * <p>The high bits of a key choose a bucket, and its low bits are a tag. A directory gives the
 * number of entries before each bucket. A bucket is one Elias-Fano sequence of the values {@code
 * tag * universe + position}: first the high parts in unary, then the low parts at a fixed width.
 * All buckets use the same width, so the directory also gives the place of each.
 */
public final class PostingLists {
  /** The sizes of all parts, which follow from four numbers. */
  public static final class Shape {
    public final long keys;
    public final int tagBits;
    public final long universe;
    public final long size;
    final long buckets;
    final int countBits;
    final int lowBits;

    /** The high parts that a bucket's values can have. The unary code has a zero after each. */
    final long highs;

    /**
     * Works out the sizes.
     *
     * @param universe the number above every position
     * @param size the number of entries in all lists, at most the universe
     */
    public Shape(long keys, int tagBits, long universe, long size) {
      assert size <= universe && Bits.width(universe) + tagBits <= 63;
      this.keys = keys;
      this.tagBits = tagBits;
      this.universe = universe;
      this.size = size;
      buckets = ((keys - 1) >>> tagBits) + 1;
      countBits = Bits.width(size);
      long largest = (universe << tagBits) - 1;
      lowBits =
          Math.min(
              Bits.width(largest), Bits.width(keys) + Bits.width(universe / Math.max(1, size)) - 2);
      highs = (largest >>> lowBits) + 1;
    }

    long directoryWords() {
      return (buckets + 1) * countBits / 64 + 2;
    }

    /** The first bit of a bucket, given the entries before it. */
    long startOf(long bucket, long before) {
      return before * (lowBits + 1) + bucket * highs;
    }

    public long words() {
      return directoryWords() + startOf(buckets, size) / 64 + 2;
    }
  }

  private final Shape shape;
  private final Slice directory;
  private final Slice data;
  private final long lowMask;

  public PostingLists(Slice slice, Shape shape) {
    this.shape = shape;
    directory = slice.slice(0, shape.directoryWords());
    data = slice.slice(directory.words(), shape.words() - directory.words());
    lowMask = Bits.lowest(shape.lowBits);
  }

  /**
   * Finds the buckets of many keys, and brings them into the cache. Java has no prefetch
   * instruction, so words are read ahead in loops short enough for their cache misses to overlap.
   *
   * @param bounds gets two numbers for each key: the entries before its bucket, and up to its end
   * @return a sum of those words, which the caller must keep so that the reads are not dropped
   */
  public long locate(long[] keys, long[] bounds) {
    int count = keys.length;
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += directory.get(((keys[i] >>> shape.tagBits) * shape.countBits) >>> 6);
    }
    long[] words = new long[2 * count];
    for (int i = 0; i < count; i++) {
      long bucket = keys[i] >>> shape.tagBits;
      long before = entriesBefore(bucket);
      long entries = entriesBefore(bucket + 1) - before;
      long start = shape.startOf(bucket, before);
      bounds[2 * i] = before;
      bounds[2 * i + 1] = before + entries;
      words[2 * i] = start >>> 6;
      // The low parts of a tag most likely lie this far into the bucket.
      words[2 * i + 1] =
          (start
                  + shape.highs
                  + entries
                  + ((entries * tagOf(keys[i])) >>> shape.tagBits) * shape.lowBits)
              >>> 6;
    }
    for (long word : words) {
      sum += data.get(word);
    }
    return sum;
  }

  private long entriesBefore(long bucket) {
    return directory.bitsFrom(bucket * shape.countBits) & ((1L << shape.countBits) - 1);
  }

  private long tagOf(long key) {
    return key & ((1L << shape.tagBits) - 1);
  }

  /** Returns a cursor on the first position of a key's list, or null if that is empty. */
  public @Nullable Cursor open(long key, long before, long after) {
    if (before > after || after > shape.size) {
      throw directory.damaged("a bucket's counts are out of order");
    }
    long count = after - before;
    long uppers = shape.startOf(key >>> shape.tagBits, before);
    long lows = uppers + shape.highs + count;
    long least = tagOf(key) * shape.universe;
    long high = least >>> shape.lowBits;
    long run = afterZeros(uppers, high);
    long span = ((least + shape.universe - 1) >>> shape.lowBits) - high + 1;
    if (span < 64 && (data.bitsFrom(run) & ((1L << span) - 1)) == 0) {
      return null;
    }
    long first = rank(run, run - uppers - high, lows, least & lowMask);
    if (first >= count) {
      return null;
    }
    long bit = nextOne(uppers + high + first);
    long position = ((bit - uppers - first) << shape.lowBits | low(lows, first)) - least;
    if (position >= shape.universe) {
      return null;
    }
    long end = count;
    if (tagOf(key + 1) != 0) {
      long limit = least + shape.universe;
      long lastRun = afterZeros(run, (limit >>> shape.lowBits) - high);
      end =
          Math.min(
              count,
              rank(lastRun, lastRun - uppers - (limit >>> shape.lowBits), lows, limit & lowMask));
    }
    if (position < 0 || end <= first) {
      throw data.damaged("a list is out of order");
    }
    return new Cursor(uppers, lows, least, first, end, bit, position);
  }

  /** The bit that follows a number of zeros. */
  private long afterZeros(long from, long zeros) {
    long left = zeros;
    for (long bit = from; left > 0; bit += 64) {
      long word = ~data.bitsFrom(bit);
      if (left <= Long.bitCount(word)) {
        return bit + Bits.select(word, (int) left - 1) + 1;
      }
      left -= Long.bitCount(word);
    }
    return from;
  }

  private long nextOne(long from) {
    long bit = from;
    long word = data.bitsFrom(bit);
    while (word == 0) {
      bit += 64;
      word = data.bitsFrom(bit);
    }
    return bit + Long.numberOfTrailingZeros(word);
  }

  private long low(long lows, long index) {
    return data.bitsFrom(lows + index * shape.lowBits) & lowMask;
  }

  /**
   * Among the entries that share a high part, finds the first whose low part is at least a value.
   *
   * @param run the bit at which their ones start
   * @param index the place of the first of them in the bucket
   */
  private long rank(long run, long index, long lows, long value) {
    long from = index;
    long word = ~data.bitsFrom(run);
    long to = index + (word != 0 ? Long.numberOfTrailingZeros(word) : afterZeros(run, 1) - 1 - run);
    while (from < to) {
      long middle = (from + to) >>> 1;
      if (low(lows, middle) < value) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  /** Walks one list. */
  public final class Cursor {
    /** The position after the last one. It leaves room to multiply. */
    public static final long END = Long.MAX_VALUE >>> 8;

    private final long uppers;
    private final long lows;
    private final long least;
    private final long end;
    private long index;
    private long bit;
    private long position;

    private Cursor(
        long uppers, long lows, long least, long index, long end, long bit, long position) {
      this.uppers = uppers;
      this.lows = lows;
      this.least = least;
      this.index = index;
      this.end = end;
      this.bit = bit;
      this.position = position;
    }

    public long position() {
      return position;
    }

    /** The number of positions from the current one on. */
    public long remaining() {
      return end - index;
    }

    public void advance() {
      if (++index >= end) {
        position = END;
        return;
      }
      bit = nextOne(bit + 1);
      long next = ((bit - uppers - index) << shape.lowBits | low(lows, index)) - least;
      if (next <= position || next >= shape.universe) {
        throw data.damaged("a list is out of order");
      }
      position = next;
    }
  }

  /**
   * Fills the lists for one range of keys after another. It sees the entries of a range twice: once
   * to count them, and once to put each straight into its place. So no list is ever held on the
   * heap.
   */
  public static final class Writer {
    private final PostingLists lists;
    private final Shape shape;

    /** For each key of the range: its count, and then the index of its next entry among all. */
    private final long[] next;

    /** The entries before each bucket of the range, and before the one after them. */
    private final long[] before;

    private long firstBucket;
    private long total;

    /** Writes into zeros, in ranges of {@code 2^rangeBits} keys. */
    public Writer(Slice slice, Shape shape, int rangeBits) {
      assert rangeBits >= shape.tagBits;
      lists = new PostingLists(slice, shape);
      this.shape = shape;
      before = new long[(int) Math.min(shape.buckets, 1L << (rangeBits - shape.tagBits)) + 1];
      next = new long[(before.length - 1) << shape.tagBits];
    }

    /** Counts an entry. Here and in {@link #place} a key is counted from the start of the range. */
    public void count(int key) {
      next[key]++;
    }

    /** Ends the counting of a range, and writes its part of the directory. */
    public void layOut() {
      long sum = total;
      before[0] = sum;
      for (int bucket = 1; bucket < before.length; bucket++) {
        for (int key = (bucket - 1) << shape.tagBits, end = bucket << shape.tagBits;
            key < end;
            key++) {
          long count = next[key];
          next[key] = sum;
          sum += count;
        }
        before[bucket] = sum;
        or(lists.directory, (firstBucket + bucket) * shape.countBits, sum);
      }
      total = sum;
    }

    /** Writes an entry. The positions of one key must come in increasing order. */
    public void place(int key, long position) {
      int bucket = key >>> shape.tagBits;
      long index = next[key]++ - before[bucket];
      long value = lists.tagOf(key) * shape.universe + position;
      long uppers = shape.startOf(firstBucket + bucket, before[bucket]);
      long bit = uppers + (value >>> shape.lowBits) + index;
      lists.data.or(bit >>> 6, 1L << bit);
      or(
          lists.data,
          uppers + shape.highs + before[bucket + 1] - before[bucket] + index * shape.lowBits,
          value & lists.lowMask);
    }

    public void nextRange() {
      firstBucket += before.length - 1;
      Arrays.fill(next, 0);
    }

    private static void or(Slice slice, long bit, long value) {
      slice.or(bit >>> 6, value << bit);
      slice.or((bit >>> 6) + 1, value >>> 1 >>> ~bit);
    }
  }
}
