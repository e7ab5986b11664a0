package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;

/**
 * A stored string of bits that answers <i>rank</i> (how many ones precede a position) in constant
 * time and <i>select</i> (where the k-th one or zero is) in nearly constant time. It takes 1.27
 * bits of space for each bit.
 *
 * <p>Each block of 512 bits is preceded by two words of counts, as in Vigna's rank9, so a rank
 * touches one or two cache lines. After the blocks come <i>samples</i>: the positions of every
 * 4,096th one and of every 4,096th zero. See "Bit vectors" in format-spec.md.
 */
public final class BitVector {
  /**
   * The 64-bit words that store a block of 512 bits: the number of ones before the block, a word of
   * counts within it, and eight words of bits.
   */
  private static final int BLOCK_WORDS = 10;

  /**
   * If a prefix lacks at most this many ones or zeros, {@link #firstFit} looks for them in the next
   * few words before it resorts to a select.
   */
  private static final int NEAR = 128;

  private static final int SAMPLE_SHIFT = 12;
  private static final long SAMPLE_MASK = (1 << SAMPLE_SHIFT) - 1;

  /**
   * The second word of each 512-bit block has seven 9-bit fields, which count the ones in the
   * block's first 1 to 7 words of bits. This constant has the value 1 in each field.
   */
  private static final long FIELD_ONES = 0x0040201008040201L;

  /**
   * Has the top bit set in each of the seven 9-bit fields that a word of counts is divided into.
   */
  private static final long FIELD_SIGNS = FIELD_ONES << 8;

  /**
   * Holds 64, 128, ..., 448 in seven 9-bit fields: the number of bits in the first 1 to 7 words of
   * a block. Subtracting the block's packed counts of ones from it gives its counts of zeros.
   */
  private static final long FIELD_BITS =
      64L | 128L << 9 | 192L << 18 | 256L << 27 | 320L << 36 | 384L << 45 | 448L << 54;

  private final Slice data;
  private final long length;

  /** The index in {@code data} of the list of the positions of every 4,096th one. */
  private final long oneSamples;

  /**
   * Creates a reader of the vector of {@code length} bits that is stored at the start of {@code
   * slice}. It reads nothing yet, so opening an index does not load these pages from the disk.
   */
  public BitVector(Slice slice, long length) {
    data = slice.slice(0, words(length));
    this.length = length;
    oneSamples = blocks(length) * BLOCK_WORDS + 1;
  }

  /**
   * Returns the number of 64-bit words in which a vector of {@code length} bits is stored,
   * including the tables for rank and select.
   */
  public static long words(long length) {
    return blocks(length) * BLOCK_WORDS + (length >>> SAMPLE_SHIFT) + 5;
  }

  private static long blocks(long length) {
    return (length >>> 9) + 1;
  }

  /**
   * Returns the number of words that store the position of every 4,096th of {@code count} ones or
   * zeros, followed by the vector's length.
   */
  private static long samples(long count) {
    return (count >>> SAMPLE_SHIFT) + 2;
  }

  /**
   * Returns the index, within a stored vector, of the 64-bit word that holds bit number {@code
   * bit}, allowing for the two words of counts before each block of 512 bits.
   */
  static long wordOf(long bit) {
    return (bit >>> 9) * BLOCK_WORDS + 2 + (bit >>> 6 & 7);
  }

  /**
   * Completes the vector of {@code length} bits in {@code slice}, whose bits a {@link BitWriter}
   * has set and flushed, by writing the counts that rank and select need. Returns a reader of it.
   */
  public static BitVector seal(Slice slice, long length) {
    long ones = 0;
    for (long block = 0; block < blocks(length); block++) {
      long base = block * BLOCK_WORDS;
      long fields = 0;
      long inBlock = 0;
      for (int word = 0; word < 8; word++) {
        fields |= word == 0 ? 0 : inBlock << (9 * (word - 1));
        inBlock += Long.bitCount(slice.get(base + 2 + word));
      }
      slice.set(base, ones);
      slice.set(base + 1, fields);
      ones += inBlock;
    }
    slice.set(blocks(length) * BLOCK_WORDS, ones);
    BitVector vector = new BitVector(slice, length);
    vector.writeSamples(vector.oneSamples, ones, 0);
    vector.writeSamples(vector.zeroSamples(), length - ones, -1);
    return vector;
  }

  /**
   * Writes, from word number {@code at} on, the position of every 4,096th one (if {@code flip} is
   * 0) or zero (if it is -1). The vector has {@code count} such bits.
   */
  private void writeSamples(long at, long count, long flip) {
    long block = 0;
    for (long sample = 0; sample < samples(count); sample++) {
      long rank = sample << SAMPLE_SHIFT;
      while (block + 1 < blocks(length) && before(block + 1, flip) <= rank) {
        block++;
      }
      data.set(
          at + sample,
          rank < count ? selectInBlock(block, rank - before(block, flip), flip) : length);
    }
  }

  /** Returns the index in {@code data} of the list of the positions of every 4,096th zero. */
  private long zeroSamples() {
    return oneSamples
        + samples(data.get(oneSamples - 1, 0, length, "the number of ones in a bit vector"));
  }

