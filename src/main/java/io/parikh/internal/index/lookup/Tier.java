package io.parikh.internal.index.lookup;

import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.PostingLists;

/**
 * One lookup table. It lists the cores of the text, which are the windows of one length that start
 * at a multiple of a stride and lie in one stretch. A core's key depends on its letters and not on
 * their order.
 *
 * <p>With cores of 3 and a stride of 2, the text {@code ABCABDA} has the cores ABC, CAB and BDA.
 * Every window of 4 holds exactly one core that starts among its first two letters. So a match of
 * the query AABD holds a core with the letters ABD, AAD or AAB: the query less one letter. Only BDA
 * is such a core, and of the two windows around it, ABDA has the A that was taken out.
 *
 * @param keyBits the width of a key, which is a hash; or 0 if the key is the rank of the core's
 *     vector among all vectors, so that a list holds just the windows with that vector
 * @param tagBits the bits of a key that do not choose its bucket
 * @param cores the number of cores in the text
 */
public record Tier(int coreLength, int stride, int keyBits, int tagBits, long cores) {
  /** The most letters that a query may have beyond a core. */
  public static final int MOST_SPARE = 3;

  static final int MOST_KEY_BITS = 36;

  /** The most keys that the builder counts at once, as a power of two. */
  static final int MOST_RANGE_BITS = 22;

  /** The width of each field in a sum of weights that is to be ranked. */
  private static final int FIELD = 21;

  public boolean isRanked() {
    return keyBits == 0;
  }

  /** The number of vectors of a length over at most four symbols. */
  static long vectors(int length, int symbols) {
    assert symbols <= 4;
    long vectors = 1;
    for (int i = 1; i < symbols; i++) {
      vectors = vectors * (length + i) / i;
    }
    return vectors;
  }

  /**
   * The weight of each symbol. For a hash it is random. For a rank, field j of a sum of weights
   * counts the symbols up to j, for each j but the last.
   */
  static long[] weights(int symbols, boolean ranked) {
    long[] weights = new long[symbols];
    for (int symbol = 0; symbol < symbols; symbol++) {
      weights[symbol] = ranked ? 0 : Bits.random(symbol);
      for (int field = symbol; ranked && field < symbols - 1; field++) {
        weights[symbol] |= 1L << (FIELD * field);
      }
    }
    return weights;
  }

  /**
   * The key of a core whose weights have this sum. A rank is in the combinatorial number system.
   */
  public long key(long sum) {
    if (!isRanked()) {
      return sum >>> (64 - keyBits);
    }
    long second = sum >>> FIELD & ((1 << FIELD) - 1);
    long third = sum >>> (2 * FIELD);
    return (sum & ((1 << FIELD) - 1))
        + second * (second + 1) / 2
        + third * (third + 1) * (third + 2) / 6;
  }

  /** A list holds the start of each core divided by the stride. */
  PostingLists.Shape shape(SymbolTable table) {
    return new PostingLists.Shape(
        isRanked() ? vectors(coreLength, table.size()) : 1L << keyBits,
        tagBits,
        (table.length() - 1) / stride + 1,
        cores);
  }
}
