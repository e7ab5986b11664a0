package io.parikh.internal.index.lookup;

import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.PostingLists;

/**
 * One lookup table. It lists the <i>cores</i> of the text: the windows of {@code coreLength}
 * symbols that start at a multiple of {@code stride} and cross no barrier or record end. Each is
 * listed under a key that depends on its letters and not on their order.
 *
 * <p>With cores of 3 and a stride of 2, the text {@code ABCABDA} has the cores ABC, CAB and BDA.
 * Every window of 4 holds exactly one core that starts among its first two letters. So a match of
 * the query AABD holds a core with the letters ABD, AAD or AAB: the query less one letter. Only BDA
 * is such a core, and of the two windows around it, ABDA has the A that was taken out.
 *
 * @param keyBits the width of a key, which is a hash; or 0 if the key is the rank of the core's
 *     vector of counts among all such vectors, so that a list holds just the windows with that
 *     vector
 * @param tagBits the number of low bits of a key that are stored with each entry; the other bits
 *     choose its bucket
 * @param cores the number of cores in the text
 */
public record Tier(int coreLength, int stride, int keyBits, int tagBits, long cores) {
  /**
   * The most letters by which a query may be longer than the windows that its lookup table lists.
   */
  public static final int MOST_SPARE = 3;

  static final int MOST_KEY_BITS = 36;

  /**
   * The base-2 logarithm of the most keys for which the builder holds counters on the heap at once.
   */
  static final int MOST_RANGE_BITS = 22;

  /**
   * The width in bits of each of the three symbol counts that are packed into a window's sum of
   * {@link #weights}. It applies to a table that {@linkplain #isRanked gives each composition its
   * own key}.
   */
  private static final int FIELD = 21;

  /**
   * Returns whether each composition has a key of its own, its rank among all compositions.
   * Otherwise keys are hashes, which different compositions may share.
   */
  public boolean isRanked() {
    return keyBits == 0;
  }

  /**
   * Returns how many different vectors of counts a window of {@code length} letters can have, in an
   * alphabet of {@code symbols} symbols, at most four.
   */
  static long vectors(int length, int symbols) {
    assert symbols <= 4;
    long vectors = 1;
    for (int i = 1; i < symbols; i++) {
      vectors = vectors * (length + i) / i;
    }
    return vectors;
  }

  /**
   * Returns a weight, a 64-bit number, for each of the {@code symbols} symbols. Their sum over a
   * window depends only on its composition, and {@link #key} turns it into a key.
   *
   * @param ranked false for fixed pseudo-random weights, whose sum is a hash; true if each
   *     composition is to get its own key, for which the j-th 21-bit field of the sum counts the
   *     window's symbols numbered j or lower, for each j but the last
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
   * Returns the key under which a window is listed, given the {@code sum} of the numbers that
   * {@link #weights} assigns to its symbols. If keys are hashes, it is the sum's top {@code
   * keyBits} bits. Otherwise it is the rank of the window's composition in the combinatorial number
   * system.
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

  /**
   * Returns the dimensions of this table's lists, for a text with the symbol {@code table}. There
   * is a list for each key, and its values are window starts divided by {@code stride}, the
   * distance between listed starts.
   */
  PostingLists.Shape shape(SymbolTable table) {
    return new PostingLists.Shape(
        isRanked() ? vectors(coreLength, table.size()) : 1L << keyBits,
        tagBits,
        (table.length() - 1) / stride + 1,
        cores);
  }
}