  /**
   * Returns the 64 bits of the vector that start at {@code position}, with the first lowest. Bits
   * past the end read as 0.
   */
  public long bitsFrom(long position) {
    long next = (position | 63) + 1;
    long low = position < length ? data.get(wordOf(position)) >>> position : 0;
    return next < length ? low | data.get(wordOf(next)) << 1 << ~position : low;
  }

  /**
   * Returns the number of ones in [0, {@code position}). {@code position} may be anything from 0 to
   * the vector's length, inclusive.
   */
  public long rank(long position) {
    long base = (position >>> 9) * BLOCK_WORDS;
    int word = (int) (position >>> 6) & 7;
    return data.get(base)
        + field(data.get(base + 1), word)
        + Long.bitCount(data.get(base + 2 + word) & ((1L << position) - 1));
  }

  /**
   * Returns the number of ones in a block's first {@code word} words of bits (0 to 7), from the
   * block's packed counts {@code fields}. Word 0 has no field: its shift leaves only bit 63, which
   * is always 0.
   */
  private static long field(long fields, int word) {
    return fields >>> (9 * ((word - 1) & 7)) & 0x1FF;
  }

  /**
   * Returns the position of the one that has {@code rank} ones before it, so 0 finds the first. The
   * vector must have more than {@code rank} ones.
   */
  public long selectOne(long rank) {
    return select(oneSamples, rank, 0);
  }

  /**
   * Returns the position of the zero that has {@code rank} zeros before it, so 0 finds the first.
   * The vector must have more than {@code rank} zeros.
   */
  public long selectZero(long rank) {
    return select(zeroSamples(), rank, -1);
  }

  /**
   * Returns the length of the shortest prefix of the vector that has at least {@code zeros} zeros
   * and at least {@code ones} ones. The whole vector must have that many.
   *
   * <p>The prefix of length {@code zeros + ones} can be short of only one kind of bit, and the
   * missing bits are usually found in the next few words.
   */
  public long firstFit(long zeros, long ones) {
    long position = zeros + ones;
    long surplus = rank(position) - ones;
    if (surplus == 0) {
      return position;
    }
    long flip = -surplus >> 63;
    long lacking = Math.abs(surplus);
    if (lacking <= NEAR) {
      long word = (data.get(wordOf(position)) ^ flip) & (-1L << position);
      for (long base = position & -64;
          base < position + 4 * NEAR;
          word = data.get(wordOf(base)) ^ flip) {
        if (lacking <= Long.bitCount(word)) {
          return base + Bits.select(word, (int) lacking - 1) + 1;
        }
        lacking -= Long.bitCount(word);
        base += 64;
      }
    }
    return 1 + (flip == 0 ? selectOne(ones - 1) : selectZero(zeros - 1));
  }

  /**
   * Returns the position of the one (if {@code flip} is 0) or zero (if it is -1) that has {@code
   * rank} such bits before it. It guesses the block by interpolating between two sampled positions,
   * and bisects if the guess and its neighbours are wrong.
   *
   * @param samples the index of the first word of the sampled positions for that kind of bit
   */
  private long select(long samples, long rank, long flip) {
    long first = data.get(samples + (rank >>> SAMPLE_SHIFT));
    long last = data.get(samples + (rank >>> SAMPLE_SHIFT) + 1);
    long low = first >>> 9;
    long high = last >>> 9;
    long block = (first + (((last - first) * (rank & SAMPLE_MASK)) >>> SAMPLE_SHIFT)) >>> 9;
    for (int probes = 0; low < high; probes++) {
      if (before(block, flip) > rank) {
        high = block - 1;
        block = probes < 2 ? high : (low + high) >>> 1;
      } else if (block < high && before(block + 1, flip) <= rank) {
        low = block + 1;
        block = probes < 2 ? low : (low + high) >>> 1;
      } else {
        break;
      }
    }
    return selectInBlock(block, rank - before(block, flip), flip);
  }

  /**
   * Returns the number of ones (if {@code flip} is 0) or zeros (if it is -1) in the first {@code
   * block} blocks of 512 bits.
   */
  private long before(long block, long flip) {
    return (block << 9 & flip) + (data.get(block * BLOCK_WORDS) ^ flip) - flip;
  }

  /**
   * Returns the position in the vector of the one (if {@code flip} is 0) or zero (if it is -1) that
   * has {@code rank} such bits before it within the 512-bit block number {@code block}.
   */
  private long selectInBlock(long block, long rank, long flip) {
    long base = block * BLOCK_WORDS;
    long fields = (FIELD_BITS & flip) + (data.get(base + 1) ^ flip) - flip;
    int word = fieldsUpTo(fields, rank);
    return (block << 9)
        + (word << 6)
        + Bits.select(data.get(base + 2 + word) ^ flip, (int) (rank - field(fields, word)));
  }

  /**
   * Returns how many of the seven 9-bit counts packed in {@code fields} are at most {@code value},
   * which is below 512.
   */
  private static int fieldsUpTo(long fields, long value) {
    long spread = value * FIELD_ONES;
    long lowBitsAtMost = (spread | FIELD_SIGNS) - (fields & ~FIELD_SIGNS);
    return Long.bitCount(((lowBitsAtMost | (fields ^ spread)) ^ (fields & ~spread)) & FIELD_SIGNS);
  }
}
