package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A compressed, stored map from each of many integer keys to an increasing list of positions, in
 * about {@code 3 + log2(keys)} bits for each position. Finding a key's list reads two places in
 * memory. See {@code LOOK} in format-spec.md.
 *
 * <p>A key's high bits choose a <i>bucket</i>, and its low bits are its <i>tag</i>. An <i>entry</i>
 * is one position of one key, and has the value {@code tag * universe + position}, where {@code
 * universe} exceeds every position. A bucket holds its values in increasing order, in Elias-Fano
 * form: first their high parts in unary, then their low parts at a fixed width. A directory gives
 * the number of entries before each bucket, from which the bucket's place follows.
 */
public final class PostingLists {
  /**
   * The dimensions of one {@link PostingLists}: the number of buckets, the widths of its fields and
   * its size in words. Reader and writer both compute them from the constructor's four arguments.
   */
  public static final class Shape {
    public final long keys;
    public final int tagBits;
    public final long universe;
    public final long size;
    final long buckets;

    /**
     * The width in bits of each number in the directory, which gives for each bucket of keys the
     * number of positions in all earlier buckets.
     */
    final int countBits;

    /**
     * The number of low bits of each stored value, {@code tag * universe + position}, that are
     * stored as they are. The remaining high part is stored in unary.
     */
    final int lowBits;

    /**
     * The number of different high parts that a value can have. For each of them in turn, a bucket
     * stores a one for every value with that high part, and then a zero.
     */
    final long highs;

    /**
     * Computes the dimensions of the lists for the keys 0 to {@code keys - 1}.
     *
     * @param tagBits the number of low bits of a key that tell it from the others in its bucket
     * @param universe every position is less than this
     * @param size the number of positions in all lists together, at most {@code universe}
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

    /**
     * Returns the bit offset, from the end of the directory, at which the bucket of keys number
     * {@code bucket} starts, given that the earlier buckets hold {@code before} positions.
     */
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
   * Finds where the lists of all {@code keys} are stored, in preparation for {@link #open}, and
   * loads those places into the processor's cache. Java has no prefetch instruction, so it reads a
   * few words of each, in loops short enough for the cache misses to overlap.
   *
   * @param bounds receives, at {@code 2 * i} and {@code 2 * i + 1}, the arguments {@code before}
   *     and {@code after} with which to open {@code keys[i]}
   * @return a meaningless sum of the words read, which the caller must store so that the JIT does
   *     not remove the reads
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
      // Guess the word that holds the low bits of this key's positions, as if all keys of the
      // bucket had equally long lists.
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

  /** Returns the number of positions in the lists of all buckets before number {@code bucket}. */
  private long entriesBefore(long bucket) {
    return directory.bitsFrom(bucket * shape.countBits) & ((1L << shape.countBits) - 1);
  }

  private long tagOf(long key) {
    return key & ((1L << shape.tagBits) - 1);
  }

  /**
   * Returns a cursor at the first position in the list of {@code key}, or null if the list is
   * empty.
   *
   * @param before the number of entries in all buckets before the key's, from {@link #locate}
   * @param after that number plus the entries of the key's own bucket, from {@link #locate}
   */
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

  /**
   * Returns the bit offset just after the {@code zeros}-th zero bit at or after the offset {@code
   * from} in the buckets' data, or {@code from} itself if {@code zeros} is 0.
   */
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

  /**
   * Returns the offset of the first set bit at or after the offset {@code from} in the buckets'
   * data.
   */
  private long nextOne(long from) {
    long bit = from;
    long word = data.bitsFrom(bit);
    while (word == 0) {
      bit += 64;
      word = data.bitsFrom(bit);
    }
    return bit + Long.numberOfTrailingZeros(word);
  }

  /**
   * Returns the low part of entry number {@code index} of the bucket whose low parts start at the
   * bit offset {@code lows}.
   */
  private long low(long lows, long index) {
    return data.bitsFrom(lows + index * shape.lowBits) & lowMask;
  }

  /**
   * Searches the entries of a bucket that share one high part, and returns the index in the bucket
   * of the first whose low part is at least {@code value}. If there is none, returns the index
   * after the last of them.
   *
   * @param run the bit offset of their run of ones in the unary code
   * @param index the index in the bucket of the first of them
   * @param lows the bit offset at which the bucket's low parts start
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

  /** Iterates over the positions in one key's list, in increasing order. */
  public final class Cursor {
    /**
     * What {@link #position} returns once the list is exhausted. It is greater than any real
     * position, yet can be multiplied by up to 256 without overflow.
     */
    public static final long END = Long.MAX_VALUE >>> 8;

    /**
     * The bit offset in {@code data} of the unary high parts of the values in this list's bucket.
     * {@code lows} is that of their low parts.
     */
    private final long uppers;

    private final long lows;

    /**
     * The value that position 0 would have under this key, which is subtracted from each stored
     * value to give its position.
     */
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

    /** Returns the number of positions left in the list, including the current one. */
    public long remaining() {
      return end - index;
    }

    /** Moves to the next position of the list, or to {@link #END} after the last. */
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
   * Writes the lists for one range of consecutive keys after another, without holding any list on
   * the heap. For each range, call {@link #count} for every entry, then {@link #layOut}, then
   * {@link #place} for the same entries, and then {@link #nextRange}.
   */
  public static final class Writer {
    private final PostingLists lists;
    private final Shape shape;

    /**
     * One number for each key of the current range. Before {@link #layOut} it counts the key's
     * entries. Afterwards it is the index, among the entries of all keys, that the key's next entry
     * will get.
     */
    private final long[] next;

    /**
     * Element i is the number of entries in all buckets before the i-th bucket of the current
     * range. One last element includes the whole range.
     */
    private final long[] before;

    private long firstBucket;
    private long total;

    /**
     * Creates a writer that fills {@code slice}, which must be all zeros, and handles {@code
     * 2^rangeBits} consecutive keys at a time.
     */
    public Writer(Slice slice, Shape shape, int rangeBits) {
      assert rangeBits >= shape.tagBits;
      lists = new PostingLists(slice, shape);
      this.shape = shape;
      before = new long[(int) Math.min(shape.buckets, 1L << (rangeBits - shape.tagBits)) + 1];
      next = new long[(before.length - 1) << shape.tagBits];
    }

    /**
     * Notes that the list of {@code key} will get one more position. {@code key} is relative to the
     * first key of the current range.
     */
    public void count(int key) {
      next[key]++;
    }

    /**
     * Works out where the list of each key of the current range will start, from the lengths that
     * {@link #count} added up, and writes that range's part of the directory. Call it between the
     * last {@link #count} and the first {@link #place}.
     */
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

    /**
     * Appends {@code position} to the list of {@code key}, which is relative to the first key of
     * the current range. The positions of one key must come in increasing order.
     */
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

    /** ORs {@code value} into {@code slice}, with its lowest bit at bit number {@code bit}. */
    private static void or(Slice slice, long bit, long value) {
      slice.or(bit >>> 6, value << bit);
      slice.or((bit >>> 6) + 1, value >>> 1 >>> ~bit);
    }
  }
}
