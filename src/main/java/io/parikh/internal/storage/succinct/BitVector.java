package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;

/**
 * A bit vector with constant-time rank and near-constant-time select, in 1.27 bits a bit.
 *
 * <p>Each block of 512 bits follows its two counter words, as in Vigna's rank9, so a rank touches
 * one or two cache lines. After the blocks come the positions of every 4,096th one and zero.
 */
public final class BitVector {
  private static final int BLOCK_WORDS = 10;
  private static final int NEAR = 128;
  private static final int SAMPLE_SHIFT = 12;
  private static final long SAMPLE_MASK = (1 << SAMPLE_SHIFT) - 1;

  // Seven 9-bit fields hold the ones in the first 1 to 7 words of a block.
  private static final long FIELD_ONES = 0x0040201008040201L;
  private static final long FIELD_SIGNS = FIELD_ONES << 8;
  private static final long FIELD_BITS =
      64L | 128L << 9 | 192L << 18 | 256L << 27 | 320L << 36 | 384L << 45 | 448L << 54;

  private final Slice data;
  private final long length;

  private final long oneSamples;

  /**
   * Takes a vector from the start of a slice. It reads nothing yet, so a cold file stays on disk.
   */
  public BitVector(Slice slice, long length) {
    data = slice.slice(0, words(length));
    this.length = length;
    oneSamples = blocks(length) * BLOCK_WORDS + 1;
  }

  /** The space that a vector of this many bits takes. */
  public static long words(long length) {
    return blocks(length) * BLOCK_WORDS + (length >>> SAMPLE_SHIFT) + 5;
  }

  private static long blocks(long length) {
    return (length >>> 9) + 1;
  }

  private static long samples(long count) {
    return (count >>> SAMPLE_SHIFT) + 2;
  }

  /** Where in its slice a vector keeps the word with this bit. */
  static long wordOf(long bit) {
    return (bit >>> 9) * BLOCK_WORDS + 2 + (bit >>> 6 & 7);
  }

  /** Adds the directories to bits that a {@link BitWriter} has set. */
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

  private long zeroSamples() {
    return oneSamples
        + samples(data.get(oneSamples - 1, 0, length, "the number of ones in a bit vector"));
  }

  /** The 64 bits from this position on. Those past the end are zero. */
  public long bitsFrom(long position) {
    long next = (position | 63) + 1;
    long low = position < length ? data.get(wordOf(position)) >>> position : 0;
    return next < length ? low | data.get(wordOf(next)) << 1 << ~position : low;
  }

  /** The number of ones before a position, for positions from 0 to the length. */
  public long rank(long position) {
    long base = (position >>> 9) * BLOCK_WORDS;
    int word = (int) (position >>> 6) & 7;
    return data.get(base)
        + field(data.get(base + 1), word)
        + Long.bitCount(data.get(base + 2 + word) & ((1L << position) - 1));
  }

  /** The count before a word of a block. For word 0 the shift leaves the top bit, which is zero. */
  private static long field(long fields, int word) {
    return fields >>> (9 * ((word - 1) & 7)) & 0x1FF;
  }

  /** The position p of a one for which {@code rank(p) == rank}. */
  public long selectOne(long rank) {
    return select(oneSamples, rank, 0);
  }

  /** The position p of a zero for which {@code p - rank(p) == rank}. */
  public long selectZero(long rank) {
    return select(zeroSamples(), rank, -1);
  }

  /**
   * The length of the shortest prefix with at least these many zeros and ones. The prefix of their
   * sum can lack only one kind, and what it lacks mostly lies in the next few words.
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

  /** Interpolates between two samples, which mostly hits the block; or else bisects. */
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

  /** The ones before a block if flip is 0, and the zeros if it is -1. */
  private long before(long block, long flip) {
    return (block << 9 & flip) + (data.get(block * BLOCK_WORDS) ^ flip) - flip;
  }

  private long selectInBlock(long block, long rank, long flip) {
    long base = block * BLOCK_WORDS;
    long fields = (FIELD_BITS & flip) + (data.get(base + 1) ^ flip) - flip;
    int word = fieldsUpTo(fields, rank);
    return (block << 9)
        + (word << 6)
        + Bits.select(data.get(base + 2 + word) ^ flip, (int) (rank - field(fields, word)));
  }

  /** How many of the seven fields are at most this value, which is below 512. */
  private static int fieldsUpTo(long fields, long value) {
    long spread = value * FIELD_ONES;
    long lowBitsAtMost = (spread | FIELD_SIGNS) - (fields & ~FIELD_SIGNS);
    return Long.bitCount(((lowBitsAtMost | (fields ^ spread)) ^ (fields & ~spread)) & FIELD_SIGNS);
  }
}
